package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;

/**
 * The columns of one asset's high and low, and of the open and the close between them.
 *
 * @param ends the open's and the close's, or none if the file lacks either
 */
public record BarColumns(int high, int low, List<Integer> ends) {
  private static final double ADJUSTED_APART = 0.1;

  /**
   * By their headings. The close is the unadjusted one if there are two, as the others then are.
   */
  static Optional<BarColumns> named(List<Integer> columns, IntFunction<String> field) {
    Function<Meaning, Optional<Integer>> find =
        meaning ->
            columns.stream()
                .filter(column -> Meaning.field(field.apply(column)).equals(Optional.of(meaning)))
                .min(Comparator.comparingInt(column -> meaning.rank(field.apply(column))));
    Optional<Integer> close =
        Stream.of(Meaning.CLOSE, Meaning.LAST, Meaning.PRICE, Meaning.SETTLE)
            .flatMap(meaning -> find.apply(meaning).stream())
            .findFirst();
    List<Integer> ends =
        find.apply(Meaning.OPEN)
            .flatMap(open -> close.map(last -> List.of(open, last)))
            .orElse(List.of());
    return find.apply(Meaning.HIGH)
        .flatMap(high -> find.apply(Meaning.LOW).map(low -> new BarColumns(high, low, ends)));
  }

  /**
   * Each row's high and low, and its ends if they belong to them. A cell that is no number is NaN,
   * since it costs only its bar.
   */
  public double[][] read(RawSeries series) {
    int[] columns = all().toArray();
    boolean comma =
        IntStream.range(0, series.size())
            .mapToObj(i -> NumberText.of(series.row(i).word(high)))
            .flatMap(Optional::stream)
            .anyMatch(number -> !number.allows(ReadOptions.Decimal.POINT));
    double[][] bars =
        IntStream.range(0, series.size())
            .mapToObj(
                i ->
                    Arrays.stream(columns)
                        .mapToDouble(column -> series.row(i).rough(column, comma))
                        .toArray())
            .toArray(double[][]::new);
    // Ends that often lie outside the range were adjusted, and the high and the low were not.
    long outside =
        Arrays.stream(bars)
            .filter(bar -> Arrays.stream(bar).anyMatch(price -> price > bar[0] || price < bar[1]))
            .count();
    return outside > ADJUSTED_APART * bars.length
        ? Arrays.stream(bars).map(bar -> Arrays.copyOf(bar, 2)).toArray(double[][]::new)
        : bars;
  }

  public IntStream all() {
    return IntStream.concat(IntStream.of(high, low), ends.stream().mapToInt(i -> i));
  }
}
