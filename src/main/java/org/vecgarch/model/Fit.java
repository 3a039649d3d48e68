package org.vecgarch.model;

import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Step;

/**
 * A fitted model, with its in-sample log-likelihood and how the search went.
 *
 * @param lowerOptima the other local optima that the search reached, the most likely first. They
 *     have this fit's mean, and no effort of their own
 */
public record Fit(
    Model model,
    int observations,
    double logLikelihood,
    boolean converged,
    Effort effort,
    List<Step> steps,
    List<Fit> lowerOptima) {

  public Fit {
    steps = List.copyOf(steps);
    lowerOptima = List.copyOf(lowerOptima);
  }

  /** This fit, and then its {@link #lowerOptima}. */
  public List<Fit> optima() {
    return Stream.concat(Stream.of(this), lowerOptima.stream()).toList();
  }

  /** Akaike's criterion, 2k − 2·log L. */
  public double aic() {
    return 2.0 * model.freeParameters() - 2 * logLikelihood;
  }

  /** Schwarz's criterion, k·log T − 2·log L. */
  public double bic() {
    return model.freeParameters() * Math.log(observations) - 2 * logLikelihood;
  }
}
