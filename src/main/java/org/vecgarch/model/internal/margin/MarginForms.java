package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.plugin.Margin;

/** The forms of margin, by the names that users give them. */
public final class MarginForms {
  private MarginForms() {}

  public static Margin of(FitOptions.Margins form) {
    return switch (form) {
      case GARCH -> new Garch(1, 0, 0);
      case GJR -> new Gjr(1, 0, 0, 0);
      case EGARCH -> new Egarch(0, 0, 0, 0, Egarch.GAUSSIAN_ABS_MEAN);
    };
  }

  /** The form with the most parameters that a saved model has all of. */
  public static FitOptions.Margins among(List<Parameter> parameters) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    return Arrays.stream(FitOptions.Margins.values())
        .filter(
            form ->
                names.containsAll(of(form).names()) && names.containsAll(of(form).constantNames()))
        .max(Comparator.comparingInt(MarginForms::entries))
        .orElse(FitOptions.Margins.GARCH);
  }

  /** How many numbers define one margin. */
  public static int entries(FitOptions.Margins form) {
    return of(form).names().size() + of(form).constantNames().size();
  }

  /** About what fitting one margin costs for each day of its series. */
  public static double seconds(FitOptions.Margins form, FitOptions.Shocks shocks) {
    return 1.5e-6
        * switch (form) {
          case GARCH -> 1;
          case GJR -> 3;
          case EGARCH -> 9;
        }
        * (shocks == FitOptions.Shocks.T ? 4 : 1);
  }
}
