package org.vecgarch.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.Names;

/**
 * Where a VEC fit starts.
 *
 * @param name {@code interior}; a model whose path gives a least-squares estimate; {@code
 *     random-K}; {@code mu-X} or {@code MODEL-mu-X}, the interior point or that estimate with
 *     another first μ; or the label of a saved model
 */
public record Start(String name, Optional<Model> saved) {
  public static final Start INTERIOR = new Start("interior", Optional.empty());

  /** The starts that {@code all} stands for. */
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

  /** Stands for a few starts that nearly always hold the best: see docs/method.md. */
  public static final Start AUTO = new Start("auto", Optional.empty());

  /** About what it costs, in fits from one start. */
  private static final double AUTO_FITS = 2.7;

  private static final Pattern NUMBERED =
      Pattern.compile(
          "random-\\d{1,9}|((ogarch|gogarch|ica|dcc|ewma)-)?mu-(?=.*[1-9])\\d{1,4}(\\.\\d{1,4})?");

  public static Start of(String name) {
    if (!ALL.contains(name) && !name.equals(AUTO.name) && !NUMBERED.matcher(name).matches()) {
      throw Names.unknown(
          "start",
          name,
          Stream.concat(ALL.stream(), Stream.of("auto", "all", "MODEL.json")).toList());
    }
    return new Start(name, Optional.empty());
  }

  public static Start of(String label, Model saved) {
    return new Start(label, Optional.of(saved));
  }

  public static boolean isFile(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".json");
  }

  /** The starts of a user's list, each once. {@code load} reads the saved models. */
  public static List<Start> list(List<String> names, Function<String, Model> load) {
    return names.stream()
        .flatMap(name -> name.equals("all") ? ALL.stream() : Stream.of(name))
        .distinct()
        .map(name -> isFile(name) ? of(name, load.apply(name)) : of(name))
        .toList();
  }

  public double fits() {
    return equals(AUTO) ? AUTO_FITS : 1;
  }

  /**
   * This start, or those that {@link #AUTO} stands for. Their first μ falls, so each can join the
   * last one's path at once.
   */
  public List<Start> parts() {
    return equals(AUTO)
        ? Stream.of("ewma", "ewma-mu-0.3", "mu-0.1").map(Start::of).toList()
        : List.of(this);
  }

  /** A sentence for the user of one start, where that is often not enough. */
  public static Optional<String> advice(int dimension) {
    return dimension < 4
        ? Optional.empty()
        : Optional.of(
            "With four assets or more, one start misses the VEC's best optimum on about one panel"
                + " in six. The starts 'auto' nearly always find it, in under three times as"
                + " long.");
  }

  /** Whether this start can serve a fit of these assets. */
  public boolean suits(List<String> assets) {
    return saved.map(model -> model.assets().equals(assets)).orElse(true);
  }
}
