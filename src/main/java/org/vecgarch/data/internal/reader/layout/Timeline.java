package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.reader.cell.Stamp;

/**
 * Where in time a table's rows are.
 *
 * @param stamps one for each row
 */
public record Timeline(Kind kind, List<Stamp> stamps) {
  /** What the stamps mean. */
  public enum Kind {
    DATES,
    /** Numbers that order the rows, and join them to those of other files. */
    ORDER,
    /** The rows' places in their file, and nothing more. */
    POSITIONS
  }

  static Timeline order(double[] numbers) {
    return new Timeline(
        Kind.ORDER,
        Arrays.stream(numbers).mapToObj(number -> Stamp.at(Math.round(number * 1e6))).toList());
  }

  static Timeline positions(int rows) {
    return new Timeline(Kind.POSITIONS, IntStream.range(0, rows).mapToObj(Stamp::at).toList());
  }

  public boolean isDated() {
    return kind == Kind.DATES;
  }
}
