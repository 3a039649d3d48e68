package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;

/**
 * Each day's log det H and e'H⁻¹e, which give its density under any distribution.
 *
 * @param seen how many assets each day has, which with gaps is not always the dimension
 */
@SuppressWarnings("ArrayRecordComponent") // Filled once, never compared.
public record Mahalanobis(int dimension, double[] logDeterminants, double[] distances, int[] seen) {
  public Mahalanobis(int dimension, double[] logDeterminants, double[] distances) {
    this(dimension, logDeterminants, distances, new int[distances.length]);
    Arrays.fill(seen, dimension);
  }

  public Mahalanobis(int dimension, int days) {
    this(dimension, new double[days], new double[days]);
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

  public void set(int t, GapFilter.Seen day) {
    seen[t] = day.assets().length;
    logDeterminants[t] = day.logDeterminant();
    distances[t] = day.distance();
  }

  private boolean isWhole() {
    for (int count : seen) {
      if (count != dimension) {
        return false;
      }
    }
    return true;
  }

  public boolean isDefined() {
    return Vectors.isFinite(logDeterminants) && Vectors.isFinite(distances);
  }

  public Distribution choose(LawChoice tails) {
    if (tails != LawChoice.STUDENT || isWhole()) {
      return tails.choose(dimension, distances, day -> 1);
    }
    return Distribution.bestStudent(
        law ->
            IntStream.range(0, seen.length)
                .mapToDouble(t -> law.slope(seen[t], new double[] {distances[t]}, day -> 1))
                .sum());
  }

  public double[] logDensities(Distribution law) {
    return isWhole()
        ? law.logDensities(dimension, logDeterminants, distances)
        : IntStream.range(0, seen.length)
            .mapToDouble(
                t ->
                    law.logDensities(
                            seen[t],
                            new double[] {logDeterminants[t]},
                            new double[] {distances[t]})[0])
            .toArray();
  }
}
