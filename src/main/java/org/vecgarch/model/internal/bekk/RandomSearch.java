package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Quick searches of a full BEKK's likelihood from random starts. They run on whitened returns,
 * where the likelihood is better conditioned, and hold ν fixed.
 */
final class RandomSearch {
  private static final double BARRIER_WEIGHT = 0.05;
  private static final double TOLERANCE = 1e-3;
  private static final double MOST_PERSISTENCE = 0.98;

  /** About a parameter's standard error, times the root of the sample's size. */
  private static final double SCALE = 0.3;

  private final BekkLayout layout;
  private final int n;
  private final DMatrixRMaj root;
  private final DMatrixRMaj whitener;
  private final double scale;
  private final Differentiable objective;

  /** One thread may use an instance. */
  RandomSearch(BekkLayout layout, DMatrixRMaj returns, Distribution law) {
    this.layout = layout;
    n = returns.numCols;
    root = Matrices.root(Matrices.secondMoment(returns));
    whitener = Matrices.invertLower(root);
    scale = SCALE / Math.sqrt(returns.numRows);
    DMatrixRMaj white = Matrices.timesTransposed(returns, whitener);
    Optional<DMatrixRMaj> falls =
        Optional.of(Matrices.timesTransposed(AsymmetricDynamics.falls(returns), whitener))
            .filter(parts -> layout.form().isAsymmetric());
    Differentiable likelihood = PairLikelihood.of(white, falls, law);
    FullChart chart = new FullChart(layout);
    objective = Likelihood.through(chart.guard(likelihood, BARRIER_WEIGHT), chart);
  }

  /** Where the search from the start of this number ends. Its value includes the barrier. */
  Solution from(long seed, int number) {
    RandomGenerator random = Digest.random(seed, "bekk/" + number);
    BekkMatrices drawn = number % 2 == 1 ? nearDiagonal(random) : rotated(random);
    double[] start = layout.pack(drawn.stationary(MOST_PERSISTENCE));
    Solution found =
        QuasiNewton.minimiseDensely(
            objective,
            start,
            Vectors.filled(start.length, scale),
            new QuasiNewton.Settings(TOLERANCE, 30 * start.length, 0));
    return found.at(layout.pack(layout.unpack(found.point()).transformed(root)));
  }

  /** Each asset has a GARCH of its own, with either sign in A, and a little spillover. */
  private BekkMatrices nearDiagonal(RandomGenerator random) {
    return new BekkMatrices(
            Matrices.scaled(0.25, root),
            response(random),
            noisy(random, 0.03, i -> 0.92),
            layout.form().isAsymmetric() ? response(random) : root.createLike())
        .transformed(whitener);
  }

  /**
   * B has random eigenvectors, one eigenvalue near one, and others of any size and sign. On real
   * pairs, about a third of the best optima are of this kind and out of the other starts' reach.
   */
  private BekkMatrices rotated(RandomGenerator random) {
    DMatrixRMaj rotation = RandomMatrices_DDRM.orthogonal(n, n, new Random(random.nextLong()));
    return new BekkMatrices(
            Matrices.scaled(0.25, CommonOps_DDRM.identity(n)),
            response(random),
            noisy(
                random,
                0.05,
                i -> i == 0 || random.nextInt(n) > 1 ? 0.95 : 0.95 - 1.9 * random.nextDouble()),
            layout.form().isAsymmetric() ? response(random) : root.createLike())
        .transformed(rotation);
  }

  private DMatrixRMaj response(RandomGenerator random) {
    return noisy(random, 0.12, i -> random.nextBoolean() ? 0.25 : -0.25);
  }

  private DMatrixRMaj noisy(RandomGenerator random, double noise, IntToDoubleFunction diagonal) {
    DMatrixRMaj out = new DMatrixRMaj(n, n);
    Arrays.setAll(
        out.data,
        e -> noise * random.nextGaussian() + (e / n == e % n ? diagonal.applyAsDouble(e / n) : 0));
    return out;
  }
}
