package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.MatrixBatch;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;

/**
 * The second step's likelihood in one pass, over a batch of days at a time, which stays in the
 * cache.
 *
 * <p>It never forms the correlations. With y = z·√diag Q, log det R = log det Q − Σ log Q_ii and
 * z'R⁻¹z = y'Q⁻¹y. With w = Q⁻¹y, a change X of Q moves half of the first by (tr Q⁻¹X − Σ
 * X_ii/Q_ii)/2, and half of the second by −(w'Xw − Σ w_i·y_i·X_ii/Q_ii)/2.
 */
final class BatchedCorrelation {
  private static final int W = Kernels.BATCH;

  /** Fewer entries over all days take less time than waking another thread. */
  private static final double SHARED_ENTRIES = 5e4;

  private final Kernels kernels = Kernels.best();
  private final DMatrixRMaj residuals;
  private final CorrelationTargets targets;
  private final int n;
  private final double[] weights;

  /** By entry of the vech: Q's derivatives in b, a and g, which are also its state. */
  private final double[][] states;

  /** Those derivatives on the batch's days, as lower triangles. */
  private final MatrixBatch[] changes;

  private final MatrixBatch q;
  private final MatrixBatch whitener;
  private final double[] z;
  private final double[] falls;
  private final double[] y;
  private final double[] precisions;
  private final double[] white;
  private final double[] solved;

  private BatchedCorrelation(CorrelationLikelihood likelihood, double[] given) {
    residuals = likelihood.residuals();
    targets = likelihood.targets();
    n = residuals.numCols;
    weights = Arrays.copyOf(given, 3);
    states = new double[3][targets.vech().length()];
    changes =
        Stream.generate(() -> new MatrixBatch(n))
            .limit(Math.max(2, given.length))
            .toArray(MatrixBatch[]::new);
    q = new MatrixBatch(n);
    whitener = new MatrixBatch(n);
    z = new double[n * W];
    falls = new double[n * W];
    y = new double[n * W];
    precisions = new double[n * W];
    white = new double[n * W];
    solved = new double[n * W];
  }

  /** Returns the value, and adds its gradient to an array, unless that is empty. */
  static double evaluate(
      CorrelationLikelihood likelihood, LawChoice tails, double[] weights, double[] gradient) {
    int n = likelihood.residuals().numCols;
    int days = likelihood.residuals().numRows;
    Mahalanobis mahalanobis = new Mahalanobis(n, days);
    double[][] inVolume = new double[gradient.length][days + W];
    double[][] inDistance = new double[gradient.length][days + W];
    Workers.Share share =
        (from, to) ->
            new BatchedCorrelation(likelihood, weights)
                .pass(from * W, to * W, mahalanobis, inVolume, inDistance);
    if ((double) n * n * days < SHARED_ENTRIES) {
      share.run(0, (days + W - 1) / W);
    } else {
      Workers.split((days + W - 1) / W, share);
    }
    if (!mahalanobis.isDefined()) {
      return Double.POSITIVE_INFINITY;
    }
    Distribution law = mahalanobis.choose(tails);
    for (int t = 0; t < days; t++) {
      double weight = law.weight(n, mahalanobis.distances()[t]);
      for (int k = 0; k < gradient.length; k++) {
        gradient[k] += inVolume[k][t] - weight * inDistance[k][t];
      }
    }
    return -Vectors.sum(mahalanobis.logDensities(law));
  }

  /** Scores some days, after running Q through those before them. */
  private void pass(
      int from, int to, Mahalanobis mahalanobis, double[][] inVolume, double[][] inDistance) {
    for (int first = 0; first < from; first += W) {
      advance(first);
    }
    for (int first = from; first < to; first += W) {
      advance(first);
      whiten(mahalanobis, first);
      if (inVolume.length > 0) {
        whitener.times(white, solved, true);
        q.setGram(whitener);
      }
      for (int k = 0; k < inVolume.length; k++) {
        differentiate(changes[k], inVolume[k], inDistance[k], first);
      }
    }
  }

