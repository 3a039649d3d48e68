package org.vecgarch.model;

import java.util.List;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Step;

/** A fitted model, with its in-sample log-likelihood and how the search went. */
public record Fit(
    Model model,
    int observations,
    double logLikelihood,
    boolean converged,
    Effort effort,
    List<Step> steps) {

  public Fit {
    steps = List.copyOf(steps);
  }

  public double aic() {
    return 2.0 * model.freeParameters() - 2 * logLikelihood;
  }

  public double bic() {
    return model.freeParameters() * Math.log(observations) - 2 * logLikelihood;
  }
}
