package org.vecgarch.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.layout.NumberColumns;
import org.vecgarch.linalg.Matrices;

/**
 * Checks that numbers are what they are said to be, and warns of what looks like a fault in them.
 */
final class Plausibility {
  /** A typical return above this is taken to be in per cent: 20% a period is rare, 0.2% common. */
  private static final double PERCENT_ABOVE = 0.2;

  private static final double CLEARLY_FRACTIONS = 0.1;
  private static final double[] SPLIT_RATIOS = {
    1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100
  };
  private static final double SPLIT_TOLERANCE = 0.08;
  private static final double JUMP_DEVIATIONS = 10;
  private static final int STALE_RUN = 5;
  private static final double STALE_SHARE = 0.2;

  private Plausibility() {}

  static void requirePrices(NumberColumns.Values values) {
    double[] numbers = values.numbers();
    String advice = "; these look like returns, not prices: use " + Choices.hint("kind", "returns");
    boolean returns =
        10 * Arrays.stream(numbers).filter(number -> number < 0).count()
            > Math.max(10, numbers.length);
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] <= 0) {
        throw values
            .series()
            .error(
                i,
                "the price '%s' is not positive%s"
                    .formatted(
                        values.series().cell(i),
                        returns ? advice : "; leave the cell empty if it is missing"));
      }
    }
    if (values.percentSigns()) {
      throw values
          .series()
          .grid()
          .error("'" + values.series().name() + "' has per cent signs" + advice);
    }
  }

  static void requireReturns(NumberColumns.Values values) {
    double[] numbers = Arrays.stream(values.numbers()).filter(Double::isFinite).toArray();
    if (numbers.length >= Panel.FEWEST_DAYS
        && Arrays.stream(numbers).allMatch(number -> number > 0)) {
      throw values
          .series()
          .grid()
          .error(
              "every value of '%s' is positive, so these look like prices, not returns: use %s"
                  .formatted(values.series().name(), Choices.hint("kind", "prices")));
    }
  }

  static boolean inPercent(DMatrixRMaj returns, List<String> notes) {
    double[] sizes = Matrices.deviations(Matrices.secondMoment(returns));
    Arrays.sort(sizes);
    double typical = sizes[(sizes.length - 1) / 2];
    if (typical > CLEARLY_FRACTIONS) {
      notes.add(
          String.format(
              Locale.ROOT,
              "A typical return is %.2g, so they were taken as %s; if that is wrong, use %s.",
              typical,
              typical > PERCENT_ABOVE ? "per cent" : "fractions",
              Choices.hint("units", typical > PERCENT_ABOVE ? "fraction" : "percent")));
    }
    return typical > PERCENT_ABOVE;
  }

  static List<String> warnings(Panel panel) {
    DMatrixRMaj returns = panel.inUnits(false).returns();
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < panel.dimension(); j++) {
      double[] series = Matrices.column(returns, j);
      String asset = "Warning: " + panel.assets().get(j);
      split(series)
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
    return panel.date(t).map(date -> "on " + date).orElse("at return " + (t + 1));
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
