package org.vecgarch.model;

import java.util.Collections;
import java.util.List;

/**
 * The constants of the VEC estimator. They apply to returns divided by their root mean square.
 *
 * @param weights the paper's L1 to L6, for its own schemes
 * @param boundFactor K over the Frobenius norm of the second moment
 * @param tolerance the fall in the objective at which the paper's schemes stop
 * @param scoreLags the paper's k, after which per-day scores are truncated; 0 for exact scores
 */
public record VecSettings(
    Scheme scheme,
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
        Collections.nCopies(6, 100.0),
        new Margins(1e-9, 0, 0, 1e-9, 1e-9),
        2,
        1e-5,
        1500,
        0);
  }

  /** With another variant of the optimiser. */
  public VecSettings withScheme(Scheme other) {
    return new VecSettings(other, weights, margins, boundFactor, tolerance, maxSteps, scoreLags);
  }
}