  /** Runs each entry of Q through a batch's days. Those past the last row repeat it. */
  private void advance(int first) {
    for (int d = 0; d < W; d++) {
      int row = Math.min(first + d, residuals.numRows - 1) * n;
      for (int i = 0; i < n; i++) {
        z[i * W + d] = residuals.data[row + i];
      }
    }
    boolean asymmetric = changes.length == 3;
    if (asymmetric) {
      Arrays.setAll(falls, e -> Math.min(z[e], 0));
    }
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        if (asymmetric) {
          advanceFalls(i, j);
        }
        advance(i, j, changes[changes.length - 1].data());
      }
    }
  }

  private void advanceFalls(int i, int j) {
    int k = targets.vech().position(i, j);
    int at = q.at(i, j);
    double[] out = changes[2].data();
    double target = targets.negative()[k];
    double sum = states[2][k];
    for (int d = 0; d < W; d++) {
      out[at + d] = sum;
      sum = weights[0] * sum + (falls[i * W + d] * falls[j * W + d] - target);
    }
    states[2][k] = sum;
  }

  /** Without a weight g, any finite numbers serve as {@code inG}. */
  private void advance(int i, int j, double[] inG) {
    int k = targets.vech().position(i, j);
    int at = q.at(i, j);
    double[] inB = changes[0].data();
    double[] inA = changes[1].data();
    double[] out = q.data();
    double b = weights[0];
    double a = weights[1];
    double g = weights[2];
    double target = targets.second()[k];
    double memory = states[0][k];
    double shocks = states[1][k];
    for (int d = 0; d < W; d++) {
      double excess = a * shocks + g * inG[at + d];
      out[at + d] = target + excess;
      inB[at + d] = memory;
      inA[at + d] = shocks;
      memory = b * memory + excess;
      shocks = b * shocks + (z[i * W + d] * z[j * W + d] - target);
    }
    states[0][k] = memory;
    states[1][k] = shocks;
  }

  private void whiten(Mahalanobis mahalanobis, int first) {
    double[] scales = Vectors.filled(W, 1);
    for (int i = 0; i < n; i++) {
      System.arraycopy(q.data(), q.at(i, i), y, i * W, W);
      kernels.batchScale(y, i * W, scales, 0);
    }
    for (int e = 0; e < y.length; e++) {
      precisions[e] = 1 / y[e];
      y[e] = z[e] * Math.sqrt(y[e]);
    }
    double[] volumes = new double[W];
    double[] distances = new double[W];
    q.invertRoot(whitener, volumes);
    whitener.times(y, white, false);
    kernels.batchDot(1, n, white, 0, W, white, 0, W, distances, 0);
    for (int d = 0; d < Math.min(W, residuals.numRows - first); d++) {
      mahalanobis.logDeterminants()[first + d] = volumes[d] - Math.log(scales[d]);
      mahalanobis.distances()[first + d] = distances[d];
    }
  }

  /** An entry below the diagonal stands for two. It uses up {@link #white}. */
  private void differentiate(
      MatrixBatch change, double[] inVolume, double[] inDistance, int first) {
    double[] x = change.data();
    double[] inverse = q.data();
    Arrays.fill(white, 0);
    for (int i = 0; i < n; i++) {
      int row = q.at(i, 0);
      int diagonal = q.at(i, i);
      kernels.batchDot(1, i, x, row, W, inverse, row, W, inVolume, first);
      kernels.batchDot(1, i, x, row, W, solved, 0, W, white, i * W);
      for (int d = 0; d < W; d++) {
        int e = i * W + d;
        double half = 0.5 * x[diagonal + d];
        inVolume[first + d] += half * (inverse[diagonal + d] - precisions[e]);
        white[e] += half * (solved[e] - y[e] * precisions[e]);
      }
    }
    kernels.batchDot(1, n, white, 0, W, solved, 0, W, inDistance, first);
  }
}
