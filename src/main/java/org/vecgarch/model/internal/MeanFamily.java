package org.vecgarch.model.internal;

import java.util.List;
import java.util.Optional;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;

/** A form of the conditional mean that users choose by name. */
public interface MeanFamily extends Part {
  /** Whether it has a level, μ. */
  boolean hasLevel();

  /** Its terms with so many lags, and every coefficient at zero. */
  MeanTerms blank(int dimension, int lags, List<String> regressors, Specification specification);

  /** The name of the next simpler mean that it holds. Its fit never ends below that one's. */
  Optional<String> simpler();

  /** Such as "an AR(2) mean"; empty for none. */
  String describe(MeanTerms terms);

  @Override
  default List<String> holds() {
    return simpler().stream().toList();
  }

  default boolean hasLags() {
    return options().contains(Specification.LAGS);
  }
}
