package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.util.KthSelector;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;

/** Refuses numbers that cannot be what they are said to be, and settles the units of returns. */
final class Plausibility {
  /** A typical return above this is taken to be in per cent: 20% a period is rare, 0.2% common. */
  private static final double PERCENT_ABOVE = 0.2;

  private static final double CLEARLY_FRACTIONS = 0.1;

  /** Intraday returns are this much smaller than the daily ones that the two bounds suit. */
  private static final double INTRADAY_SCALE = 0.1;

  /** A log-return beyond a factor of 100 is a code or a slip, if it also dwarfs the others. */
  private static final double WILDEST_RETURN = Math.log(100);

  private static final double DWARFS = 20;

  /**
   * Pence for pounds or a new currency make a price jump too, and get a warning; nothing makes it
   * jump more.
   */
  private static final double WILDEST_PRICE_RATIO = 1500;

  private static final Pattern NINES = Pattern.compile("9{3,}([.,](0*|9*))?");

  private Plausibility() {}

  private static InputException suspect(RawSeries series, int i, String problem) {
    return series.error(
        i,
        "%s; if it marks a gap, use %s%s"
            .formatted(
                problem,
                Choices.hint("missing", Choices.listed(List.of(series.cell(i)))),
                series.avoiding(i)));
  }

  static void requirePrices(NumberColumns.Values values) {
    double[] numbers = values.numbers();
    RawSeries series = values.series();
    int[] filled =
        IntStream.range(0, numbers.length).filter(i -> !Double.isNaN(numbers[i])).toArray();
    int[] notPositive = Arrays.stream(filled).filter(i -> numbers[i] <= 0).toArray();
    if (notPositive.length > 0) {
      int i = notPositive[0];
      String problem =
          "the price '%s' is not positive, so it has no log-return. If the series can be, take its changes with %s"
              .formatted(series.cell(i), Choices.hint("kind", "levels"));
      throw Arrays.stream(notPositive).allMatch(other -> numbers[other] == numbers[i])
          ? suspect(series, i, problem)
          : series.error(i, problem);
    }
    double typical = median(numbers);
    int[] ordered = series.inOrder().filter(i -> !Double.isNaN(numbers[i])).toArray();
    for (int k = 1; k < ordered.length; k++) {
      int one = ordered[k - 1];
      int other = ordered[k];
      double ratio = Math.max(numbers[one] / numbers[other], numbers[other] / numbers[one]);
      int odd =
          Math.abs(Math.log(numbers[one] / typical)) > Math.abs(Math.log(numbers[other] / typical))
              ? one
              : other;
      int nines = NINES.matcher(ratio > 3 ? series.cell(one) : "").matches() ? one : other;
      if (ratio > WILDEST_PRICE_RATIO
          || (ratio > 3 && NINES.matcher(series.cell(nines)).matches())) {
        throw suspect(
            series,
            ratio > WILDEST_PRICE_RATIO ? odd : nines,
            "a move from %s to %s is an impossible return"
                .formatted(series.cell(one), series.cell(other)));
      }
    }
  }

  /** Of the sizes that are not zero. */
  static double median(double[] numbers) {
    double[] sizes =
        Arrays.stream(numbers)
            .filter(number -> Double.isFinite(number) && number != 0)
            .map(Math::abs)
            .toArray();
    return sizes.length == 0 ? 1 : new KthSelector().select(sizes, null, sizes.length / 2);
  }

  /** {@code unit} is the number that stands for 100%. */
  static void requireReturns(NumberColumns.Values values, double unit, boolean simple) {
    double[] numbers = values.numbers();
    double far = DWARFS * median(numbers);
    for (int i = 0; i < numbers.length; i++) {
      double number = numbers[i];
      boolean wild =
          Math.abs(number) > far
              && Math.abs(simple ? Math.log1p(number / unit) : number / unit) > WILDEST_RETURN;
      if (wild || (simple && number <= -unit)) {
        boolean unitsAreWrong = unit == 1 && !values.percentSigns() && Math.abs(number) <= far;
        String problem =
            "'%s' is an impossible return, read %s"
                .formatted(values.series().cell(i), unit == 1 ? "as a fraction" : "in per cent");
        throw unitsAreWrong
            ? values.series().error(i, problem + "; use " + Choices.hint("units", "percent"))
            : suspect(values.series(), i, problem);
      }
      // No market has one extreme return three times, to the last digit.
      if (Math.abs(number) > Math.max(far, 0.5 * unit)
          && Arrays.stream(numbers).filter(other -> other == number).count() >= 3) {
        throw suspect(
            values.series(),
            i,
            "the extreme return '%s' comes again and again".formatted(values.series().cell(i)));
      }
    }
  }

  /** Whether the returns are in per cent. Those with a per cent sign are fractions by now. */
  static boolean inPercent(List<NumberColumns.Values> all, ReadContext context) {
    ReadOptions.Units units = context.options().units();
    context.obeyed("units");
    List<String> unsigned =
        all.stream()
            .filter(column -> !column.percentSigns())
            .map(column -> column.series().name())
            .toList();
    if (unsigned.isEmpty()) {
      return false;
    }
    if (unsigned.size() < all.size() && units != ReadOptions.Units.FRACTION) {
      throw all.get(0)
          .series()
          .grid()
          .error(
              "some columns have per cent signs and some (%s) do not; if those are fractions, use %s"
                  .formatted(Names.list(unsigned), Choices.hint("units", "fraction")));
    }
    return units == ReadOptions.Units.AUTO
        ? seemPercent(all, context)
        : units == ReadOptions.Units.PERCENT;
  }

  private static boolean seemPercent(List<NumberColumns.Values> all, ReadContext context) {
    double[] sizes =
        all.stream()
            .mapToDouble(
                values -> {
                  // An unknown gap code must not make fractions look like per cent, and so itself
                  // look possible.
                  double far = 5 * DWARFS * median(values.numbers());
                  return Math.sqrt(
                      Arrays.stream(values.numbers())
                          .filter(number -> Math.abs(number) < far)
                          .map(number -> number * number)
                          .average()
                          .orElse(0));
                })
            .sorted()
            .toArray();
    double typical = sizes[(sizes.length - 1) / 2];
    double scale = Clocks.isIntraday(all.get(0).series().timeline()) ? INTRADAY_SCALE : 1;
    boolean percent = typical > scale * PERCENT_ABOVE;
    if (typical > scale * CLEARLY_FRACTIONS) {
      context.note(
          String.format(
              Locale.ROOT,
              "A typical return is %.2g, so they were taken as %s; if that is wrong, use %s.",
              typical,
              percent ? "per cent" : "fractions",
              Choices.hint("units", percent ? "fraction" : "percent")));
    }
    return percent;
  }
}
