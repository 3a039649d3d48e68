package org.vecgarch.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.layout.NumberColumns;
import org.vecgarch.data.layout.Series;

/**
 * The values of several series on the days that they all have, oldest first.
 *
 * @param dates one for each row of the values, or none if the file has no dates
 */
record Alignment(List<LocalDate> dates, DMatrixRMaj values) {

  private static final String REPEATED =
      "Rows that repeat a date with the same value were read once.";

  static Alignment of(List<NumberColumns.Values> all, List<String> notes) {
    boolean dated = !all.get(0).series().dates().isEmpty();
    List<Map<Long, Integer>> positions =
        all.stream().map(values -> positions(values, dated, notes)).toList();
    Set<Long> any = new HashSet<>();
    positions.forEach(days -> any.addAll(days.keySet()));
    long[] shared =
        positions.get(0).keySet().stream()
            .filter(day -> positions.stream().allMatch(days -> days.containsKey(day)))
            .mapToLong(Long::longValue)
            .sorted()
            .toArray();
    int listed = Math.max(any.size(), all.size() == 1 && !dated ? all.get(0).numbers().length : 0);
    if (shared.length < listed) {
      List<String> lacking =
          IntStream.range(0, all.size())
              .filter(j -> positions.get(j).size() < listed)
              .mapToObj(
                  j ->
                      "%s lacks %s"
                          .formatted(all.get(j).series().name(), listed - positions.get(j).size()))
              .toList();
      if (shared.length <= Panel.FEWEST_DAYS && listed > Panel.FEWEST_DAYS) {
        throw all.get(0)
            .series()
            .grid()
            .error(
                "too few rows: the assets share only %s of %s days (%s); choose others with %s"
                    .formatted(
                        shared.length, listed, Names.list(lacking), Choices.hint("assets", "A,B")));
      }
      notes.add(
          "Dropped %s of %s days that not every asset has: %s."
              .formatted(listed - shared.length, listed, Names.list(lacking)));
    }
    noteEmptyDays(all, any, dated, notes);
    DMatrixRMaj values = new DMatrixRMaj(shared.length, all.size());
    for (int j = 0; j < all.size(); j++) {
      for (int t = 0; t < shared.length; t++) {
        values.set(t, j, all.get(j).numbers()[positions.get(j).get(shared[t])]);
      }
    }
    return new Alignment(
        dated ? Arrays.stream(shared).mapToObj(LocalDate::ofEpochDay).toList() : List.of(), values);
  }

  private static void noteEmptyDays(
      List<NumberColumns.Values> all, Set<Long> any, boolean dated, List<String> notes) {
    long empty =
        all.stream()
            .flatMap(values -> values.series().dates().stream())
            .filter(date -> !any.contains(date.toEpochDay()))
            .distinct()
            .count();
    if (dated && empty > 0) {
      notes.add("Dropped " + empty + " day(s) on which no asset has a value.");
    }
  }

  /** Where each day's value is. Days count from the epoch, or are row numbers without dates. */
  private static Map<Long, Integer> positions(
      NumberColumns.Values values, boolean dated, List<String> notes) {
    Series series = values.series();
    if (dated == series.dates().isEmpty()) {
      throw series.grid().error("either every file of a folder has dates, or none");
    }
    Map<Long, Integer> positions = new HashMap<>();
    double[] numbers = values.numbers();
    for (int i = 0; i < numbers.length; i++) {
      Integer earlier =
          Double.isNaN(numbers[i])
              ? null
              : positions.putIfAbsent(dated ? series.dates().get(i).toEpochDay() : i, i);
      if (earlier != null && numbers[earlier] != numbers[i]) {
        throw series.error(
            i,
            "duplicate date %s with conflicting values, %s here and %s on line %s; keep one row a day"
                .formatted(
                    series.dates().get(i),
                    series.cell(i),
                    series.cell(earlier),
                    series.rows().get(earlier).line()));
      }
      if (earlier != null && !notes.contains(REPEATED)) {
        notes.add(REPEATED);
      }
    }
    if (positions.isEmpty()) {
      throw series
          .grid()
          .error(
              "the series '%s' has no values; choose others with %s"
                  .formatted(series.name(), Choices.hint("assets", "A,B")));
    }
    return positions;
  }
}
