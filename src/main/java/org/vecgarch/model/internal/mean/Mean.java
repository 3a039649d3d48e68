package org.vecgarch.model.internal.mean;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;

/**
 * A conditional mean.
 *
 * @param level μ, or an empty list for zero
 */
public record Mean(List<Double> level, MeanTerms terms) {
  static Mean of(Model model) {
    return new Mean(model.basis().mean(), model.meanTerms());
  }

  double[] values() {
    return level.isEmpty()
        ? new double[terms.loadings().numRows]
        : level.stream().mapToDouble(Double::doubleValue).toArray();
  }

  DMatrixRMaj centred(Panel panel) {
    return Gaps.lessMean(panel.returns(), values());
  }

  public DMatrixRMaj shocks(Panel panel) {
    return terms.shocks(centred(panel), panel.regressors());
  }

  /** A simpler mean in this one's form, with zero for the coefficients that it lacks. */
  Mean holding(Mean simpler) {
    DMatrixRMaj own = simpler.terms.lagLoadings();
    DMatrixRMaj lags = terms.lagLoadings().createLike();
    for (int e = 0; e < own.getNumElements(); e++) {
      int asset = e / own.numCols;
      lags.set(
          asset, terms.own() ? e % own.numCols : e % own.numCols * own.numRows + asset, own.get(e));
    }
    return new Mean(
        Arrays.stream(simpler.values()).boxed().toList(),
        new MeanTerms(
            terms.own(),
            lags,
            terms.regressors(),
            simpler.terms.loadings(),
            terms.shockLoadings().createLike()));
  }
}
