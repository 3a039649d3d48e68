package org.vecgarch.analysis;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;

/**
 * Diebold and Yilmaz's table: whose shocks make up the variance of each asset's forecast error.
 * That of a VAR mean is by the generalised decomposition, which does not depend on the assets'
 * order.
 *
 * @param shares in per cent; a row is the asset that receives, and adds up to 100
 */
public record Connectedness(List<String> assets, int horizon, DMatrixRMaj shares) {
  private static final int HORIZON = 10;

  static Optional<Connectedness> of(Model model) {
    if (model.meanTerms().own() || model.assets().size() < 2) {
      return Optional.empty();
    }
    DMatrixRMaj shares =
        Decomposition.GENERALISED.shares(
            model.meanTerms().companion(), model.basis().secondMoment(), HORIZON);
    return Optional.of(new Connectedness(model.assets(), HORIZON, shares));
  }

  /** The share of an asset's variance that others' shocks make up. */
  public double fromOthers(int asset) {
    return 100 - shares.get(asset, asset);
  }

  /** The sum of an asset's shares in the others' variances. */
  public double toOthers(int asset) {
    return Vectors.sum(Matrices.column(shares, asset)) - shares.get(asset, asset);
  }

  /** What an asset sends, less what it receives. */
  public double net(int asset) {
    return toOthers(asset) - fromOthers(asset);
  }

  /** The mean share that comes from other assets. */
  public double total() {
    return 100 - CommonOps_DDRM.trace(shares) / assets.size();
  }
}
