package org.vecgarch.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.MatrixBatch;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Distribution;

/**
 * Minus the log-likelihood of returns as a function of their covariance path, with its first two
 * derivatives in that path. Paths are rows in vech form.
 */
public final class Density {
  private static final int W = Kernels.BATCH;

  /** Whether the slopes will be asked for: they cost time and memory. */
  public enum Need {
    VALUE,
    GRADIENT
  }

  private final int n;
  private final int days;
  private final double[] logDeterminants;
  private final double[] distances;

  /** H⁻¹z, one array a batch of days. */
  private final double[][] solved;

  private final Block path;

  /**
   * H⁻¹ by batch, worked out again for second derivatives: a gradient alone need not hold them all.
   */
  private final List<MatrixBatch> inverses = new ArrayList<>();

  private final Block slopes;
  private final Distribution distribution;
  private final double value;

  private Density(DMatrixRMaj returns, Block path, LawChoice tails, Need need) {
    n = returns.numCols;
    days = returns.numRows;
    logDeterminants = new double[days];
    distances = new double[days];
    solved = new double[(days + W - 1) / W][n * W];
    this.path = path;
    slopes = Block.padded(need == Need.VALUE ? 0 : days, path.columns());
    invert(returns, need);
    boolean defined = Vectors.isFinite(logDeterminants) && Vectors.isFinite(distances);
    distribution = defined ? tails.choose(n, distances, day -> 1) : Distribution.NORMAL;
    value = defined ? -Vectors.sum(logDensities()) : Double.POSITIVE_INFINITY;
    if (need != Need.VALUE) {
      subtractOuterProducts();
    }
  }

  public static Density of(DMatrixRMaj returns, Block path, LawChoice tails, Need need) {
    return new Density(returns, path, tails, need);
  }

  private void invert(DMatrixRMaj returns, Need need) {
    MatrixBatch covariance = new MatrixBatch(n);
    MatrixBatch whitener = new MatrixBatch(n);
    double[] z = new double[n * W];
    double[] white = new double[n * W];
    double[] lanes = new double[W];
    for (int b = 0; b < solved.length; b++) {
      int first = b * W;
      int count = Math.min(W, days - first);
      covariance.read(path, first);
      covariance.invertRoot(whitener, lanes);
      System.arraycopy(lanes, 0, logDeterminants, first, count);
      gather(returns.data, first, count, z);
      whitener.times(z, white, false);
      whitener.times(white, solved[b], true);
      dot(white, white, lanes);
      System.arraycopy(lanes, 0, distances, first, count);
      if (need != Need.VALUE) {
        covariance.setGram(whitener);
        covariance.writeHalfAdjoint(slopes, first);
      }
    }
  }

  private MatrixBatch inverse(int batch) {
    if (inverses.isEmpty()) {
      MatrixBatch whitener = new MatrixBatch(n);
      double[] unused = new double[W];
      for (int first = 0; first < days; first += W) {
        MatrixBatch inverse = new MatrixBatch(n);
        inverse.read(path, first);
        inverse.invertRoot(whitener, unused);
        inverse.setGram(whitener);
        inverse.mirror();
        inverses.add(inverse);
      }
    }
    return inverses.get(batch);
  }

  private void gather(double[] returns, int first, int count, double[] z) {
    for (int d = 0; d < count; d++) {
      for (int i = 0; i < n; i++) {
        z[i * W + d] = returns[(first + d) * n + i];
      }
    }
  }

  private void dot(double[] a, double[] b, double[] lanes) {
    Arrays.fill(lanes, 0);
    Kernels.best().batchDot(1, n, a, 0, W, b, 0, W, lanes, 0);
  }

  private void subtractOuterProducts() {
    double[] w = new double[n];
    for (int t = 0; t < days; t++) {
      subtractOuterProduct(t, w);
    }
  }

