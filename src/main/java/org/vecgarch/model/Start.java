package org.vecgarch.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Names;

/**
 * Where the search for a VEC or a full BEKK starts.
 *
 * @param name {@code interior}, {@code auto}, {@code all}, {@code random-K} or the label of a saved
 *     model. For a VEC also a model whose path gives a least-squares estimate, and {@code mu-X} or
 *     {@code MODEL-mu-X}: the interior point or that estimate with another first μ
 */
public record Start(String name, Optional<Model> saved) {
  /** One start, well inside the constraints. */
  public static final Start INTERIOR = new Start("interior", Optional.empty());

  /** The family's own choice: {@link #AUTO} for a VEC and a full BEKK. */
  public static final Start DEFAULT = new Start("default", Optional.empty());

  /** The start {@code all}: a family's widest search. */
  public static final Start WIDEST = new Start("all", Optional.empty());

  /** The starts that {@code all} stands for in a VEC. */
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

  /** Stands for some starts that nearly always hold the best: see docs/models.md. */
  public static final Start AUTO = new Start("auto", Optional.empty());

  /** About what it costs a VEC, in fits from one start. */
  private static final double AUTO_FITS = 2.7;

  private static final Pattern NUMBERED =
      Pattern.compile(
          "random-\\d{1,9}|((ogarch|gogarch|ica|dcc|ewma)-)?mu-(?=.*[1-9])\\d{1,4}(\\.\\d{1,4})?");

  /** The start that a user names. */
  public static Start of(String name) {
    List<String> known =
        Stream.concat(ALL.stream(), Stream.of(AUTO, WIDEST, DEFAULT).map(Start::name)).toList();
    if (!known.contains(name) && !NUMBERED.matcher(name).matches()) {
      throw Names.unknown(
          "start", name, Stream.concat(known.stream(), Stream.of("MODEL.json")).toList());
    }
    return new Start(name, Optional.empty());
  }

  public static Start of(String label, Model saved) {
    return new Start(label, Optional.of(saved));
  }

  /** Whether a name in a user's list is that of a saved model. */
  public static boolean isFile(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".json");
  }

  /** The starts of a user's list, each once. {@code load} reads the saved models. */
  public static List<Start> parse(List<String> names, Function<String, Model> load) {
    return names.stream()
        .distinct()
        .map(name -> isFile(name) ? of(name, load.apply(name)) : of(name))
        .toList();
  }

  /** K, for the start {@code random-K}. */
  public Optional<Integer> randomNumber() {
    return Optional.of(name)
        .filter(text -> saved.isEmpty() && text.startsWith("random-"))
        .map(text -> Integer.valueOf(text.substring(text.indexOf('-') + 1)));
  }

  /** About what it costs a VEC, in fits from one start. */
  public double fits() {
    return equals(AUTO) ? AUTO_FITS : parts().size();
  }

  /**
   * For a VEC: this start, or those that it stands for. The first μ of {@link #AUTO}'s falls, so
   * each can join the last one's path at once.
   */
  public List<Start> parts() {
    if (equals(AUTO)) {
      return Stream.of("ewma", "ewma-mu-0.3", "mu-0.1").map(Start::of).toList();
    }
    return equals(WIDEST) ? ALL.stream().map(Start::of).toList() : List.of(this);
  }

  /** A sentence for the user of one start of a VEC, where that is often not enough. */
  public static Optional<String> advice(int dimension) {
    return dimension < 4
        ? Optional.empty()
        : Optional.of(
            "With four assets or more, one start misses the VEC's best optimum on about one panel"
                + " in six. The starts 'auto' nearly always find it, and take three times as"
                + " long on average.");
  }

  /** Whether this start can serve a fit of these assets. */
  public boolean suits(List<String> assets) {
    return saved.map(model -> model.assets().equals(assets)).orElse(true);
  }
}
