package org.vecgarch.study.internal.task;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.study.internal.table.TableReader;

/**
 * One kind of row that a stage writes.
 *
 * @param rows about how many, from all its tasks
 * @param numbers about how many numbers in a row do not compress
 * @param isTable whether users get the rows as a table
 * @param isPassedOn whether a later stage reads them
 */
public record Output(
    Class<? extends Record> type,
    double rows,
    double numbers,
    boolean isTable,
    boolean isPassedOn) {
  /** What a row's keys and labels take in Parquet. */
  private static final double LABEL_BYTES = 2;

  public static Output table(Class<? extends Record> type, double rows, double numbers) {
    return new Output(type, rows, numbers, true, false);
  }

  /** A summary, whose size does not matter beside the others'. */
  public static Output small(Class<? extends Record> type) {
    return table(type, 0, 0);
  }

  /** Rows for a later stage alone. */
  public static Output message(Class<? extends Record> type, double rows, double numbers) {
    return new Output(type, rows, numbers, false, true);
  }

  public Output passedOn() {
    return new Output(type, rows, numbers, isTable, true);
  }

  /** The outputs that are still wanted when the named tables are left out. */
  public static List<Output> without(Collection<String> omitted, Output... all) {
    return without(omitted, Arrays.stream(all));
  }

  public static List<Output> without(Collection<String> omitted, Stream<Output> all) {
    return all.filter(output -> output.isPassedOn || !omitted.contains(output.name()))
        .map(
            output ->
                omitted.contains(output.name())
                    ? message(output.type, output.rows, output.numbers)
                    : output)
        .toList();
  }

  public String name() {
    return TableReader.name(type);
  }

  public double bytes() {
    return rows * (Double.BYTES * numbers + LABEL_BYTES);
  }
}
