package org.vecgarch.model;

import java.util.Collections;
import java.util.List;

/**
 * The constants of the VEC estimator. They apply to standardised returns.
 *
 * @param weights the paper's L1 to L6, for its own schemes
 * @param boundFactor K over the Frobenius norm of the second moment
 * @param tolerance the fall in the objective at which the paper's schemes stop
 * @param scoreLags the paper's k, after which per-day scores are truncated; 0 for exact scores
 */
public record VecSettings(
    Scheme scheme,
    Scale scale,
    List<Double> weights,
    Margins margins,
    double boundFactor,
    double tolerance,
    int maxSteps,
    int scoreLags) {

  /** The variants of the optimiser. */
  public enum Scheme {
    PATH,
    PAPER,
    PAPER_NO_BFGS
  }

  /** What the returns are divided by. The two bounds on norms depend on it. */
  public enum Scale {
    /** Each asset's own root mean square, so that no asset's units matter. */
    EACH,
    /** That of all assets together, as in the paper. */
    COMMON
  }

  /**
   * The paper's tolerances ε, by which each constraint is tightened.
   *
   * @param intercept ε_c, as a share of the second moment's smallest eigenvalue
   */
  public record Margins(
      double stationarity, double shock, double memory, double computability, double intercept) {}

  public VecSettings {
    weights = List.copyOf(weights);
  }

  /** The defaults of the keys under {@code vec}. */
  public static VecSettings standard() {
    return new VecSettings(
        Scheme.PATH,
        Scale.EACH,
        Collections.nCopies(6, 100.0),
        new Margins(1e-9, 0, 0, 1e-9, 1e-9),
        2,
        1e-5,
        1500,
        0);
  }

  /** With another variant of the optimiser. */
  public VecSettings withScheme(Scheme other) {
    return new VecSettings(
        other, scale, weights, margins, boundFactor, tolerance, maxSteps, scoreLags);
  }

  /** With another divisor of the returns. */
  public VecSettings withScale(Scale other) {
    return new VecSettings(
        scheme, other, weights, margins, boundFactor, tolerance, maxSteps, scoreLags);
  }
}
