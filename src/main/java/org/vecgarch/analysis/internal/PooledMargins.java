package org.vecgarch.analysis.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.catalog.Models;

/**
 * A DCC to draw samples from. Estimated margins differ more than the true ones do, and a VEC takes
 * such differences for direction. So they are drawn together, as by James and Stein.
 */
final class PooledMargins {
  private final Model model;
  private final SavedParameters own;

  private PooledMargins(Model model) {
    this.model = model;
    own =
        new SavedParameters(
            model.parameters(), model.basis().secondMoment(), model.specification().orElseThrow());
  }

  /** They keep the share of their spread that chance does not explain. */
  static Refitted of(Refitted fit) {
    PooledMargins margins = new PooledMargins(fit.model());
    double kurtosis =
        Arrays.stream(fit.residuals().get().data).map(z -> z * z * z * z).average().orElseThrow();
    // Heavy tails inflate a Gaussian likelihood's ratio.
    double inflation = fit.model().law().equals(Distribution.NORMAL) ? (kurtosis - 1) / 2 : 1;
    double ratio =
        2 * (fit.logLikelihood() - margins.keeping(0).logLikelihood(fit.panel())) / inflation;
    double chance = (margins.own.has("gamma") ? 3.0 : 2.0) * (margins.own.dimension() - 1);
    return new Refitted(
        margins.keeping(ratio > chance ? Math.sqrt(1 - chance / ratio) : 0),
        fit.panel(),
        fit.options(),
        fit.estimator());
  }

  private double mean(String name) {
    return own.has(name) ? Vectors.mean(own.vector(name, own.dimension())) : 0;
  }

  /** Each asset keeps its level. */
  private double pooled(String name, int asset) {
    return name.equals("omega")
        ? own.secondMoment().get(asset, asset)
            * (1 - mean("alpha") - mean("beta") - mean("gamma") / 2)
        : mean(name);
  }

  private Model keeping(double share) {
    UnaryOperator<Parameter> drawn =
        one ->
            !one.name().matches("omega|alpha|beta|gamma")
                ? one
                : Parameter.of(
                    one.name(),
                    one.entries().stream()
                        .mapToDouble(
                            entry ->
                                share * entry.value()
                                    + (1 - share) * pooled(one.name(), entry.row()))
                        .toArray());
    return Models.of(
        model.name(),
        model.basis(),
        own.with(own.all().stream().map(drawn).toList()),
        model.meanTerms().regressors());
  }
}
