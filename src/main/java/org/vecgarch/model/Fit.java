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

  /** Akaike's criterion, 2k − 2·log L. A model with a prior has no k, and so NaN. */
  public double aic() {
    return criterion(2);
  }

  /** Schwarz's criterion, k·log T − 2·log L, or NaN likewise. */
  public double bic() {
    return criterion(Math.log(observations));
  }

  private double criterion(double charge) {
    return model.dynamics().hasPrior()
        ? Double.NaN
        : charge * model.freeParameters() - 2 * logLikelihood;
  }
}
