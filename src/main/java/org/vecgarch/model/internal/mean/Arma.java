package org.vecgarch.model.internal.mean;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.MeanFamily;

/** Each asset on its own lags and its own earlier shocks. */
public final class Arma implements MeanFamily {
  private static final Option<Integer> SHOCK_LAGS =
      Option.whole("ma-lags", 1, 1, 12, "How many lags of the shocks");

  @Override
  public String id() {
    return "arma";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Specification.LAGS, SHOCK_LAGS, Specification.MEAN_ESTIMATOR);
  }

  @Override
  public void require(Specification specification) {
    if (specification.get(Specification.LAGS) == FitOptions.LAGS_BY_BIC) {
      throw new InputException(
          "BIC does not choose an ARMA's orders; give 'lags' and 'ma-lags', and set the fits side"
              + " by side with compare");
    }
  }

  @Override
  public boolean hasLevel() {
    return true;
  }

  @Override
  public MeanTerms blank(
      int dimension, int lags, List<String> regressors, Specification specification) {
    return new MeanTerms(
        true,
        new DMatrixRMaj(dimension, lags),
        regressors,
        new DMatrixRMaj(dimension, regressors.size()),
        new DMatrixRMaj(dimension, specification.get(SHOCK_LAGS)));
  }

  @Override
  public Optional<String> simpler() {
    return Optional.of(Autoregression.AR.id());
  }

  @Override
  public String describe(MeanTerms terms) {
    return "an ARMA(%s,%s) mean".formatted(terms.lags(), terms.shockLags());
  }
}
