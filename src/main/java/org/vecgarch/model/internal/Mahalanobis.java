package org.vecgarch.model.internal;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;

/** Each day's log det H and e'H⁻¹e, which give its density under any distribution. */
@SuppressWarnings("ArrayRecordComponent") // Filled once, never compared.
public record Mahalanobis(int dimension, double[] logDeterminants, double[] distances) {
  public Mahalanobis(int dimension, int days) {
    this(dimension, new double[days], new double[days]);
  }

  /** Holds one day's covariance at a time. */
  public static Mahalanobis of(Dynamics dynamics, DMatrixRMaj shocks) {
    Mahalanobis mahalanobis = new Mahalanobis(shocks.numCols, shocks.numRows);
    CholeskyRoot root = new CholeskyRoot(shocks.numCols);
    CovariancePath.scan(
        dynamics, shocks, (t, today) -> mahalanobis.set(t, root, today, Matrices.row(shocks, t)));
    return mahalanobis;
  }

  /**
   * Leaves the root factored and the shock whitened. False, with NaN for the day, if the covariance
   * is not positive definite.
   */
  public boolean set(int day, CholeskyRoot root, double[] covariance, double[] shock) {
    boolean sound = root.factor(covariance);
    if (sound) {
      root.whiten(shock);
    }
    logDeterminants[day] = sound ? root.logDeterminant() : Double.NaN;
    distances[day] = sound ? Vectors.dot(shock, shock) : Double.NaN;
    return sound;
  }

  public boolean isDefined() {
    return Vectors.isFinite(logDeterminants) && Vectors.isFinite(distances);
  }

  public Distribution choose(LawChoice tails) {
    return tails.choose(dimension, distances, day -> 1);
  }

  public double[] logDensities(Distribution law) {
    return law.logDensities(dimension, logDeterminants, distances);
  }
}
