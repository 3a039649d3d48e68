package org.vecgarch.study.internal.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;

/**
 * The keys under {@code monte-carlo}.
 *
 * @param truths empty in a study of another kind
 * @param residuals the model whose residuals are resampled, if not the truth's own
 */
public record Replications(
    List<TruthEntry> truths,
    List<Integer> observations,
    int replications,
    List<Shocks> shocks,
    Optional<String> residuals,
    boolean commonShocks,
    int burnIn,
    int freshDays,
    int portfolios,
    double level,
    boolean tests,
    Optional<String> against,
    boolean connectedness,
    int draws,
    boolean bands,
    List<Double> significance) {
  private static final int MOST_REPLICATIONS = 10_000_000;

  static Replications of(Keys keys, StudyKind kind, FitOptions shared, List<ModelEntry> entries) {
    List<TruthEntry> truths =
        kind == StudyKind.MONTE_CARLO ? TruthEntry.list(keys, shared, entries) : List.of();
    List<Integer> observations =
        keys.wholes("monte-carlo.observations", Panel.FEWEST_DAYS, Settings.MOST_DAYS);
    if (observations.isEmpty()) {
      throw keys.invalid("monte-carlo.observations", "a list of at least one sample size");
    }
    Optional<String> residuals =
        Optional.of(keys.text("monte-carlo.residuals")).filter(name -> !name.isEmpty());
    List<String> known =
        Stream.concat(
                entries.stream().filter(entry -> entry.function().isEmpty()).map(ModelEntry::name),
                Models.names().stream())
            .distinct()
            .toList();
    if (!residuals.map(known::contains).orElse(true)) {
      throw keys.invalid("monte-carlo.residuals", "one of " + Names.list(known));
    }
    Optional<String> against =
        Optional.of(keys.text("monte-carlo.against")).filter(name -> !name.isEmpty());
    if (!against.map(known::contains).orElse(true)) {
      throw keys.invalid("monte-carlo.against", "one of " + Names.list(known));
    }
    return new Replications(
        truths,
        observations,
        keys.whole("monte-carlo.replications", 1, MOST_REPLICATIONS),
        Shocks.list(keys),
        residuals,
        keys.flag("monte-carlo.common-shocks"),
        keys.whole("monte-carlo.burn-in", 0, Settings.MOST_DAYS),
        keys.whole("monte-carlo.fresh-days", 2, Settings.MOST_DAYS),
        keys.whole("monte-carlo.portfolios", 0, Settings.MOST_PORTFOLIOS),
        keys.number(
            "monte-carlo.level",
            "above 0.5 and at most 0.9999",
            value -> value > 0.5 && value <= 0.9999),
        keys.flag("monte-carlo.tests"),
        against,
        keys.flag("monte-carlo.connectedness"),
        keys.whole("monte-carlo.draws", 0, 10_000),
        keys.flag("monte-carlo.bands"),
        keys
            .numbers(
                "monte-carlo.significance",
                "a list of numbers between 0 and 1",
                values ->
                    !values.isEmpty() && values.stream().allMatch(value -> value > 0 && value < 1))
            .stream()
            .distinct()
            .sorted()
            .toList());
  }

  /** Whether any test is made. */
  public boolean hasTests() {
    return tests || against.isPresent() || (connectedness && draws > 0);
  }

  public boolean has(Shocks.Kind kind) {
    return shocks.stream().anyMatch(level -> level.kind() == kind);
  }

  public boolean needsData() {
    return has(Shocks.Kind.RESAMPLED) || truths.stream().anyMatch(TruthEntry::isFitted);
  }

  /** Those of the saved truths. */
  public List<String> files() {
    return truths.stream().flatMap(truth -> truth.file().stream()).distinct().toList();
  }
}
