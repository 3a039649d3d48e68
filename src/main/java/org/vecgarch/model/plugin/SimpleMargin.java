package org.vecgarch.model.plugin;

import java.util.List;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.internal.likelihood.Box;

/**
 * A family of margins from some unknowns and a recursion. The recursion sees the series divided by
 * the root of its mean square, which the model keeps as the parameter {@code scale}.
 *
 * <p>Implement {@link MarginFamily} and {@link Margin} for an analytic gradient, exact forecasts or
 * several starts.
 */
public abstract class SimpleMargin implements MarginFamily {
  /** For subclasses. */
  protected SimpleMargin() {}

  /** Its parameters. */
  protected abstract List<Unknown> unknowns(Specification specification);

  /** The state on a first day with this variance. Its first entry is always the day's variance. */
  protected double[] start(double variance, Specification specification) {
    return new double[] {variance};
  }

  /** Moves a state on a day, given the values of the {@link #unknowns} and the day's shock. */
  protected abstract void observe(double[] values, double[] state, double shock);

  @Override
  public final Margin form(Specification specification) {
    Box box = new Box(unknowns(specification));
    return new ScaledMargin(this, specification, box, box.starts(), 1);
  }
}
