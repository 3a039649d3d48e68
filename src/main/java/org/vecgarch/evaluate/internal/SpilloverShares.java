package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;

/**
 * How much of each asset's response to past shocks is a response to each asset's: the weights of
 * the squared shocks in a model's ARCH(∞) form, for falls of one standard deviation.
 */
public final class SpilloverShares {
  private static final int LAGS = 250;

  private SpilloverShares() {}

  /** A row is the asset that receives, and adds up to one, or to zero if it responds to nothing. */
  public static DMatrixRMaj of(Model model) {
    int n = model.assets().size();
    double[] deviations = Matrices.deviations(model.basis().secondMoment());
    double[] unshocked = summedVariances(model, new double[n]);
    DMatrixRMaj shares = new DMatrixRMaj(n, n);
    for (int sender = 0; sender < n; sender++) {
      double[] shock = new double[n];
      shock[sender] = -deviations[sender];
      double[] shocked = summedVariances(model, shock);
      for (int i = 0; i < n; i++) {
        shares.set(i, sender, Math.max(0, shocked[i] - unshocked[i]));
      }
    }
    double[] totals = CommonOps_DDRM.sumRows(shares, null).data;
    CommonOps_DDRM.divideRows(
        Arrays.stream(totals).map(sum -> sum > 0 ? sum : 1).toArray(), shares);
    return shares;
  }

  /** Over the days after one shock, with none after it. */
  private static double[] summedVariances(Model model, double[] shock) {
    Vech vech = Vech.of(shock.length);
    Recursion recursion = model.dynamics().start();
    double[] sums = new double[shock.length];
    for (int lag = 0; lag < LAGS; lag++) {
      recursion.observe(lag == 0 ? shock : new double[shock.length]);
      double[] covariance = recursion.covariance();
      Arrays.setAll(sums, i -> sums[i] + covariance[vech.position(i, i)]);
    }
    return sums;
  }
}
