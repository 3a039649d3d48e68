package org.vecgarch.evaluate;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.margin.Margin;
import org.vecgarch.model.margin.MarginPaths;
import org.vecgarch.model.margin.Margins;

/**
 * The score test that falls move each asset's GARCH(1,1) variance as rises do: GJR's γ = 0. It
 * rests on the symmetric fit alone, so it holds where an asymmetric one ends on a bound or, as a
 * BEKK's G = 0, cannot be tested by its estimate.
 */
public final class Asymmetry {
  private final double[] scores;
  private final DMatrixRMaj covariance;

  /** {@code margins} are the symmetric fits of the shocks' columns. */
  public Asymmetry(Margins margins, DMatrixRMaj shocks) {
    MarginPaths paths = new MarginPaths(margins, shocks);
    DMatrixRMaj surprises = shocks.createLike();
    DMatrixRMaj directions = shocks.createLike();
    scores = new double[shocks.numCols];
    for (int i = 0; i < scores.length; i++) {
      double[] direction = direction(margins.get(i), paths, shocks, i);
      for (int t = 0; t < shocks.numRows; t++) {
        surprises.set(t, i, shocks.get(t, i) * shocks.get(t, i) / paths.variance(t, i) - 1);
        directions.set(t, i, direction[t]);
        scores[i] += surprises.get(t, i) * direction[t];
      }
    }
    covariance =
        CommonOps_DDRM.elementMult(
            Matrices.secondMoment(surprises),
            Matrices.transposedTimes(directions, directions),
            null);
  }

  /** How γ would move each day's log-variance, beyond what ω, α and β can. */
  private static double[] direction(
      Margin margin, MarginPaths paths, DMatrixRMaj shocks, int asset) {
    double memory = margin.values()[margin.names().indexOf("beta")];
    double[][] slopes = new double[4][shocks.numRows];
    double[] sums = new double[4];
    for (int t = 1; t < shocks.numRows; t++) {
      double shock = shocks.get(t - 1, asset);
      double[] news = {
        1, shock * shock, paths.variance(t - 1, asset), shock < 0 ? shock * shock : 0
      };
      for (int k = 0; k < sums.length; k++) {
        sums[k] = news[k] + memory * sums[k];
        slopes[k][t] = sums[k] / paths.variance(t, asset);
      }
    }
    // Gram–Schmidt. A constant variance makes β's slope a copy of ω's, which is passed over.
    double[] lengths = Arrays.stream(slopes).mapToDouble(Vectors::norm).toArray();
    for (int k = 0; k < 3; k++) {
      double length = Vectors.norm(slopes[k]);
      for (int later = k + 1; later < 4 && length > 1e-8 * lengths[k]; later++) {
        Vectors.add(
            -Vectors.dot(slopes[k], slopes[later]) / (length * length), slopes[k], slopes[later]);
      }
    }
    return Vectors.norm(slopes[3]) > 1e-8 * lengths[3] ? slopes[3] : new double[shocks.numRows];
  }

  public TestResult of(int asset) {
    return TestResult.chiSquared(scores[asset] * scores[asset] / covariance.get(asset, asset), 1);
  }

  public TestResult jointly() {
    return TestResult.wald(scores, covariance);
  }
}
