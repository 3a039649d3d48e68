package org.vecgarch.study.table;

import java.time.LocalDate;
import org.vecgarch.data.Panel;

/** A day of the data: its number, counting returns from 1, and its date if it has one. */
public record Day(int day, LocalDate date) {

  public static Day of(Panel panel, int row) {
    return new Day(row + 1, panel.date(row).orElse(null));
  }
}
