package org.vecgarch.data.internal.reader;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.util.KthSelector;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ForModel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;

/** Refuses numbers that cannot be what they are said to be, and settles the units of returns. */
final class Plausibility {
  /** A typical return above this is taken to be in per cent: 20% a period is rare, 0.2% common. */
  private static final double PERCENT_ABOVE = 0.2;

  private static final double CLEARLY_FRACTIONS = 0.1;
  private static final double CLEARLY_DAILY_FRACTIONS = 0.04;
  private static final double CLEARLY_PERCENT = 0.3;

  /** In powers of ten, how far returns may be from a model's own. Other units put them two away. */
  private static final double FROM_THE_MODEL = 1.6;

  /** Intraday returns are this much smaller than the daily ones that the two bounds suit. */
  private static final double INTRADAY_SCALE = 0.1;

  /** A log-return beyond a factor of 100 is a code or a slip, if it also dwarfs the others. */
  private static final double WILDEST_RETURN = Math.log(100);

  private static final double DWARFS = 20;

  /** Pence for pounds or a new currency make a price jump too; nothing makes it jump more. */
  private static final double WILDEST_PRICE_RATIO = 1500;

  private static final Pattern NINES = Pattern.compile("9{3,}([.,](0*|9*))?");

  private Plausibility() {}

  /** Its advice is for every cell of the series that has this value. */
  private static InputException suspect(
      List<NumberColumns.Values> all, NumberColumns.Values values, int i, String problem) {
    RawSeries series = values.series();
    List<LocalDate> dates =
        all.stream()
            .flatMap(
                other ->
                    IntStream.range(0, other.numbers().length)
                        .filter(k -> other.numbers()[k] == values.numbers()[i])
                        .mapToObj(other.series()::date))
            .toList();
    return series.error(
        i,
        "%s; if it marks a gap, use %s%s"
            .formatted(
                problem,
                Choices.hint("missing", Choices.listed(List.of(series.cell(i)))),
                series.avoiding(Collections.min(dates), Collections.max(dates))));
  }

  static void requirePrices(List<NumberColumns.Values> all) {
    all.forEach(values -> requirePrices(all, values));
  }

  private static void requirePrices(List<NumberColumns.Values> all, NumberColumns.Values values) {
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
          ? suspect(all, values, i, problem)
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
            all,
            values,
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
            : suspect(List.of(values), values, i, problem);
      }
      // No market has one extreme return three times, to the last digit.
      if (Math.abs(number) > Math.max(far, 0.5 * unit)
          && Arrays.stream(numbers).filter(other -> other == number).count() >= 3) {
        throw suspect(
            List.of(values),
            values,
            i,
            "the extreme return '%s' comes again and again".formatted(values.series().cell(i)));
      }
    }
  }

  /** Whether the returns are in per cent. Those with a per cent sign are fractions by now. */
  static boolean inPercent(List<NumberColumns.Values> all, ReadContext context) {
    ReadOptions.Units units = context.options().get(ReadOption.UNITS);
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
    double[] sizes = sizes(all);
    double typical = sizes[(sizes.length - 1) / 2];
    Optional<ForModel> model = context.options().model();
    if (units == ReadOptions.Units.AUTO) {
      return seemPercent(all.get(0).series(), sizes, context);
    }
    boolean percent = units == ReadOptions.Units.PERCENT;
    if (model
        .filter(
            own ->
                typical > 0
                    && Math.abs(Math.log10(typical / (percent ? 100 : 1) / own.usualReturn()))
                        > FROM_THE_MODEL)
        .isPresent()) {
      throw all.get(0)
          .series()
          .grid()
          .error(
              "in these units the returns are far from the size that the model was fitted to; give"
                  + " the fit and this command the same --units");
    }
    return percent;
  }

  /** Each series' root mean square, the least first. */
  private static double[] sizes(List<NumberColumns.Values> all) {
    return all.stream()
        .mapToDouble(
            values -> {
              // An unknown gap code must not make fractions look like per cent, and so itself look
              // possible.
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
  }

  /** A few rows say little, so a model's own returns are the measure where there is one. */
  private static boolean seemPercent(RawSeries first, double[] sizes, ReadContext context) {
    double typical = sizes[(sizes.length - 1) / 2];
    double scale = Clocks.isIntraday(first.timeline()) ? INTRADAY_SCALE : 1;
    Optional<ForModel> model = context.options().model();
    boolean percent =
        typical > model.map(own -> 10 * own.usualReturn()).orElse(scale * PERCENT_ABOVE);
    Frequency frequency =
        first.timeline().isDated()
            ? Frequency.of(first.timeline().stamps().stream().map(Stamp::time).toList())
            : Frequency.UNKNOWN;
    double usual = model.map(own -> own.usualReturn() * (percent ? 100 : 1)).orElse(typical);
    double clear =
        frequency.isRegular() && frequency.compareTo(Frequency.DAILY) > 0
            ? CLEARLY_FRACTIONS
            : CLEARLY_DAILY_FRACTIONS;
    if (model.filter(ForModel::inMoney).isPresent()
        && usual > scale * clear
        && usual < scale * CLEARLY_PERCENT) {
      throw first
          .grid()
          .error(
              String.format(
                  Locale.ROOT,
                  "a typical return is %.2g, which could be a fraction or per cent, and figures in"
                      + " money depend on which; fit and forecast with %s or %s",
                  usual,
                  Choices.hint("units", "percent"),
                  Choices.hint("units", "fraction")));
    }
    if (model.isEmpty() && typical > scale * CLEARLY_FRACTIONS) {
      context.note(
          "units",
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
