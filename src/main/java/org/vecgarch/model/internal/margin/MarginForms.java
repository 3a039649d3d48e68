package org.vecgarch.model.internal.margin;

import java.util.List;
import java.util.Optional;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Parameter;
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
    return of(options.specification()).fittedTo(options.regressors());
  }

  /** How many numbers define one margin. */
  public static int entries(FitOptions options) {
    return of(options).names().size() + of(options).constantNames().size();
  }

  /** About what fitting one margin costs for each day of its series. */
  public static double seconds(FitOptions options, FitOptions.Shocks shocks) {
    Specification specification = options.specification();
    return 1.5e-6
        * Registry.current().margins(specification).cost(specification)
        * (specification.sets(Specification.MEASURE) ? 6 : 1)
        * (shocks == FitOptions.Shocks.T ? 4 : 1);
  }

  /**
   * A model's own specification, or for one that states none, the margins that its parameters'
   * names tell.
   */
  public static Specification orGuessed(
      Optional<Specification> stated, List<Parameter> parameters) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    return stated.orElse(
        Specification.STANDARD.with(
            Specification.MARGINS,
            names.contains("abs_mean") ? "egarch" : names.contains("gamma") ? "gjr" : "garch"));
  }
}
