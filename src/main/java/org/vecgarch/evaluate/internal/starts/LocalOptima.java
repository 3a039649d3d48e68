package org.vecgarch.evaluate.internal.starts;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.SpilloverShares;
import org.vecgarch.model.Fit;

/** What the user is told of a likelihood with several optima, as clauses. */
final class LocalOptima {
  /** Optima whose {@link SpilloverShares} differ by more than this tell different stories. */
  private static final double SAME_SHARE = 0.1;

  private LocalOptima() {}

  /** Nothing, unless one search reached several. */
  static Stream<String> of(Fit fit) {
    if (fit.lowerOptima().isEmpty()) {
      return Stream.empty();
    }
    return Stream.of(
        "the likelihood has several local optima: this fit's log-likelihood is %s, and others have %s"
            .formatted(
                logLikelihood(fit),
                Names.list(fit.lowerOptima().stream().map(LocalOptima::logLikelihood).toList())),
        spillover(fit, fit.lowerOptima()));
  }

  private static String logLikelihood(Fit fit) {
    return String.format(Locale.ROOT, "%.2f", fit.logLikelihood());
  }

  /** Names the most likely of the others that disagrees with the best, and where it does most. */
  static String spillover(Fit best, List<Fit> others) {
    DMatrixRMaj own = SpilloverShares.of(best.model());
    List<String> assets = best.model().assets();
    for (Fit other : others) {
      DMatrixRMaj shares = SpilloverShares.of(other.model());
      ToDoubleFunction<Pair> gap =
          pair ->
              Math.abs(
                  own.get(pair.second(), pair.first()) - shares.get(pair.second(), pair.first()));
      Optional<Pair> widest =
          Pair.bothWays(assets.size()).stream()
              .max(Comparator.comparingDouble(gap))
              .filter(pair -> gap.applyAsDouble(pair) > SAME_SHARE);
      if (widest.isPresent()) {
        int from = widest.get().first();
        int to = widest.get().second();
        return String.format(
            Locale.ROOT,
            "they disagree about spillover: shocks to %s make up %.0f%% of the response of the"
                + " variance of %s in this fit, and %.0f%% at %s, so go by the tests of spillover,"
                + " which hold at any optimum",
            assets.get(from),
            100 * own.get(to, from),
            assets.get(to),
            100 * shares.get(to, from),
            logLikelihood(other));
      }
    }
    return "they agree about spillover";
  }
}
