package org.vecgarch.model.internal.margin;

import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.model.plugin.Margin;

/** The form of margin that a specification names, and what it costs. */
public final class MarginForms {
  private MarginForms() {}

  public static Margin of(Specification specification) {
    Margin form = Registry.current().margins(specification).form(specification);
    return specification.sets(Specification.MEASURE) ? MeasuredMargin.around(form) : form;
  }

  public static Margin of(FitOptions options) {
    return of(options.specification())
        .fittedTo(
            options.regressors().columns(0, options.get(Specification.VARIANCE_REGRESSORS).size()));
  }

  /** How many numbers define one margin. */
  public static int entries(FitOptions options) {
    return of(options).names().size() + of(options).constantNames().size();
  }

  /** About what fitting one margin costs for each day of its series. */
  public static double seconds(FitOptions options, boolean student) {
    Specification specification = options.specification();
    return 1.5e-6
        * Registry.current().margins(specification).cost(specification)
        * (specification.sets(Specification.MEASURE) ? 6 : 1)
        * (student ? 4 : 1);
  }
}
