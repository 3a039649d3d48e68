package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Finds the numbers and words that stand for a gap, and counts them for one note. */
final class GapCodes {
  private static final Set<Double> USUAL =
      Set.of(
          -99.0,
          -99.9,
          -99.99,
          -99.999,
          -999.0,
          -999.9,
          -999.99,
          -999.999,
          -9999.0,
          -9999.9,
          -9999.99,
          -99999.0,
          -999999.0,
          -9999999.0);

  /** A return of −99 basis points is real. A code lies this many typical returns out. */
  private static final double FAR = 10;

  private final ReadContext context;
  private final List<String> declared;
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  GapCodes(ReadContext context) {
    this.context = context;
    declared = context.options().get(ReadOption.MISSING);
  }

  static boolean isUsual(double number) {
    return USUAL.contains(number);
  }

  /** Whether the user, or the file's vendor, says that a cell is a gap. */
  boolean isDeclared(RawSeries series, int i) {
    String cell = series.row(i).word(series.column());
    for (String code : declared) {
      // The same number may be spelled -9, -9.00 or -9,00.
      if (code.equalsIgnoreCase(cell)
          || NumberText.rough(code, false)
              == series
                  .row(i)
                  .rough(
                      series.column(),
                      cell.lastIndexOf(',') > cell.lastIndexOf('.')
                          && !cell.matches(".*,\\d{3}"))) {
        return count(code);
      }
    }
    return series.vendor().isGap(cell) && count(cell);
  }

  private boolean count(String code) {
    counts.merge(code, 1, Integer::sum);
    return true;
  }

  /**
   * Empties the cells that hold one of the usual codes, and takes off signs that are only flags.
   */
  NumberColumns.Values clear(NumberColumns.Values values) {
    double[] numbers = values.numbers();
    if (Arrays.stream(numbers)
        .anyMatch(
            number -> number <= -99 || (number < 0 && values.series().vendor().signIsFlag()))) {
      double[] others =
          Arrays.stream(numbers)
              .filter(number -> Double.isFinite(number) && !isUsual(number))
              .map(Math::abs)
              .sorted()
              .toArray();
      double reach =
          context.options().wantsPrices() || others.length == 0
              ? 0
              : Math.min(FAR * others[others.length / 2], 1.5 * others[others.length - 1]);
      for (int i = 0; i < numbers.length; i++) {
        if (numbers[i] < 0 && values.series().vendor().signIsFlag()) {
          numbers[i] = -numbers[i];
          context.note(
              "gap-code",
              "Negative prices in %s were read as CRSP means them: as the mean of bid and ask, without the sign."
                  .formatted(values.series().grid().name()));
        } else if (isUsual(numbers[i]) && -numbers[i] > reach && count(values.series().cell(i))) {
          numbers[i] = Double.NaN;
        }
      }
    }
    return values;
  }

  void report() {
    counts.forEach(
        (code, count) ->
            context.note("gap-code", "Took %s as a gap, in %s cell(s).".formatted(code, count)));
    declared.stream()
        .filter(code -> !counts.containsKey(code))
        .forEach(
            code ->
                context.note("gap-code", "No cell that was read holds the gap code " + code + "."));
  }
}
