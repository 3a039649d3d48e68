package org.vecgarch.model.internal.book;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Json;

/**
 * What is held of a panel's assets before each of its rows, such that its product with the returns
 * is the profit.
 *
 * @param books for each row, the number of the statement that it rests on; −1 before the first
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Holdings(int[] books, DMatrixRMaj exposures) implements Serializable {
  /** Restored before each row. */
  public static Holdings constant(double[] exposures, int rows) {
    return new Holdings(
        new int[rows],
        new DMatrixRMaj(Collections.nCopies(rows, exposures).toArray(double[][]::new)));
  }

  /**
   * From amounts of money in the panel's assets. A dated book is held from that day's close, and
   * drifts with prices until the next.
   */
  public static Holdings of(NavigableMap<LocalDateTime, double[]> amounts, Panel panel) {
    if (amounts.firstKey().equals(LocalDateTime.MIN)) {
      return constant(
          Vectors.scaled(1 / panel.unit(), amounts.firstEntry().getValue()), panel.days());
    }
    if (panel.end(0).isEmpty()) {
      throw new InputException("the positions have dates, and the data have none");
    }
    DMatrixRMaj earned = Gaps.holdings(panel.inUnits(false).returns());
    int[] books = new int[panel.days()];
    double[][] rows = new double[panel.days()][];
    List<Map.Entry<LocalDateTime, double[]>> statements = List.copyOf(amounts.entrySet());
    int book = -1;
    double[] held = new double[panel.dimension()];
    for (int t = 0; t < rows.length; t++) {
      while (book + 1 < statements.size() && isKnown(statements.get(book + 1).getKey(), panel, t)) {
        held = Vectors.scaled(1 / panel.unit(), statements.get(++book).getValue());
      }
      books[t] = book;
      rows[t] = held.clone();
      double[] growth = Gaps.orZero(Matrices.row(earned, t));
      double[] before = rows[t];
      Arrays.setAll(held, i -> before[i] * Math.exp(growth[i]));
    }
    return new Holdings(books, new DMatrixRMaj(rows));
  }

  /**
   * Whether a statement was made before a row's return began. One of a weekend counts as Friday's.
   */
  private static boolean isKnown(LocalDateTime statement, Panel panel, int row) {
    if (panel.time(row).isEmpty()) {
      LocalDate first =
          panel.frequency() == Frequency.DAILY || row == 0
              ? panel.date(row).orElseThrow()
              : panel.date(row - 1).orElseThrow().plusDays(1);
      return statement.toLocalDate().isBefore(first);
    }
    LocalDateTime close =
        statement.toLocalTime().equals(LocalTime.MIDNIGHT) ? statement.plusDays(1) : statement;
    return row > 0
        && (!close.isAfter(panel.end(row - 1).orElseThrow())
            || !close.isAfter(panel.date(row).orElseThrow().atStartOfDay()));
  }

  double[] at(int row) {
    return Matrices.row(exposures, row);
  }

  public String hash() {
    return Digest.of(Json.encode(exposures.data).getBytes(StandardCharsets.UTF_8));
  }
}
