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
   * Each row's high, low and ends. A cell that is no number is NaN, since it costs only its bar.
   */
  public double[][] read(RawSeries series) {
    int[] columns = all().toArray();
    boolean comma =
        IntStream.range(0, series.size())
            .mapToObj(i -> NumberText.of(series.cell(i, high)))
            .flatMap(Optional::stream)
            .anyMatch(number -> !number.allows(ReadOptions.Decimal.POINT));
    return IntStream.range(0, series.size())
        .mapToObj(
            i ->
                Arrays.stream(columns)
                    .mapToDouble(column -> NumberText.rough(series.cell(i, column), comma))
                    .toArray())
        .toArray(double[][]::new);
  }

  public IntStream all() {
    return IntStream.concat(IntStream.of(high, low), ends.stream().mapToInt(i -> i));
  }
}
