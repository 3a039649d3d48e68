package org.vecgarch.model.internal.margin;

import java.util.List;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.MarginFamily;

/** The built-in margins. */
public enum GarchFamily implements MarginFamily {
  GARCH(new Garch(1, 0, 0), 1),
  GJR(new Gjr(1, 0, 0, 0), 3),
  EGARCH(new Egarch(0, 0, 0, 0, Egarch.GAUSSIAN_ABS_MEAN), 9);

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Every margin is immutable.
  private final FirstOrder firstOrder;

  private final double cost;

  GarchFamily(FirstOrder firstOrder, double cost) {
    this.firstOrder = firstOrder;
    this.cost = cost;
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  /** Its form without options. */
  public Margin form() {
    return firstOrder;
  }

  @Override
  public Margin form(Specification specification) {
    return firstOrder;
  }

  @Override
  public double cost(Specification specification) {
    return cost;
  }
}
