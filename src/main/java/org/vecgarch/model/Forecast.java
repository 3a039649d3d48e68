package org.vecgarch.model;

import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;

/**
 * A model's means and covariances of the returns after its data ends. Steps count from 1. With an
 * autoregressive mean, a covariance includes what earlier shocks pass on.
 */
public final class Forecast {
  private final Model model;
  private final DMatrixRMaj means;
  private final CovariancePath path;
  private final DMatrixRMaj summed;

  /** {@code shocks} holds the expected covariance of each step's shock. */
  Forecast(Model model, Panel panel, CovariancePath shocks) {
    this.model = model;
    means = means(model, panel, shocks.days());
    Vech vech = Vech.of(shocks.dimension());
    if (model.meanTerms().lags() == 0) {
      path = shocks;
      summed = vech.math(Matrices.columnSums(shocks.vechRows()));
    } else {
      DMatrixRMaj rows = shocks.vechRows().createLike();
      summed = passOn(model.meanTerms().companion(), shocks, rows);
      path = new CovariancePath(vech, rows);
    }
  }

  private static DMatrixRMaj means(Model model, Panel panel, int horizon) {
    MeanTerms terms = model.meanTerms();
    Regressors values = panel.regressors().select(terms.regressors());
    int days = panel.days();
    int n = model.assets().size();
    DMatrixRMaj centred = new DMatrixRMaj(days + horizon, n);
    CommonOps_DDRM.insert(model.centred(panel), centred, 0, 0);
    for (int t = days; t < centred.numRows; t++) {
      double[] expected =
          t < values.rows() ? terms.expected(centred, t, values, t) : Vectors.filled(n, Double.NaN);
      System.arraycopy(expected, 0, centred.data, t * n, n);
    }
    return Matrices.minusRow(
        Matrices.rows(centred, days, centred.numRows), Vectors.scaled(-1, model.mean()));
  }

  /**
   * Follows the covariance of the lags and of their running sum. Fills in each step's, and returns
   * the sum's.
   */
  private static DMatrixRMaj passOn(
      DMatrixRMaj companion, CovariancePath shocks, DMatrixRMaj rows) {
    int n = shocks.dimension();
    int sum = companion.numRows;
    DMatrixRMaj move = CommonOps_DDRM.identity(sum + n);
    CommonOps_DDRM.insert(companion, move, 0, 0);
    CommonOps_DDRM.insert(Matrices.rows(companion, 0, n), move, sum, 0);
    DMatrixRMaj impact = new DMatrixRMaj(sum + n, n);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(n), impact, 0, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(n), impact, sum, 0);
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

  public List<String> assets() {
    return model.assets();
  }

  public int horizon() {
    return path.days();
  }

  /** The expected returns; NaN once the regressors have run out. */
  public double[] mean(int step) {
    return Matrices.row(means, Objects.checkIndex(step - 1, horizon()));
  }

  public double[] summedMean() {
    return Matrices.columnSums(means);
  }

  public DMatrixRMaj covariance(int step) {
    return path.covariance(Objects.checkIndex(step - 1, horizon()));
  }

  public DMatrixRMaj correlation(int step) {
    return Matrices.correlation(covariance(step));
  }

  public double[] volatilities(int step) {
    return Matrices.deviations(covariance(step));
  }

  /** The covariance of the log-returns summed over the whole horizon. */
  public DMatrixRMaj summedCovariance() {
    return summed.copy();
  }

  /** The risk of the portfolio return w'z on one day, at a level such as 0.99. */
  public Risk risk(double[] weights, double level, int step) {
    return Risk.of(model, mean(step), covariance(step), weights, level);
  }

  /** The risk over the whole horizon, giving the summed return the one-day distribution's shape. */
  public Risk summedRisk(double[] weights, double level) {
    return Risk.of(model, summedMean(), summed, weights, level);
  }

  /** The weights, adding up to one, with the least variance on the first step. */
  public double[] minimumVarianceWeights(boolean longOnly) {
    return LeastVariance.weights(covariance(1), longOnly);
  }
}
