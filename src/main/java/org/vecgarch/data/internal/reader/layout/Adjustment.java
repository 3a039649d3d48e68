package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.linalg.internal.Vectors;

/**
 * A column that adjusts a raw price for splits or dividends: by cumulative factors, as CRSP's
 * CFACPR, or by stating each row's return or previous close.
 */
record Adjustment(String heading, int column, Meaning meaning) {
  /**
   * The factors may make the price's squared moves this much larger, as dividends can by chance.
   */
  private static final double NO_WORSE = 1.2;

  /**
   * Stated returns belong to a price if they typically differ from its own by less than this share.
   */
  private static final double AGREEMENT = 0.2;

  /** A difference is rounding if it is below this, or below so many times the median one. */
  private static final double ROUNDING = 1e-4;

  private static final double MEDIANS = 6;

  private static final List<Meaning> FACTORS = List.of(Meaning.DIVISOR, Meaning.MULTIPLIER);
  private static final List<Meaning> RETURNS =
      List.of(Meaning.LOG_RETURN, Meaning.RETURN, Meaning.PREVIOUS, Meaning.CHANGE);

  /** The factors among some columns, and then the best that states returns. */
  static List<Adjustment> among(List<Integer> columns, IntFunction<String> field) {
    List<Adjustment> all =
        columns.stream()
            .flatMap(
                column ->
                    Meaning.field(field.apply(column))
                        .map(meaning -> new Adjustment(field.apply(column), column, meaning))
                        .stream())
            .toList();
    return Stream.concat(
            all.stream().filter(one -> FACTORS.contains(one.meaning)),
            all.stream()
                .filter(one -> RETURNS.contains(one.meaning))
                .min(Comparator.comparing(Adjustment::meaning))
                .stream())
        .toList();
  }

  /** Adjusts the prices in place. */
  void apply(NumberColumns.Values values, Decimal mark, ReadContext context) {
    RawSeries series = values.series();
    double[] prices = values.numbers();
    int[] order = series.inOrder().filter(i -> prices[i] > 0).toArray();
    double[] own =
        Arrays.stream(order)
            .mapToDouble(i -> series.row(i).rough(column, mark == Decimal.COMMA))
            .toArray();
    double[] raw = Vectors.at(prices, order);
    double[] adjusted =
        FACTORS.contains(meaning)
            ? byFactors(raw, own, series, context)
            : byReturns(raw, own, context);
    IntStream.range(0, order.length).forEach(k -> prices[order[k]] = adjusted[k]);
  }

  /** A row without a factor has the one before it. */
  private double[] byFactors(
      double[] prices, double[] factors, RawSeries series, ReadContext context) {
    boolean divides = meaning == Meaning.DIVISOR;
    double factor = Arrays.stream(factors).filter(known -> known > 0).findFirst().orElse(1);
    double[] adjusted = new double[prices.length];
    for (int k = 0; k < prices.length; k++) {
      factor = factors[k] > 0 ? factors[k] : factor;
      adjusted[k] = divides ? prices[k] / factor : prices[k] * factor;
    }
    if (Math.pow(Vectors.norm(moves(adjusted)), 2)
        > NO_WORSE * Math.pow(Vectors.norm(moves(prices)), 2)) {
      context.note(
          "adjustment",
          "The prices of %s seem adjusted already, so '%s' was not applied."
              .formatted(series.name(), heading));
      return prices;
    }
    context.note(
        "adjustment",
        "%s the prices by the adjustment factors in '%s'."
            .formatted(divides ? "Divided" : "Multiplied", heading));
    return adjusted;
  }

  /** The file's own return wins wherever the prices disagree with it by more than rounding. */
  private double[] byReturns(double[] prices, double[] stated, ReadContext context) {
    double[] moves = moves(prices);
    double[] differences =
        Stream.of(1.0, 100.0)
            .map(
                unit ->
                    IntStream.range(0, moves.length)
                        .mapToDouble(k -> logReturn(prices[k + 1], stated[k + 1], unit) - moves[k])
                        .toArray())
            .min(Comparator.comparingDouble(Adjustment::median))
            .orElseThrow();
    double rounding = Math.max(ROUNDING, MEDIANS * median(differences));
    if (!(median(differences) < AGREEMENT * median(moves))) {
      return prices;
    }
    double[] adjusted = prices.clone();
    double factor = 1;
    for (int k = 0; k < moves.length; k++) {
      factor *=
          Double.isFinite(differences[k]) && Math.abs(differences[k]) > rounding
              ? StrictMath.exp(differences[k])
              : 1;
      adjusted[k + 1] *= factor;
    }
    if (factor != 1) {
      context.note(
          "adjustment",
          "Where the prices disagree with '%s', as on the day of a dividend or a split, its returns were taken."
              .formatted(heading));
    }
    return adjusted;
  }

  private double logReturn(double price, double stated, double unit) {
    return switch (meaning) {
      case PREVIOUS -> StrictMath.log(price / stated);
      case LOG_RETURN -> stated / unit;
      default -> StrictMath.log1p(stated / unit);
    };
  }

  /** Of the sizes that are known. */
  private static double median(double[] values) {
    double[] sizes =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    return 2 * sizes.length <= values.length ? Double.POSITIVE_INFINITY : sizes[sizes.length / 2];
  }

  private static double[] moves(double[] prices) {
    return IntStream.range(1, prices.length)
        .mapToDouble(k -> StrictMath.log(prices[k] / prices[k - 1]))
        .toArray();
  }
}
