package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Law;

/**
 * What a {@link Filter} knows of the shocks in {@link Gaps gaps}. A shock that is not seen is
 * latent. Given the day's H, a Kalman filter finds the mean and covariance of the day's shocks
 * conditional on what was seen, and carries each paused asset's move since its last quote to its
 * next one.
 */
public final class GapFilter {
  private final Vech vech;
  private final boolean[] entered;

  /**
   * The assets that have entered and had no quote yesterday, with the moments of their moves since.
   */
  private int[] paused = {};

  private double[] carriedMean = {};
  private DMatrixRMaj carried = new DMatrixRMaj(0, 0);
  private CholeskyRoot root = new CholeskyRoot(0);

  /**
   * What was seen on one day, and what follows for that day's shocks.
   *
   * @param assets those with a quote
   * @param innovations their moves, less what was expected of them
   * @param variance the vech of the innovations' covariance
   * @param distance their Mahalanobis distance; NaN if that covariance is singular
   * @param uncertainty the vech of the shocks' covariance about their {@code mean}
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  public record Seen(
      int[] assets,
      double[] innovations,
      double[] variance,
      double logDeterminant,
      double distance,
      double[] mean,
      double[] uncertainty) {
    public double logDensity(Law law) {
      if (assets.length == 0) {
        return 0;
      }
      return law.elliptical()
          .map(
              fast ->
                  fast.logDensities(
                          assets.length, new double[] {logDeterminant}, new double[] {distance})[0])
          .orElseGet(() -> law.marginal(assets).logDensity(variance, innovations));
    }
  }

  public GapFilter(int dimension) {
    vech = Vech.of(dimension);
    entered = new boolean[dimension];
  }

  /** A filter in the same state, which moves on apart from this one. */
  GapFilter copy() {
    GapFilter other = new GapFilter(entered.length);
    System.arraycopy(entered, 0, other.entered, 0, entered.length);
    other.paused = paused;
    other.carriedMean = carriedMean;
    other.carried = carried;
    return other;
  }

  /** What each paused asset is expected to have moved since its last quote. */
  public double[] pendingMean() {
    return Vectors.spread(carriedMean, paused, entered.length, 0);
  }

  /** The vech of the covariance of those moves. */
  public double[] pendingCovariance() {
    return Vectors.spread(
        Vech.of(paused.length).vech(carried), vech.positions(paused), vech.length(), 0);
  }

  /** Whether a day is whole and follows no pause, so that there is nothing to work out. */
  boolean passes(double[] shock) {
    boolean isWhole = paused.length == 0 && !Gaps.any(shock);
    if (isWhole) {
      Arrays.fill(entered, true);
    }
    return isWhole;
  }

  /** Moves the filter alone on by a day, given its H. */
  public Seen see(double[] covariance, double[] shock) {
    int n = shock.length;
    int[] place = new int[n];
    Arrays.fill(place, -1);
    IntStream.range(0, paused.length).forEach(k -> place[paused[k]] = k);
    int[] seen = Gaps.seen(shock);
    int[] open =
        IntStream.range(0, n).filter(i -> Double.isNaN(shock[i]) || place[i] >= 0).toArray();
    int[] waiting =
        IntStream.range(0, n).filter(i -> Double.isNaN(shock[i]) && entered[i]).toArray();
    IntToDoubleFunction expected = i -> place[i] < 0 ? 0 : carriedMean[place[i]];
    Entries today = (i, j) -> covariance[vech.position(i, j)];
    Entries since =
        (i, j) ->
            today.at(i, j)
                + (place[i] < 0 || place[j] < 0 ? 0 : carried.unsafe_get(place[i], place[j]));

    double[] innovations =
        Arrays.stream(seen).mapToDouble(i -> shock[i] - expected.applyAsDouble(i)).toArray();
    double[] variance = since.vech(seen);
    root = root.order() == seen.length ? root : new CholeskyRoot(seen.length);
    boolean sound = root.factor(variance);
    // A singular covariance tells nothing of the other assets.
    int[] used = sound ? seen : new int[0];
    double[] white = Arrays.copyOf(innovations, used.length);
    if (sound) {
      root.whiten(white);
    }
    Moments shocks = conditional(today, open, used, white);
    Moments moves = conditional(since, waiting, used, white);

    double[] mean = shock.clone();
    double[] uncertainty = new double[covariance.length];
    for (int a = 0; a < open.length; a++) {
      mean[open[a]] = shocks.mean[a];
      for (int b = 0; b <= a; b++) {
        uncertainty[vech.position(open[a], open[b])] = shocks.covariance.unsafe_get(a, b);
      }
    }
    carriedMean =
        Vectors.plus(Arrays.stream(waiting).mapToDouble(expected).toArray(), 1, moves.mean);
    carried = moves.covariance;
    paused = waiting;
    Arrays.stream(seen).forEach(i -> entered[i] = true);
    return new Seen(
        seen,
        innovations,
        variance,
        sound ? root.logDeterminant() : Double.NaN,
        sound ? Vectors.dot(white, white) : Double.NaN,
        mean,
        uncertainty);
  }

  /** A symmetric matrix, by the assets' places. */
  private interface Entries {
    double at(int i, int j);

    default DMatrixRMaj part(int[] rows, int[] columns) {
      DMatrixRMaj out = new DMatrixRMaj(rows.length, columns.length);
      for (int a = 0; a < rows.length; a++) {
        for (int b = 0; b < columns.length; b++) {
          out.unsafe_set(a, b, at(rows[a], columns[b]));
        }
      }
      return out;
    }

    default double[] vech(int[] chosen) {
      double[] out = new double[Vech.length(chosen.length)];
      int k = 0;
      for (int b = 0; b < chosen.length; b++) {
        for (int a = b; a < chosen.length; a++) {
          out[k++] = at(chosen[b], chosen[a]);
        }
      }
      return out;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  private record Moments(double[] mean, DMatrixRMaj covariance) {}

  /** Of some latent variables, given their covariances with each other and with the innovations. */
  private Moments conditional(Entries prior, int[] latent, int[] seen, double[] white) {
    DMatrixRMaj own = prior.part(latent, latent);
    if (latent.length == 0 || seen.length == 0) {
      return new Moments(new double[latent.length], own);
    }
    DMatrixRMaj loadings = prior.part(latent, seen);
    root.whitenRows(loadings);
    return new Moments(
        Matrices.times(loadings, white),
        Matrices.plus(own, -1, Matrices.timesTransposed(loadings, loadings)));
  }
}
