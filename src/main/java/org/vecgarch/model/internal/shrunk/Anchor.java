package org.vecgarch.model.internal.shrunk;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * The seven-parameter model that the VEC is shrunk towards. Each loading mixes the maps H, diag(H)
 * and tr(R⁻¹H)·R/n, and the intercept is a multiple of R, the second moment. The coordinates are
 * the logarithms of the weights.
 */
final class Anchor implements Likelihood.Chart {
  /**
   * The prior's centre, typical of daily returns: A's three weights, B's three, and the
   * intercept's.
   */
  private static final double[] TYPICAL = {0.0125, 0.0075, 0.009, 0.94, 0.005, 0.005, 0.015};

  /** One over the prior variance of each logarithm. */
  private static final double PRECISION = 25;

  /**
   * The least of the third map in each loading: it alone has full rank, which the divergence needs.
   */
  private static final double FLOOR = 2e-3;

  private static final int MAPS = 3;
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-3, 300, 20);

  private final Cones cones;
  private final DMatrixRMaj level;
  private final List<DMatrixRMaj> maps;

  Anchor(Cones cones, DMatrixRMaj level) {
    this.cones = cones;
    this.level = level;
    double[] identity = CommonOps_DDRM.identity(level.numRows).data;
    maps =
        List.of(
            Matrices.outer(identity, identity),
            CommonOps_DDRM.diag(identity),
            Matrices.scaled(
                1.0 / level.numRows, CommonOps_DDRM.kron(level, Matrices.inverse(level), null)));
  }

  List<DMatrixRMaj> matrices(double[] x) {
    return List.of(mixture(x, 0), mixture(x, MAPS), Matrices.scaled(Math.exp(x[2 * MAPS]), level));
  }

  private DMatrixRMaj mixture(double[] x, int offset) {
    DMatrixRMaj sum = Matrices.scaled(FLOOR, maps.get(MAPS - 1));
    for (int k = 0; k < MAPS; k++) {
      Vectors.add(Math.exp(x[offset + k]), maps.get(k).data, sum.data);
    }
    return sum;
  }

  @Override
  public double[] point(double[] x) {
    return cones.theta(matrices(x));
  }

  @Override
  public double[] pullBack(double[] x, double[] gradient) {
    List<DMatrixRMaj> pulls = cones.pullBack(gradient);
    double[] out = new double[x.length];
    Arrays.setAll(
        out,
        j ->
            Math.exp(x[j])
                * Vectors.dot(
                    pulls.get(j / MAPS).data, (j < 2 * MAPS ? maps.get(j % MAPS) : level).data));
    return out;
  }

  /** Minimises a function of θ plus the prior. */
  Solution fit(Likelihood likelihood, Differentiable inTheta, LawChoice tails) {
    double[] centre = Arrays.stream(TYPICAL).map(Math::log).toArray();
    Differentiable fit = Likelihood.through(inTheta, this);
    Differentiable penalised =
        (x, gradient) -> {
          double value = fit.evaluate(x, gradient);
          double[] away = Vectors.plus(x, -1, centre);
          Vectors.add(PRECISION, away, gradient);
          return value + PRECISION * Vectors.dot(away, away) / 2;
        };
    // Among highly correlated assets, diag(H) adds more to the persistence than its weight.
    double[] start = centre.clone();
    for (int tries = 0;
        tries < 100 && !Double.isFinite(fit.evaluate(start, new double[start.length]));
        tries++) {
      start[1] -= 1;
      start[MAPS + 1] -= 1;
    }
    return QuasiNewton.minimise(
        penalised, start, likelihood.through(this).scales(start, tails, PRECISION), SETTINGS);
  }
}
