package org.vecgarch.model;

import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Spectrum;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;

/**
 * Draws returns from a model. Internal.
 *
 * @param noise fills an array with one day's shocks of unit covariance
 */
public record Simulator(Model model, Consumer<double[]> noise) {
  /** With whole days drawn from the model's {@link #residuals}. */
  public static Simulator resampling(Model model, DMatrixRMaj residuals, RandomGenerator random) {
    return new Simulator(
        model,
        noise ->
            System.arraycopy(
                residuals.data,
                random.nextInt(residuals.numRows) * noise.length,
                noise,
                0,
                noise.length));
  }

  /** The noise that would have given a panel, moved to a mean of zero and a covariance of I. */
  public static DMatrixRMaj residuals(Model model, Panel panel) {
    DMatrixRMaj shocks = model.shocks(panel);
    Vech vech = Vech.of(shocks.numCols);
    double[][] rows = new double[shocks.numRows][];
    CovariancePath.scan(
        model.dynamics(),
        shocks,
        (t, today) -> {
          rows[t] = Matrices.row(shocks, t);
          TriangularSolver_DDRM.solveL(
              Matrices.root(vech.math(today)).data, rows[t], shocks.numCols);
        });
    DMatrixRMaj raw = new DMatrixRMaj(rows);
    DMatrixRMaj centred =
        Matrices.minusRow(raw, Vectors.scaled(1.0 / raw.numRows, Matrices.columnSums(raw)));
    return Matrices.timesTransposed(
        centred, Matrices.invertLower(Matrices.root(Matrices.secondMoment(centred))));
  }

  /**
   * Returns after {@code burnIn} days that are thrown away, with the first rows of some regressors.
   */
  public Model.Simulation sample(int days, int burnIn, Regressors regressors) {
    Regressors values = regressors.select(model.meanTerms().regressors());
    if (regressors.rows() < days) {
      throw new InputException(
          "the regressors have %s rows, and the simulation needs one for each of its %s returns"
              .formatted(regressors.rows(), days));
    }
    int n = model.assets().size();
    Vech vech = Vech.of(n);
    DMatrixRMaj shocks = new DMatrixRMaj(burnIn + days, n);
    DMatrixRMaj rows = new DMatrixRMaj(days, vech.length());
    Recursion recursion = model.dynamics().start();
    double[] unit = new double[n];
    for (int t = -burnIn; t < days; t++) {
      DMatrixRMaj covariance = vech.math(recursion.covariance());
      noise.accept(unit);
      // An EWMA's own simulations collapse towards a singular matrix.
      DMatrixRMaj root =
          Matrices.cholesky(covariance)
              .orElseGet(() -> Spectrum.of(covariance).map(value -> Math.sqrt(Math.max(value, 0))));
      double[] shock = Matrices.times(root, unit);
      System.arraycopy(shock, 0, shocks.data, (burnIn + t) * n, n);
      if (t >= 0) {
        System.arraycopy(recursion.covariance(), 0, rows.data, t * rows.numCols, rows.numCols);
      }
      recursion.observe(shock);
    }
    DMatrixRMaj centred =
        Matrices.rows(model.meanTerms().centred(shocks, values, burnIn), burnIn, burnIn + days);
    DMatrixRMaj returns = Matrices.minusRow(centred, Vectors.scaled(-1, model.mean()));
    return new Model.Simulation(
        Panel.of(model.assets(), List.of(), returns, model.basis().percent())
            .withRegressors(regressors),
        new CovariancePath(vech, rows));
  }
}
