package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Objective;
import org.vecgarch.optim.internal.bregman.SymmetricForm;

/** Minus the VEC log-likelihood, as the optimiser sees it. */
final class VecObjective implements Objective {
  /** The daily weight of the moving average that splits regressors into slow and fast parts. */
  private static final double SMOOTHING = 0.03;

  /**
   * Single precision needs eigenvalues above these: of the correlations, or cancellation leaves too
   * few digits, and of the second moment, or its powers leave the range.
   */
  private static final double LEAST_CORRELATION_ROOT = 0.01;

  private static final double LEAST_ROOT = 1e-5;

  private final Theta layout;
  private final LinearLikelihood likelihood;
  private final LawChoice tails;
  private final boolean tame;

  VecObjective(DMatrixRMaj returns, LawChoice tails) {
    layout = new Theta(Vech.of(returns.numCols));
    likelihood = LinearLikelihood.of(returns);
    this.tails = tails;
    DMatrixRMaj moment = Matrices.secondMoment(returns);
    tame =
        Spectrum.of(Matrices.correlation(moment)).smallest() > LEAST_CORRELATION_ROOT
            && Spectrum.of(moment).smallest() > LEAST_ROOT;
  }

  @Override
  public Point at(double[] x) {
    LinearLikelihood.Evaluation evaluation = likelihood.at(x, tails, Density.Need.GRADIENT);
    return Objective.point(
        evaluation.density().value(),
        evaluation::gradient,
        precision ->
            precision == Precision.SINGLE && tame
                ? evaluation.roughHessian()
                : evaluation.hessian(),
        () -> fisherModel(evaluation, layout.memoryLoading(x)));
  }

  /**
   * The Fisher information, roughly: each H_t is taken as a multiple of one matrix, slow regressors
   * pass through (I − B)⁻¹ and fast ones through the sum of B's squared powers.
   */
  private SymmetricForm fisherModel(LinearLikelihood.Evaluation evaluation, DMatrixRMaj memory) {
    Vech vech = layout.vech();
    Block path = evaluation.path();
    DMatrixRMaj firstInverse = Matrices.inverseFromRoot(Matrices.root(vech.math(path.data(), 0)));
    double[] trace = Vectors.scaled(1.0 / vech.dimension(), vech.mathAdjoint(firstInverse));
    double[] levels = Matrices.times(path, Block.of(trace, 0, trace.length, 1)).data;
    DMatrixRMaj precision = evaluation.density().meanInverse(levels);
    DMatrixRMaj metric = new DMatrixRMaj(vech.length(), vech.length());
    for (int r = 0; r < vech.length(); r++) {
      for (int u = 0; u < vech.length(); u++) {
        metric.set(r, u, InterceptBound.congruenceEntry(vech, precision, r, u) / 2);
      }
    }
    DMatrixRMaj fast = evaluation.regressors();
    DMatrixRMaj slow = fast.createLike();
    double[] average = Matrices.row(fast, 0);
    for (int t = 0; t < fast.numRows; t++) {
      split(average, 1 / levels[t + 1], fast.data, slow.data, t * average.length);
    }
    DMatrixRMaj gain = Matrices.inverse(Matrices.shifted(1, -1, Matrices.transpose(memory)));
    return new KroneckerForm(
        Matrices.scaled(0.5, Matrices.congruence(gain, metric)),
            Matrices.transposedTimes(slow, slow),
        Matrices.lyapunov(memory, metric), Matrices.transposedTimes(fast, fast));
  }

  private static void split(double[] average, double scale, double[] fast, double[] slow, int row) {
    for (int k = 0; k < average.length; k++) {
      average[k] += SMOOTHING * (fast[row + k] - average[k]);
      slow[row + k] = scale * average[k];
      fast[row + k] = scale * (fast[row + k] - average[k]);
    }
  }
}
