package org.vecgarch.model.internal.vec;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.model.Start;

/** The starts that a VEC has. */
public final class VecStarts {
  /** Those that {@code all} stands for. */
  public static final List<String> ALL =
      List.of(
          "interior",
          "ogarch",
          "gogarch",
          "ica",
          "dcc",
          "ewma",
          "random-1",
          "random-2",
          "mu-10",
          "mu-0.1");

  /** About what {@code auto} costs, in fits from one start. */
  private static final double AUTO_FITS = 2.7;

  private static final Pattern WITH_MU =
      Pattern.compile("((ogarch|gogarch|ica|dcc|ewma)-)?mu-(?=.*[1-9])\\d{1,4}(\\.\\d{1,4})?");

  private VecStarts() {}

  static boolean has(Start start) {
    return List.of(Start.AUTO, Start.WIDEST, Start.DEFAULT).contains(start)
        || ALL.contains(start.name())
        || WITH_MU.matcher(start.name()).matches()
        || start.randomNumber().isPresent()
        || start.saved().isPresent();
  }

  /** About what one costs, in fits from one start. */
  static double fits(Start start) {
    return start.equals(Start.AUTO) ? AUTO_FITS : parts(start).size();
  }

  /**
   * A start, or those that it stands for. The first μ of those of {@code auto} falls, so each can
   * join the last one's path at once.
   */
  static List<Start> parts(Start start) {
    if (start.equals(Start.AUTO)) {
      return Stream.of("ewma", "ewma-mu-0.3", "mu-0.1").map(Start::of).toList();
    }
    return start.equals(Start.WIDEST) ? ALL.stream().map(Start::of).toList() : List.of(start);
  }
}