  private void subtractOuterProduct(int t, double[] w) {
    double[] out = slopes.data();
    double weight = distribution.weight(n, distances[t]);
    for (int i = 0; i < n; i++) {
      w[i] = solved[t / W][i * W + t % W];
    }
    int at = slopes.index(t, 0);
    for (int j = 0; j < n; j++) {
      double factor = weight * w[j];
      out[at++] -= 0.5 * factor * w[j];
      for (int i = j + 1; i < n; i++) {
        out[at++] -= factor * w[i];
      }
    }
  }

  /** Minus the log-likelihood; infinite if some covariance is not positive definite. */
  public double value() {
    return value;
  }

  public Distribution distribution() {
    return distribution;
  }

  public double[] logDensities() {
    return distribution.logDensities(n, logDeterminants, distances);
  }

  /** The derivative of the value in ν. */
  public double slopeInDegrees() {
    return -distribution.slope(n, distances, day -> 1);
  }

  /** Each day's g_t = ½ math*(H⁻¹ − κ w w'). */
  public Block slopes() {
    return slopes;
  }

  /** Multiplies each day's slope by a weight, so that the gradient is that of a weighted sum. */
  public void weighSlopes(IntToDoubleFunction weight) {
    for (int t = 0; t < days; t++) {
      double factor = weight.applyAsDouble(t);
      for (int e = slopes.index(t, 0); e < slopes.index(t + 1, 0); e++) {
        slopes.data()[e] *= factor;
      }
    }
  }

  /** Each day's √κ·H⁻¹z. */
  public Block weightedScores() {
    double[] out = new double[days * n];
    for (int t = 0; t < days; t++) {
      double root = Math.sqrt(distribution.weight(n, distances[t]));
      for (int i = 0; i < n; i++) {
        out[t * n + i] = root * solved[t / W][i * W + t % W];
      }
    }
    return Block.of(out, 0, days, n);
  }

  /** The weighted mean over days of H⁻¹, which is what the slopes and the scores add up to. */
  public DMatrixRMaj meanInverse(double[] weights) {
    Block scores = weightedScores();
    DMatrixRMaj weighted = scores.copy();
    CommonOps_DDRM.multRows(weights, weighted);
    DMatrixRMaj sum = Matrices.times(Block.of(weights, 0, 1, days), slopes);
    return Matrices.plus(
        Matrices.scaled(2.0 / days, Vech.of(n).vechAdjoint(sum.data, 0)),
        1.0 / days,
        Matrices.times(scores.transpose(), Block.of(weighted)));
  }

  /** Writes how the slopes change along a change of the path, at fixed ν. */
  public void slopeChanges(Block pathChange, Block out) {
    // The inverses are made on first use, which must not be by several threads.
    inverse(0);
    Workers.split(solved.length, (from, to) -> slopeChanges(pathChange, out, from, to));
  }

  private void slopeChanges(Block pathChange, Block out, int from, int to) {
    MatrixBatch change = new MatrixBatch(n);
    MatrixBatch product = new MatrixBatch(n);
    double[] u = new double[n * W];
    double[] lanes = new double[W];
    for (int b = from; b < to; b++) {
      change.read(pathChange, b * W);
      change.mirror();
      change.times(solved[b], u, false);
      dot(u, solved[b], lanes);
      product.setProduct(1, inverse(b), change, false);
      product.times(solved[b], u, false);
      if (!distribution.isNormal()) {
        discount(b, lanes, u);
      }
      change.setProduct(-1, product, inverse(b), true);
      change.addOuter(1, u, solved[b]);
      change.addOuter(1, solved[b], u);
      change.writeHalfAdjoint(out, b * W);
    }
  }

  /** Folds κ and its own change into u = H⁻¹·dH·w. */
  private void discount(int batch, double[] quadratic, double[] u) {
    for (int d = 0; d < Math.min(W, days - batch * W); d++) {
      double weight = distribution.weight(n, distances[batch * W + d]);
      double shift = 0.5 * weight * quadratic[d] / (distribution.degreesOfFreedom() + n);
      for (int e = d; e < u.length; e += W) {
        u[e] = weight * (u[e] - shift * solved[batch][e]);
      }
    }
  }

  public Mahalanobis mahalanobis() {
    return new Mahalanobis(n, logDeterminants, distances);
  }
}
