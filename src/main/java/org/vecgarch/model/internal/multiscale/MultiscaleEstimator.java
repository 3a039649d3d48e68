package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * The posterior mode, by L-BFGS on exact gradients, in coordinates that the information makes about
 * round.
 */
public final class MultiscaleEstimator implements Estimator {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(0.01, 300, 40);
  private static final double STEP = 1e-5;
  private static final int PROBED_DAYS = 300;
  private static final int FEWEST_DAYS = 250;

  /** About how many gradients a fit takes. */
  private static final int GRADIENTS = 22;

  @Override
  public String id() {
    return "multiscale";
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    DMatrixRMaj moment = Matrices.secondMoment(shocks);
    double[] leading = Matrices.column(Spectrum.of(Matrices.correlation(moment)).vectors(), 0);
    LongRun anchor =
        anchor(moment, Vectors.scaled(Math.copySign(1, Vectors.sum(leading)), leading));
    Posterior posterior =
        new Posterior(
            Matrices.divideColumns(shocks, Matrices.deviations(moment)),
            anchor,
            options.shocks() == FitOptions.Shocks.T);
    DMatrixRMaj whitener =
        Matrices.invertLower(Matrices.root(information(posterior, shocks.numRows)));
    Likelihood.Chart round =
        new Likelihood.Chart() {
          @Override
          public double[] point(double[] coordinates) {
            return Vectors.plus(
                posterior.start(), 1, Matrices.times(Matrices.transpose(whitener), coordinates));
          }

          @Override
          public double[] pullBack(double[] coordinates, double[] gradient) {
            return Matrices.times(whitener, gradient);
          }
        };
    Differentiable objective = Progress.counting(Likelihood.through(posterior, round), GRADIENTS);
    Solution solution =
        QuasiNewton.minimise(
            objective,
            scoringStep(objective, posterior.size()),
            Vectors.filled(posterior.size(), 1),
            SETTINGS);
    return Estimate.of(
            new MultiscaleDynamics(
                posterior.gains(round.point(solution.point())),
                anchor,
                Matrices.deviations(moment)),
            solution)
        .after(true, new Effort(2, 0, 0));
  }

  /** L-BFGS opens with a step of length one, which on a wide panel is a hundredth of the way. */
  private static double[] scoringStep(Differentiable objective, int size) {
    double[] gradient = new double[size];
    double value = objective.evaluate(new double[size], gradient);
    double[] step = Vectors.scaled(-1, gradient);
    return objective.evaluate(step, new double[size]) < value ? step : new double[size];
  }

  private static LongRun anchor(DMatrixRMaj moment, double[] mode) {
    Vech vech = Vech.of(mode.length);
    return new LongRun(vech, vech.vech(Matrices.correlation(moment)), mode);
  }

  /**
   * The prior's curvature plus Fisher's information at the start, from the scores of returns drawn
   * from each day's covariance. The real returns' scores would overstate it, the more so the more
   * assets share a day's surprise.
   */
  private static DMatrixRMaj information(Posterior posterior, int days) {
    int stride = 1 + days / PROBED_DAYS;
    int size = posterior.size();
    double[][] rivals =
        posterior.rivals(posterior.start(), stride, Digest.random(0, "information"));
    double[] centre = posterior.logDensities(posterior.start(), stride, rivals);
    double[][] scores = new double[Gains.NAMES.size()][];
    Arrays.setAll(
        scores,
        k -> {
          double[] x = posterior.start();
          x[k] += STEP;
          return Vectors.scaled(
              1 / STEP, Vectors.plus(posterior.logDensities(x, stride, rivals), -1, centre));
        });
    // What is left after the gains is for ν.
    DMatrixRMaj out = CommonOps_DDRM.diag(Vectors.filled(size, days * 0.5));
    CommonOps_DDRM.insert(
        Matrices.shifted(
            1, stride, Matrices.timesTransposed(new DMatrixRMaj(scores), new DMatrixRMaj(scores))),
        out,
        0,
        0);
    return out;
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    double[] values = Gains.NAMES.stream().mapToDouble(saved::scalar).toArray();
    if (Arrays.stream(values, Gains.HALF_LIFE, values.length).anyMatch(value -> value <= 0)) {
      throw new InputException("'half_life', 'fast_odds' and 'factor_odds' must be positive");
    }
    return new MultiscaleDynamics(
        new Gains(values),
        anchor(saved.secondMoment(), saved.vector("mode", saved.dimension())),
        Matrices.deviations(saved.secondMoment()));
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note(
        "No standard errors: the estimates are a posterior mode, which the prior holds on"
            + " purpose.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return (long) Gains.NAMES.size() + dimension;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double n = dimension;
    Cost passes = Cost.ofStreaming(1.5 * GRADIENTS, dimension, days, options);
    return passes.plus(
        new Cost(5e-8 * GRADIENTS * days * n, 24 * n * n * Posterior.stretchDays(days)));
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return false;
  }

  @Override
  public boolean hasPrior() {
    return true;
  }

  @Override
  public Optional<String> warning(int dimension, int days) {
    return days >= FEWEST_DAYS
        ? Optional.empty()
        : Optional.of(
            "Warning: on %s returns multiscale is mostly its prior, which was made for daily data, and it starts from a noisy covariance. Give it %s or more."
                .formatted(days, FEWEST_DAYS));
  }

  @Override
  public Optional<String> colour() {
    return Optional.of("#117733");
  }
}
