package org.vecgarch.model;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.likelihood.Tails;

/** Each day's log det H and e'H⁻¹e, which give its density under any distribution. Internal. */
@SuppressWarnings("ArrayRecordComponent") // Filled once, never compared.
public record Misfits(int dimension, double[] logDeterminants, double[] distances) {
  public Misfits(int dimension, int days) {
    this(dimension, new double[days], new double[days]);
  }

  /** Holds one day's covariance at a time. */
  public static Misfits of(Dynamics dynamics, DMatrixRMaj shocks) {
    Misfits misfits = new Misfits(shocks.numCols, shocks.numRows);
    CholeskyRoot root = new CholeskyRoot(shocks.numCols);
    CovariancePath.scan(
        dynamics, shocks, (t, today) -> misfits.set(t, root, today, Matrices.row(shocks, t)));
    return misfits;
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

  public Distribution choose(Tails tails) {
    return tails.choose(dimension, distances, day -> 1);
  }

  public double[] logDensities(Distribution law) {
    return law.logDensities(dimension, logDeterminants, distances);
  }
}
