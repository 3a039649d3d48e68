package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.linalg.internal.Vectors;

/** What the numbers of some consecutive rows say about their columns, whatever the headings do. */
final class Behaviour {
  private static final int MOST_ROWS = 250;

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[^,]*+,(\\d{1,2}|\\d{4,})\\D*");
  private static final Pattern ABBREVIATED = Pattern.compile("[\\d.,]++ ?[KMB]");

  private final List<Grid.Row> rows;
  private final Map<Integer, Boolean> volumes = new HashMap<>();
  private final Map<Integer, double[]> logs = new HashMap<>();
  private final Map<Integer, Double> moves = new HashMap<>();

  /** The rows are oldest first, where it matters which column leads. */
  Behaviour(List<Grid.Row> rows) {
    this.rows = rows.subList(Math.max(0, rows.size() - MOST_ROWS), rows.size());
  }

  /** NaN where there is no positive number. */
  private double[] logs(int column) {
    return logs.computeIfAbsent(
        column,
        unused -> {
          boolean comma =
              rows.stream().anyMatch(row -> DECIMAL_COMMA.matcher(row.word(column)).matches());
          return rows.stream()
              .mapToDouble(row -> row.rough(column, comma))
              .map(number -> number > 0 ? Math.log(number) : Double.NaN)
              .toArray();
        });
  }

  private double[] each(int from, java.util.function.IntToDoubleFunction value) {
    return IntStream.range(from, rows.size()).mapToDouble(value).filter(Double::isFinite).toArray();
  }

  /** The median size, found in place. NaN with too few numbers, so that no comparison holds. */
  private static double typical(double[] numbers) {
    Arrays.setAll(numbers, i -> Math.abs(numbers[i]));
    Arrays.sort(numbers);
    return numbers.length < Counters.FEWEST ? Double.NaN : numbers[numbers.length / 2];
  }

  private static double autocorrelation(double[] numbers) {
    double mean = Vectors.mean(numbers);
    return IntStream.range(1, numbers.length)
            .mapToDouble(t -> (numbers[t] - mean) * (numbers[t - 1] - mean))
            .sum()
        / Arrays.stream(numbers).map(number -> (number - mean) * (number - mean)).sum();
  }

  private double[] changes(int column) {
    double[] own = logs(column);
    return each(1, t -> own[t] - own[t - 1]);
  }

  private double move(int column) {
    return moves.computeIfAbsent(column, unused -> typical(changes(column)));
  }

  private double distance(int a, int b, int lag) {
    double[] first = logs(a);
    double[] second = logs(b);
    return typical(each(lag, t -> first[t] - second[t - lag]));
  }

  /** Whether a column is mostly positive numbers that move. */
  boolean couldBePrice(int column) {
    return move(column) > 0
        && 10L * changes(column).length
            >= 7 * rows.stream().filter(row -> !row.isGap(column)).count()
        && !isVolume(column);
  }

  /** Volumes leap from row to row and fall back; prices do neither. */
  boolean isVolume(int column) {
    return volumes.computeIfAbsent(column, this::leaps);
  }

  private boolean leaps(int column) {
    if (2 * rows.stream().filter(row -> ABBREVIATED.matcher(row.word(column)).matches()).count()
        > rows.size()) {
      return true;
    }
    return move(column) > 0.07
        && autocorrelation(changes(column)) < -0.2
        && (typical(each(0, t -> logs(column)[t])) > Math.log(1000)
            || rows.stream()
                .allMatch(row -> row.isEmpty(column) || row.word(column).matches("\\d+(\\.0+)?")));
  }

  /** Whether a column is far larger than a price and moves far more, as its turnover does. */
  boolean dwarfs(int column, int price) {
    return move(column) > 3 * move(price)
        && Vectors.mean(each(0, t -> logs(column)[t] - logs(price)[t])) > Math.log(20);
  }

  /** Whether two columns stay within a few moves of each other. */
  boolean tracks(int a, int b) {
    return isNear(a, b) && distance(a, b, 0) <= 6 * Math.min(move(a), move(b));
  }

