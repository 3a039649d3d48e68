package org.vecgarch.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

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

  /** Stands for some starts that nearly always hold the best: see docs/models.md. */
  public static final Start AUTO = new Start("auto", Optional.empty());

  /** The start that a user names. A fit checks that some family has it. */
  public static Start of(String name) {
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
        .filter(text -> saved.isEmpty() && text.matches("random-\\d{1,9}"))
        .map(text -> Integer.valueOf(text.substring(text.indexOf('-') + 1)));
  }

  /** Whether this start can serve a fit of these assets. */
  public boolean suits(List<String> assets) {
    return saved.map(model -> model.assets().equals(assets)).orElse(true);
  }
}
