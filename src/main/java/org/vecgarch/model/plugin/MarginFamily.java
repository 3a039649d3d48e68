package org.vecgarch.model.plugin;

import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;

/**
 * A model of one series' variance, which {@code --margins} gives to the correlation and factor
 * models.
 */
public interface MarginFamily extends Part {
  /** Any margin of the form that these options ask for. */
  Margin form(Specification specification);

  /** About what fitting one Gaussian margin costs, in GARCH(1,1) fits. */
  default double cost(Specification specification) {
    return 50;
  }
}
