package org.vecgarch.model.internal.mean;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.MeanFamily;

/** The means that are a regression on earlier returns, each of which holds the one before it. */
public enum Autoregression implements MeanFamily {
  ZERO(""),
  CONSTANT("a constant mean"),
  /** Each asset on its own lags. */
  AR("an AR(%s) mean"),
  /** Each asset on every asset's lags. */
  VAR("a VAR(%s) mean");

  private final String description;

  Autoregression(String description) {
    this.description = description;
  }

  /** Lists them. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public List<Option<?>> options() {
    return switch (this) {
      case ZERO -> List.of();
      case CONSTANT -> List.of(Specification.MEAN_ESTIMATOR);
      case AR, VAR -> List.of(Specification.LAGS, Specification.MEAN_ESTIMATOR);
    };
  }

  @Override
  public boolean holdsRegularly() {
    return true;
  }

  @Override
  public boolean hasLevel() {
    return this != ZERO;
  }

  @Override
  public MeanTerms blank(
      int dimension, int lags, List<String> regressors, Specification specification) {
    return new MeanTerms(
        lags == 0 || this != VAR,
        new DMatrixRMaj(dimension, this == VAR ? lags * dimension : lags),
        regressors,
        new DMatrixRMaj(dimension, regressors.size()));
  }

  @Override
  public Optional<String> simpler() {
    return Arrays.stream(values())
        .filter(other -> other.compareTo(this) < 0)
        .reduce((earlier, last) -> last)
        .map(Autoregression::id);
  }

  @Override
  public String describe(MeanTerms terms) {
    return description.formatted(terms.lags());
  }
}