  /** A quick look, since every pair of a wide table is asked. */
  private boolean isNear(int a, int b) {
    double[] first = logs(a);
    double[] second = logs(b);
    double far = 40 * Math.min(move(a), move(b));
    for (int t = 0; t < first.length; t += 1 + first.length / 8) {
      if (Math.abs(first[t] - second[t]) > far) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether one column is the other times a factor that seldom changes, as an adjusted close is.
   */
  boolean isRescaled(int a, int b) {
    return typical(each(1, t -> logs(a)[t] - logs(a)[t - 1] - logs(b)[t] + logs(b)[t - 1]))
        < 0.1 * move(a);
  }

  /** Whether one column starts each row where the other ended the last. */
  boolean opensAfter(int open, int close) {
    // Noise around one level would pass the test of distances by chance.
    return rows.size() >= Panel.FEWEST_DAYS
        && isNear(open, close)
        && distance(open, close, 1) < 0.7 * Math.min(distance(open, close, 0), move(close))
        && autocorrelation(each(0, t -> logs(close)[t])) > 0.6;
  }

  /**
   * Whether a column jumps about between a high and a low, whose range itself jumps. Neighbours on
   * a curve keep their places.
   */
  private boolean isInside(int column, int high, int low) {
    double[] own = logs(column);
    double[] top = logs(high);
    double[] bottom = logs(low);
    double[] places = each(0, t -> (own[t] - bottom[t]) / (top[t] - bottom[t]));
    return places.length >= Counters.FEWEST
        && Arrays.stream(places).filter(place -> place >= 0 && place <= 1).count()
            >= 0.95 * places.length
        && Vectors.variance(
                Arrays.stream(places).map(place -> Math.max(0, Math.min(1, place))).toArray())
            > 0.02
        && autocorrelation(places) < 0.6
        && autocorrelation(places) + autocorrelation(each(0, t -> top[t] - bottom[t])) < 1.1;
  }

  private boolean bounds(int high, int low) {
    if (high == low || !isNear(high, low)) {
      return false;
    }
    double[] ranges = each(0, t -> logs(high)[t] - logs(low)[t]);
    return Arrays.stream(ranges).filter(range -> range < 0).count() <= 0.03 * ranges.length
        && tracks(high, low)
        && typical(
                each(
                    1,
                    t ->
                        Math.log(
                            (logs(high)[t] - logs(low)[t])
                                / (logs(high)[t - 1] - logs(low)[t - 1]))))
            > 0.1;
  }

  /**
   * Columns that are one asset's prices within its periods.
   *
   * @param inner those that could be the close
   */
  record Bar(List<Integer> columns, List<Integer> inner) {}

  /** The bars among some columns: a high, a low and what lies between, or an open and a close. */
  List<Bar> bars(List<Integer> columns) {
    List<Integer> free = new ArrayList<>(columns.stream().filter(this::couldBePrice).toList());
    List<Bar> found = new ArrayList<>();
    for (int high : List.copyOf(free)) {
      for (int low : List.copyOf(free)) {
        List<Integer> inner =
            bounds(high, low)
                ? free.stream()
                    .filter(
                        column ->
                            column != high
                                && column != low
                                && isNear(column, high)
                                && isInside(column, high, low))
                    .toList()
                : List.of();
        if (!inner.isEmpty()) {
          found.add(
              new Bar(
                  Stream.concat(inner.stream(), Stream.of(high, low)).sorted().toList(), inner));
        }
      }
    }
    free.forEach(
        open ->
            free.stream()
                .filter(close -> !close.equals(open) && opensAfter(open, close))
                .forEach(close -> found.add(new Bar(List.of(open, close), List.of(open, close)))));
    List<Bar> apart = new ArrayList<>();
    found.stream()
        .sorted(Comparator.comparingInt(bar -> -bar.columns.size()))
        .forEach(
            bar -> {
              if (apart.stream()
                  .allMatch(other -> Collections.disjoint(other.columns, bar.columns))) {
                apart.add(bar);
              }
            });
    return apart;
  }

  /** A bar's close, if the numbers show it: the next row opens there. */
  Optional<Integer> close(Bar bar) {
    List<Integer> closes =
        bar.inner.stream()
            .filter(
                close ->
                    bar.inner.stream()
                        .anyMatch(open -> !open.equals(close) && opensAfter(open, close)))
            .toList();
    return closes.size() == 1 ? Optional.of(closes.get(0)) : Optional.empty();
  }
}
