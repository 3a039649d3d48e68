package org.vecgarch.model.internal.risk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;

/**
 * What one asset's news does to another on the next row, as between markets that close at different
 * times. Daily covariances then add up to the wrong covariance of a longer sum.
 *
 * <p>The leading components of the standardised shocks are whitened, and their autocovariance is
 * split into directions with a variance ratio each. A ratio that noise could give is taken as one,
 * so within one market nothing changes.
 */
public final class LeadLag {
  private static final int MOST_COMPONENTS = 10;

  /** One wrong price, and its return, would otherwise pass for a lag. */
  private static final double LARGEST_SHOCK = 4;

  /**
   * Noise passes this many standard errors beyond its spectrum's edge in few samples of a thousand.
   */
  private static final double MARGIN = 2.5;

  private static final double LEAST_RATIO = 0.1;

  /** From the components to the assets, and back. */
  private final DMatrixRMaj colouring;

  private final DMatrixRMaj whitening;

  /** Of the components' autocovariance plus its transpose. */
  private final Spectrum lags;

  private final DMatrixRMaj moment;
  private final double edge;
  private final double limit;

  /** From each day's shocks over their own volatilities, with NaN in gaps. */
  public LeadLag(DMatrixRMaj standardised) {
    int days = standardised.numRows;
    DMatrixRMaj shocks = standardised.createLike();
    Arrays.setAll(
        shocks.data, e -> Math.max(-LARGEST_SHOCK, Math.min(LARGEST_SHOCK, standardised.data[e])));
    shocks =
        Matrices.mapColumns(
            shocks,
            (i, series) ->
                Gaps.orZero(
                    Vectors.plus(
                        series, -Vectors.mean(Gaps.known(series)), Vectors.filled(days, 1))));
    moment = Matrices.secondMoment(shocks);
    Spectrum same = Spectrum.of(moment);
    double[] values = same.values();
    int[] leading =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .limit(MOST_COMPONENTS)
            .mapToInt(k -> k)
            .filter(k -> values[k] > 1e-9 * same.largest())
            .toArray();
    double[] roots = Arrays.stream(leading).mapToDouble(k -> Math.sqrt(values[k])).toArray();
    DMatrixRMaj vectors = Matrices.columns(same.vectors(), leading);
    whitening = Matrices.divideColumns(vectors, roots);
    colouring = Matrices.times(vectors, CommonOps_DDRM.diag(roots));
    DMatrixRMaj white = Matrices.times(shocks, whitening);
    DMatrixRMaj later = Matrices.rows(white, 1, days);
    DMatrixRMaj earlier = Matrices.rows(white, 0, days - 1);
    lags =
        Spectrum.of(
            Matrices.scaled(
                2.0 / days, Matrices.symmetric(Matrices.transposedTimes(later, earlier))));
    // Volatility that the model leaves in the shocks adds to the noise.
    double clustering =
        IntStream.range(0, days - 1)
            .mapToDouble(
                t ->
                    Math.pow(
                        Vectors.norm(Matrices.row(later, t))
                            * Vectors.norm(Matrices.row(earlier, t))
                            / roots.length,
                        2))
            .average()
            .orElseThrow();
    double error = Math.sqrt(2 * Math.max(1, clustering) / days);
    edge = 2 * Math.sqrt(roots.length) * error;
    limit = edge + MARGIN * error;
  }

  /** Whether there is more than noise. */
  public boolean isFound() {
    return Math.max(lags.largest(), -lags.smallest()) > limit;
  }

  /**
   * Whether some pair's correlation over ten days is further from zero than one day's, by a tenth.
   */
  public boolean understatesCorrelations() {
    double[] daily = Matrices.correlation(moment).data;
    double[] summed =
        Matrices.correlation(
                Matrices.congruence(mixing(Vectors.filled(moment.numRows, 1), 10), moment))
            .data;
    return IntStream.range(0, daily.length)
        .anyMatch(e -> Math.abs(summed[e]) > Math.abs(daily[e]) + 0.1);
  }

  /**
   * The matrix that turns a sum of independent days, with these volatilities, into one with leads
   * and lags.
   */
  public DMatrixRMaj mixing(double[] volatilities, int days) {
    DMatrixRMaj change =
        lags.map(
            value -> {
              double shrunk =
                  Math.abs(value) > limit
                      ? Math.copySign(Math.sqrt(value * value - edge * edge), value)
                      : 0;
              return Math.sqrt(Math.max(LEAST_RATIO, 1 + (1 - 1.0 / days) * shrunk)) - 1;
            });
    DMatrixRMaj mixing =
        Matrices.shifted(1, 1, Matrices.times(colouring, change, Matrices.transpose(whitening)));
    return Matrices.times(
        CommonOps_DDRM.diag(volatilities), Matrices.divideColumns(mixing, volatilities));
  }
}
