package org.vecgarch.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;

/** Warns of what looks like a fault in a panel, and may be real. */
final class Warnings {
  private static final double[] SPLIT_RATIOS = {
    1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100
  };
  private static final double SPLIT_TOLERANCE = 0.08;
  private static final double JUMP_DEVIATIONS = 10;
  private static final int STALE_RUN = 5;
  private static final double STALE_SHARE = 0.2;

  private Warnings() {}

  static List<String> of(Panel panel, boolean fromPrices) {
    DMatrixRMaj returns = panel.inUnits(false).returns();
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < panel.dimension(); j++) {
      double[] series = Matrices.column(returns, j);
      String asset = "Warning: " + panel.assets().get(j);
      (fromPrices ? split(series) : OptionalInt.empty())
          .ifPresent(
              t ->
                  warnings.add(
                      String.format(
                          Locale.ROOT,
                          "%s jumps by a factor of %.3g %s, like a split that was not adjusted"
                              + " for.",
                          asset,
                          Math.exp(series[t]),
                          when(panel, t))));
      stale(panel, series)
          .ifPresent(text -> warnings.add(asset + " has stale prices: " + text + "."));
    }
    return warnings;
  }

  private static String when(Panel panel, int t) {
    return panel.label(t).map(date -> "on " + date).orElse("at return " + (t + 1));
  }

  private static OptionalInt split(double[] returns) {
    double median =
        Arrays.stream(returns)
            .map(Math::abs)
            .sorted()
            .skip(returns.length / 2)
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, returns.length)
        .filter(t -> Math.abs(returns[t]) > JUMP_DEVIATIONS * median)
        .filter(
            t ->
                Arrays.stream(SPLIT_RATIOS)
                    .anyMatch(
                        ratio ->
                            Math.abs(Math.abs(returns[t]) - Math.log(ratio))
                                < (ratio < 2 ? SPLIT_TOLERANCE / 3 : SPLIT_TOLERANCE)))
        .findFirst();
  }

  private static Optional<String> stale(Panel panel, double[] returns) {
    int zeros = 0;
    int run = 0;
    int longest = 0;
    int end = 0;
    for (int t = 0; t < returns.length; t++) {
      run = returns[t] == 0 ? run + 1 : 0;
      zeros += returns[t] == 0 ? 1 : 0;
      if (run > longest) {
        longest = run;
        end = t;
      }
    }
    // A series that never moves is refused later, with its own message.
    return zeros < returns.length && (longest >= STALE_RUN || zeros > STALE_SHARE * returns.length)
        ? Optional.of(
            "%s of %s returns are zero, %s in a row ending %s"
                .formatted(zeros, returns.length, longest, when(panel, end)))
        : Optional.empty();
  }
}
