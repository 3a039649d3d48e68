package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Fits one series with unit mean square under a law of any family. It starts from the Gaussian and
 * the Student-t fit, whose searches have seen the likelihood's local optima. The coordinates are
 * the margin's, then the shape's.
 */
final class ShapeSearch implements Differentiable {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-6, 1000, 10);
  private static final double STEP = 1e-5;

  private final double[] series;
  private final Margin form;
  private final UnivariateLaw family;
  private final Box box;
  private final int size;
  private final VariancePath path;

  ShapeSearch(double[] series, Margin form, UnivariateLaw family) {
    this.series = series;
    this.form = form;
    this.family = family;
    box = new Box(family.family().shape());
    size = form.names().size();
    path = new VariancePath(series);
  }

  MarginSearch.Found find() {
    List<MarginSearch.Found> starts =
        Stream.of(true, false)
            .map(student -> new MarginSearch(series, form, student).find(List.of()))
            .toList();
    Solution best = Solution.best(starts.stream().map(start -> from(start.margin())).toList());
    return new MarginSearch.Found(
        form.at(Arrays.copyOf(best.point(), size)),
        law(best.point()),
        best.value(),
        best.converged(),
        starts.stream().map(MarginSearch.Found::effort).reduce(best.effort(), Effort::plus));
  }

  private Solution from(Margin start) {
    double[] x =
        Vectors.concatenate(
            start.coordinates(), box.angles(Laws.shape(family, standardised(start)).point()));
    if (!start.respondsToShocks()) {
      // Without a response β is not identified, and would only fit a drift from the first variance.
      return new Solution(x, evaluate(x, new double[x.length]), true, Effort.NONE, List.of());
    }
    double[] scales = Vectors.concatenate(form.scales(), Vectors.filled(x.length - size, 1));
    return QuasiNewton.minimiseDensely(
        this, x, Vectors.scaled(1 / Math.sqrt(series.length), scales), SETTINGS);
  }

  private UnivariateLaw law(double[] x) {
    return family.with(box.values(Arrays.copyOfRange(x, size, x.length)));
  }

  private double[] standardised(Margin margin) {
    path.forward(margin, 1);
    double[] z = new double[series.length];
    Arrays.setAll(z, t -> series[t] / Math.sqrt(path.variances[t]));
    return z;
  }

  /** Minus the log-likelihood. */
  @Override
  public double evaluate(double[] x, double[] gradient) {
    double[] own = Arrays.copyOf(x, size);
    Margin margin = form.at(own);
    UnivariateLaw law = law(x);
    double[] z = standardised(margin);
    double[] inVariances = new double[z.length];
    double value = 0;
    for (int t = 0; t < z.length; t++) {
      value += Math.log(path.variances[t]) / 2 - law.logDensity(z[t]);
      double slope = (law.logDensity(z[t] + STEP) - law.logDensity(z[t] - STEP)) / (2 * STEP);
      inVariances[t] = (1 + slope * z[t]) / (2 * path.variances[t]);
    }
    Vectors.add(
        1,
        Vectors.concatenate(
            form.pullBack(own, path.backward(margin, inVariances, new double[z.length])),
            Information.slopes(
                Arrays.copyOfRange(x, size, x.length),
                angles ->
                    -Arrays.stream(z).map(family.with(box.values(angles))::logDensity).sum())),
        gradient);
    return value;
  }
}
