package org.vecgarch.model.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;

/** From the shocks of the days after a panel to their returns, through the mean. */
public final class ReturnMoments {
  private ReturnMoments() {}

  /**
   * The expected returns of some rows, which may lie after the panel's. They are NaN once the
   * regressors have run out.
   */
  static DMatrixRMaj means(Model model, Panel panel, int from, int to) {
    DMatrixRMaj centred =
        model.meanTerms().expected(model.centred(panel), panel.regressors(), to - panel.days());
    return Matrices.minusRow(Matrices.rows(centred, from, to), Vectors.scaled(-1, model.mean()));
  }

  /**
   * From the vech of each step's expected covariance of the shocks to that of the returns, with one
   * more row for their sum.
   */
  public static DMatrixRMaj covariances(MeanTerms terms, int n, DMatrixRMaj shocks) {
    DMatrixRMaj rows = new DMatrixRMaj(shocks.numRows + 1, shocks.numCols);
    CommonOps_DDRM.insert(shocks, rows, 0, 0);
    double[] summed =
        !terms.hasMemory()
            ? Matrices.columnSums(shocks)
            : Vech.of(n).vech(passOn(terms, new CovariancePath(Vech.of(n), shocks), rows));
    System.arraycopy(summed, 0, rows.data, shocks.data.length, summed.length);
    return rows;
  }

  /**
   * Follows the covariance of the lags and of their running sum. Fills in each step's, and returns
   * the sum's.
   */
  private static DMatrixRMaj passOn(MeanTerms terms, CovariancePath shocks, DMatrixRMaj rows) {
    DMatrixRMaj companion = terms.companion();
    int n = shocks.dimension();
    int sum = companion.numRows;
    DMatrixRMaj move = CommonOps_DDRM.identity(sum + n);
    CommonOps_DDRM.insert(companion, move, 0, 0);
    CommonOps_DDRM.insert(Matrices.rows(companion, 0, n), move, sum, 0);
    DMatrixRMaj impact = new DMatrixRMaj(sum + n, n);
    IntStream.of(0, terms.firstShock(), sum)
        .forEach(row -> CommonOps_DDRM.insert(CommonOps_DDRM.identity(n), impact, row, 0));
    DMatrixRMaj state = move.createLike();
    for (int step = 0; step < shocks.days(); step++) {
      state =
          Matrices.plus(
              Matrices.congruence(move, state),
              1,
              Matrices.congruence(impact, shocks.covariance(step)));
      System.arraycopy(
          Vech.of(n).vech(CommonOps_DDRM.extract(state, 0, n, 0, n)),
          0,
          rows.data,
          step * rows.numCols,
          rows.numCols);
    }
    return Matrices.symmetric(CommonOps_DDRM.extract(state, sum, sum + n, sum, sum + n));
  }

  /**
   * The vech of the shocks' covariance on each step of the expected path after a state, which is
   * not changed.
   */
  public static DMatrixRMaj expectedShocks(Recursion state, int steps) {
    Recursion recursion = state.copy();
    double[][] rows = new double[steps][];
    for (int step = 0; step < steps; step++) {
      if (step > 0) {
        recursion.expect(rows[step - 1]);
      }
      rows[step] = recursion.covariance().clone();
    }
    return later(state, new DMatrixRMaj(rows));
  }

  /** Each step's forecast after a state, from the mean of its paths. */
  static DMatrixRMaj later(Recursion state, DMatrixRMaj ofPaths) {
    return new DMatrixRMaj(
        IntStream.range(0, ofPaths.numRows)
            .mapToObj(
                step ->
                    step == 0
                        ? Matrices.row(ofPaths, 0)
                        : state.later(step, Matrices.row(ofPaths, step)))
            .toArray(double[][]::new));
  }
}
