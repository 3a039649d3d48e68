package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.linalg.internal.Vectors;

/** Refuses series that are not of the kind that they are read as, and says which kind they are. */
final class Kinds {
  /** First autocorrelations that only a level has, and that even smoothed returns hardly have. */
  private static final double LEVEL = 0.9;

  private static final double MEMORY = 0.6;

  /** One that no price has. */
  private static final double NO_MEMORY = 0.3;

  private Kinds() {}

  static void require(List<NumberColumns.Values> all, Choices options) {
    if (options.quantity() != Quantity.RETURNS) {
      return;
    }
    boolean prices = options.wantsPrices();
    if (prices && all.stream().allMatch(Kinds::isRatio)) {
      throw all.get(0)
          .series()
          .grid()
          .error(
              "the numbers scatter about 1 without a trend, so they look like gross returns, 1 + r, and not like prices. Subtract 1, and read them as simple returns; for a pegged price, use %s"
                  .formatted(Choices.hint("kind", "levels")));
    }
    List<NumberColumns.Values> wrong =
        all.stream().filter(prices ? Kinds::isNoPrice : Kinds::isNoReturn).toList();
    if (wrong.isEmpty()) {
      return;
    }
    NumberColumns.Values first = wrong.get(0);
    // Among returns, a bill rate is positive throughout, and too small to be their price.
    List<String> usable =
        all.stream()
            .filter(values -> !wrong.contains(values))
            .filter(
                values ->
                    !prices
                        || Plausibility.median(values.numbers())
                            > Plausibility.median(first.numbers()))
            .map(values -> values.series().name())
            .toList();
    // Beside a yield that crosses zero, one that does not is no price either.
    boolean readOthers = !usable.isEmpty() && (!prices || couldBeReturns(first));
    throw first
        .series()
        .grid()
        .error(
            "'%s' %s%s"
                .formatted(
                    first.series().name(),
                    evidence(first, prices),
                    readOthers
                        ? "; read the others with " + Choices.assetsHint(usable)
                        : ": use " + advice(wrong, prices)));
  }

  private static String evidence(NumberColumns.Values values, boolean prices) {
    if (range(values).getMax() <= 0) {
      return "is negative throughout, so these are neither prices nor returns";
    }
    if (prices) {
      return "has %s, so these %s"
          .formatted(
              values.percentSigns() ? "per cent signs" : "many negative values",
              couldBeReturns(values)
                  ? "look like returns, not prices"
                  : "are not prices, nor do they move as returns do");
    }
    return range(values).getMin() > 0
        ? "is positive throughout, so these look like prices, not returns"
        : "moves slowly, so these look like levels, not returns";
  }

  private static String advice(List<NumberColumns.Values> wrong, boolean prices) {
    NumberColumns.Values first = wrong.get(0);
    if (!prices
        && wrong.stream()
            .allMatch(values -> range(values).getMin() > 0 && !values.percentSigns())) {
      return Choices.hint("kind", "prices");
    }
    String levels = Choices.hint("kind", "levels") + " to model their changes";
    if (autocorrelation(first) > LEVEL) {
      return levels;
    }
    return prices && couldBeReturns(first)
        ? Choices.hint("kind", "returns")
            + " for log-returns, or "
            + Choices.hint("kind", "simple-returns")
        : Choices.hint("kind", "values") + " to model them as they stand, or " + levels;
  }

  private static boolean couldBeReturns(NumberColumns.Values values) {
    double[] numbers = Arrays.stream(values.numbers()).filter(Double::isFinite).toArray();
    return !(autocorrelation(values) > MEMORY)
        && !(Math.pow(Vectors.mean(numbers), 2) > Vectors.variance(numbers));
  }

  private static boolean isRatio(NumberColumns.Values values) {
    double median = Plausibility.median(values.numbers());
    return range(values).getCount() >= Panel.FEWEST_DAYS
        && range(values).getMin() > 0
        && Math.abs(median - 1) < 0.05
        && rankAutocorrelation(values) < NO_MEMORY;
  }

  private static boolean isNoPrice(NumberColumns.Values values) {
    return values.percentSigns()
        || 10 * Arrays.stream(values.numbers()).filter(number -> number < 0).count()
            > Math.max(10, values.numbers().length);
  }

  private static boolean isNoReturn(NumberColumns.Values values) {
    DoubleSummaryStatistics range = range(values);
    return range.getCount() >= Panel.FEWEST_DAYS
        && (range.getMin() > 0 || range.getMax() < 0 || autocorrelation(values) > LEVEL);
  }

  private static DoubleSummaryStatistics range(NumberColumns.Values values) {
    return Arrays.stream(values.numbers()).filter(Double::isFinite).summaryStatistics();
  }

  private static double autocorrelation(NumberColumns.Values values) {
    return autocorrelation(inOrder(values));
  }

  /** NaN for a series that is constant or nearly empty. */
  private static double autocorrelation(double[] numbers) {
    return numbers.length < 3
        ? Double.NaN
        : new PearsonsCorrelation()
            .correlation(
                Arrays.copyOf(numbers, numbers.length - 1),
                Arrays.copyOfRange(numbers, 1, numbers.length));
  }

  /** One wrong price cannot move it. */
  private static double rankAutocorrelation(NumberColumns.Values values) {
    return autocorrelation(new org.hipparchus.stat.ranking.NaturalRanking().rank(inOrder(values)));
  }

  private static double[] inOrder(NumberColumns.Values values) {
    return values
        .series()
        .inOrder()
        .mapToDouble(i -> values.numbers()[i])
        .filter(Double::isFinite)
        .toArray();
  }
}
