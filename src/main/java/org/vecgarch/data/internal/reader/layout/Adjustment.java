package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** A column of cumulative factors that adjust a price for splits or dividends, as CRSP's CFACPR. */
record Adjustment(String heading, int column, boolean divides) {
  /**
   * The factors may make the price's squared moves this much larger, as dividends can by chance.
   */
  private static final double NO_WORSE = 1.2;

  static Optional<Adjustment> of(String heading, int column) {
    return Meaning.field(heading)
        .filter(meaning -> meaning == Meaning.DIVISOR || meaning == Meaning.MULTIPLIER)
        .map(meaning -> new Adjustment(heading, column, meaning == Meaning.DIVISOR));
  }

  /** Adjusts the prices in place. A row without a factor has the one before it. */
  void apply(NumberColumns.Values values, Decimal mark, ReadContext context) {
    RawSeries series = values.series();
    double[] prices = values.numbers();
    int[] order = series.inOrder().filter(i -> prices[i] > 0).toArray();
    double[] factors =
        Arrays.stream(order)
            .mapToDouble(i -> NumberText.rough(series.cell(i, column), mark == Decimal.COMMA))
            .toArray();
    double factor = Arrays.stream(factors).filter(known -> known > 0).findFirst().orElse(1);
    double[] adjusted = prices.clone();
    for (int k = 0; k < order.length; k++) {
      factor = factors[k] > 0 ? factors[k] : factor;
      adjusted[order[k]] = divides ? prices[order[k]] / factor : prices[order[k]] * factor;
    }
    if (squaredMoves(adjusted, order) > NO_WORSE * squaredMoves(prices, order)) {
      context.note(
          "The prices of %s seem adjusted already, so '%s' was not applied."
              .formatted(series.name(), heading));
    } else {
      System.arraycopy(adjusted, 0, prices, 0, prices.length);
      context.note(
          "%s the prices by the adjustment factors in '%s'."
              .formatted(divides ? "Divided" : "Multiplied", heading));
    }
  }

  private static double squaredMoves(double[] prices, int[] order) {
    return IntStream.range(1, order.length)
        .mapToDouble(k -> Math.pow(Math.log(prices[order[k]] / prices[order[k - 1]]), 2))
        .sum();
  }
}
