package org.vecgarch.study.internal.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import org.vecgarch.data.Panel;

/**
 * A row of the data: its number, counting returns from 1, and its date and time of day if it has
 * them.
 */
public record Day(int day, LocalDate date, LocalDateTime time) {
  /** {@code offset} is the number of rows of the whole data that come before the panel. */
  public static Day of(Panel panel, int row, int offset) {
    return new Day(offset + row + 1, panel.date(row).orElse(null), panel.time(row).orElse(null));
  }
}
