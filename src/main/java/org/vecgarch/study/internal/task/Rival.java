package org.vecgarch.study.internal.task;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.regression.SimpleRegression;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.reader.CovarianceFile;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.config.RivalEntry;

/**
 * Covariance forecasts from other software.
 *
 * @param forecasts the vech for each row of the data, in its units, with NaN for what the file
 *     lacks
 */
public record Rival(String name, String file, DMatrixRMaj forecasts, String hash)
    implements Serializable {
  /** Squared returns this many times their forecasts, or as small, are in other units. */
  private static final double FURTHEST = 25;

  /** A variance that moves with its own day's surprise this closely has seen it. */
  private static final double HINDSIGHT = 0.4;

  private static final int FEWEST_FOR_HINDSIGHT = 100;

  static Rival read(RivalEntry entry, Source source, Panel panel, Consumer<Note> notes) {
    if (panel.date(0).isEmpty()) {
      throw new InputException(
          "the forecasts in "
              + entry.file()
              + " are joined by date, and the returns have none; add a column of dates");
    }
    Map<LocalDateTime, double[]> matrices = CovarianceFile.read(source, panel.assets(), notes);
    double unit =
        switch (entry.units()) {
          case DATA -> 1;
          case FRACTION -> panel.unit();
          case PERCENT -> panel.unit() / 100;
        };
    double[] none = Vectors.filled(Vech.length(panel.dimension()), Double.NaN);
    DMatrixRMaj forecasts =
        new DMatrixRMaj(
            IntStream.range(0, panel.days())
                .mapToObj(
                    row ->
                        Vectors.scaled(
                            unit * unit,
                            matrices.getOrDefault(
                                panel
                                    .time(row)
                                    .orElse(panel.date(row).orElseThrow().atStartOfDay()),
                                none)))
                .toArray(double[][]::new));

    Rival rival =
        new Rival(entry.name(), entry.file(), forecasts, Digest.of(Digest.bytes(forecasts.data)));
    notes.accept(
        Note.read(
            "Read the forecasts of '%s' for %s date(s) from %s."
                .formatted(entry.name(), matrices.size(), entry.file())));
    rival.check(panel);
    return rival;
  }

  /** The two usual slips: percent for fractions, and a matrix under the last date of its window. */
  private void check(Panel panel) {
    Vech vech = Vech.of(panel.dimension());
    DMatrixRMaj returns = panel.returns();
    SimpleRegression moves = new SimpleRegression();
    double squares = 0;
    double variances = 0;
    for (int e = returns.numCols; e < returns.data.length; e++) {
      int own = vech.position(e % returns.numCols, e % returns.numCols);
      double today = forecasts.get(e / returns.numCols, own);
      double before = forecasts.get(e / returns.numCols - 1, own);
      double square = returns.data[e] * returns.data[e];
      if (today > 0 && square >= 0) {
        squares += square;
        variances += today;
        if (before > 0) {
          moves.addData(Math.log1p(square / before), Math.log(today / before));
        }
      }
    }
    if (squares > 0 && Math.abs(Math.log(variances / squares)) > Math.log(FURTHEST)) {
      throw new InputException(
          "%s: its variances are %s times the squared returns, so they are in other units. Give covariances of one period's returns, and set the rival's units to percent or fraction"
              .formatted(
                  file, new BigDecimal(variances / squares, new MathContext(2)).toPlainString()));
    }
    if (moves.getN() >= FEWEST_FOR_HINDSIGHT && moves.getR() > HINDSIGHT) {
      throw new InputException(
          file
              + ": its variances rise on the very day of a large return, so they have seen it and"
              + " are no forecasts. Date each matrix by the day that it is for, one after the last"
              + " that it was made from");
    }
  }
}
