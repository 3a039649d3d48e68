package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Measurement;

/**
 * How a large shock to one asset changes the covariances of the days after it. The other assets
 * move as their correlation with the shocked one implies.
 *
 * @param level the covariance that the shock is measured by. Linear dynamics start from it, and
 *     others from their first day
 */
public record ImpulseResponses(
    Dynamics dynamics, DMatrixRMaj level, Optional<Measurement> measurement) {
  public static final int DAYS = 100;

  /** The days that a table shows. */
  public static final List<Integer> STEPS = List.of(1, 2, 5, 10, 20, 50, DAYS);

  /** In the asset's standard deviations. */
  public static final int SHOCK_SIZE = 3;

  /** From the long-run covariance of linear dynamics, or else the sample's. */
  public static ImpulseResponses of(Model model) {
    return new ImpulseResponses(
        model.dynamics(),
        Optional.of(model)
            .filter(any -> any.dynamics() instanceof LinearDynamics)
            .flatMap(Model::longRunCovariance)
            .orElse(model.basis().secondMoment()),
        model.measurement());
  }

  /** The day after a shock that came with the measure to be expected. */
  private Recursion after(double[] shock) {
    Recursion recursion = dynamics.start();
    measurement.ifPresent(own -> recursion.measure(own.expected(recursion.covariance(), shock)));
    recursion.observe(shock);
    return recursion;
  }

  private double[] shock(int asset, double size) {
    return Vectors.scaled(size / Math.sqrt(level.get(asset, asset)), Matrices.column(level, asset));
  }

  /**
   * The change in the expected covariances of some assets after a fall of one, against a day of the
   * expected size.
   */
  public CovariancePath to(int asset, int[] among) {
    double[] shock = shock(asset, -SHOCK_SIZE);
    int[] places = Vech.of(level.numRows).positions(among);
    DMatrixRMaj rows = new DMatrixRMaj(DAYS, places.length);
    if (dynamics instanceof LinearDynamics linear) {
      CommonOps_DDRM.extract(
          Diagnostics.impulseResponse(linear, level, shock, DAYS).vechRows(),
          IntStream.range(0, DAYS).toArray(),
          DAYS,
          places,
          places.length,
          rows);
      return CovariancePath.of(among.length, rows);
    }
    Recursion shocked = after(shock);
    Recursion baseline = dynamics.start();
    baseline.expect(baseline.covariance().clone());
    for (int day = 0; day < DAYS; day++) {
      double[] after = shocked.covariance().clone();
      double[] without = baseline.covariance().clone();
      for (int k = 0; k < places.length; k++) {
        rows.set(day, k, after[places[k]] - without[places[k]]);
      }
      shocked.expect(after);
      baseline.expect(without);
    }
    return CovariancePath.of(among.length, rows);
  }

  /**
   * Engle and Ng's news impact: an asset's next variance after each of some shocks, in its standard
   * deviations, on the sample's first day.
   */
  public double[] newsImpact(int asset, double[] sizes) {
    int place = Vech.of(level.numRows).position(asset, asset);
    return Arrays.stream(sizes)
        .map(size -> after(shock(asset, size)).covariance()[place])
        .toArray();
  }
}
