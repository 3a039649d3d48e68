package org.vecgarch.model.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Block;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.model.likelihood.Tails;
import org.vecgarch.optim.Effort;

/**
 * A constant mean for any family, by maximising the likelihood in the mean and in the other
 * parameters in turn. The two are nearly orthogonal, so few turns are needed.
 */
final class ConstantMean {
  private static final int MOST_TURNS = 6;

  /** The gain in log-likelihood that is not worth another fit. */
  private static final double NEGLIGIBLE = 0.001;

  private static final int SCORING_STEPS = 3;

  private final Model model;
  private final DMatrixRMaj shocks;
  private final double[] deviations;

  private ConstantMean(Model model, Panel panel) {
    this.model = model;
    shocks = model.shocks(panel);
    deviations = Matrices.deviations(model.basis().secondMoment());
  }

  static Fit fit(Panel panel, Function<List<Double>, Fit> atMean) {
    Fit best =
        atMean.apply(
            boxed(Vectors.scaled(1.0 / panel.days(), Matrices.columnSums(panel.returns()))));
    Effort effort = best.effort();
    for (int turn = 1; turn < MOST_TURNS; turn++) {
      Optional<double[]> mean = new ConstantMean(best.model(), panel).improve();
      if (mean.isEmpty()) {
        break;
      }
      Fit next = atMean.apply(boxed(mean.get()));
      effort = effort.plus(next.effort());
      if (next.logLikelihood() <= best.logLikelihood()) {
        break;
      }
      best = next;
    }
    return new Fit(
        best.model(),
        best.observations(),
        best.logLikelihood(),
        best.converged(),
        effort,
        best.steps());
  }

  static StandardErrors standardErrors(Model model, Panel panel) {
    ConstantMean mean = new ConstantMean(model, panel);
    List<Information.Label> labels =
        IntStream.range(0, mean.deviations.length)
            .mapToObj(i -> new Information.Label("mu", i, 0, mean.deviations[i]))
            .toList();
    return new Information(mean.precision(), mean.scores(new double[labels.size()]))
        .errors(labels, "the mean");
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** The best mean for the other parameters as they are, unless it promises too little. */
  private Optional<double[]> improve() {
    Optional<DMatrixRMaj> covariance =
        Matrices.cholesky(precision()).map(Matrices::inverseFromRoot);
    double[] shift = new double[deviations.length];
    for (int k = 0; k < SCORING_STEPS && covariance.isPresent(); k++) {
      double[] score = Matrices.columnSums(scores(shift));
      double[] step = Matrices.times(covariance.get(), score);
      if (!(Vectors.dot(step, score) / 2 > (k == 0 ? NEGLIGIBLE : NEGLIGIBLE / 10))) {
        break;
      }
      Vectors.add(1, step, shift);
    }
    return Vectors.norm(shift) > 0
        ? Optional.of(Vectors.plus(model.mean(), 1, inDataUnits(shift)))
        : Optional.empty();
  }

  private double[] inDataUnits(double[] shift) {
    return IntStream.range(0, shift.length).mapToDouble(i -> shift[i] * deviations[i]).toArray();
  }

  /** Each day's score at a shift of the mean, which is in units of each asset's deviation. */
  private DMatrixRMaj scores(double[] at) {
    return Information.differences(
        at,
        shift -> {
          DMatrixRMaj moved = Matrices.minusRow(shocks, inDataUnits(shift));
          return CovariancePath.of(model.dynamics(), moved)
              .logDensities(moved, model.distribution());
        });
  }

  /** The Fisher information on that shift, at fixed H_t. */
  private DMatrixRMaj precision() {
    int n = deviations.length;
    Block path = Block.of(CovariancePath.of(model.dynamics(), shocks).vechRows());
    double nu = model.distribution().degreesOfFreedom();
    double efficiency =
        model.distribution().isNormal() ? 1 : (nu + n) / (nu + n + 2) * nu / (nu - 2);
    DMatrixRMaj precision =
        Density.of(shocks, path, Tails.NORMAL, Density.Need.VALUE)
            .meanInverse(Vectors.filled(shocks.numRows, efficiency * shocks.numRows));
    return Matrices.congruence(CommonOps_DDRM.diag(deviations), precision);
  }
}
