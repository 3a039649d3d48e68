package org.vecgarch.model.internal.mean;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.margin.GarchFamily;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Adds a moving average to an autoregression, by each asset's conditional sum of squares. Where
 * returns are nearly white, a root of θ all but cancels one of φ, and there are optima all along
 * that ridge. So the search starts from several places on it.
 */
final class MovingAverage {
  private static final double[] COMMON_ROOTS = {0, -0.9, -0.5, 0.5, 0.9, 0.98};
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 200, 10);

  private MovingAverage() {}

  /**
   * With {@code weighted}, a day counts less where the variance is high, as it will in the
   * likelihood.
   */
  static Mean fit(Mean start, Panel panel, boolean weighted) {
    MeanTerms terms = start.terms();
    List<Mean> each =
        IntStream.range(0, panel.dimension())
            .mapToObj(
                i -> {
                  UnaryOperator<DMatrixRMaj> row = all -> Matrices.rows(all, i, i + 1);
                  return ofAsset(
                      new Mean(
                          List.of(start.level().get(i)),
                          new MeanTerms(
                              true,
                              row.apply(terms.lagLoadings()),
                              terms.regressors(),
                              row.apply(terms.loadings()),
                              row.apply(terms.shockLoadings()))),
                      panel.select(panel.assets().subList(i, i + 1)),
                      weighted);
                })
            .toList();
    Function<Function<MeanTerms, DMatrixRMaj>, DMatrixRMaj> stacked =
        part ->
            new DMatrixRMaj(
                each.stream().map(own -> part.apply(own.terms()).data).toArray(double[][]::new));
    return new Mean(
        each.stream().map(own -> own.level().get(0)).toList(),
        new MeanTerms(
            true,
            stacked.apply(MeanTerms::lagLoadings),
            terms.regressors(),
            stacked.apply(MeanTerms::loadings),
            stacked.apply(MeanTerms::shockLoadings)));
  }

  private static Mean ofAsset(Mean start, Panel panel, boolean weighted) {
    Design design = new Design(start, panel);
    double[] first = Gaps.known(Gaps.ofOneDay(start.shocks(panel).data));
    ToDoubleFunction<double[]> ofShocks =
        weighted
            ? garchLoss(first)
            : shocks -> shocks.length / 2.0 * Math.log(Vectors.dot(shocks, shocks));
    ToDoubleFunction<double[]> loss =
        changes -> {
          Mean mean = design.moved(changes);
          if (!Vectors.isFinite(changes) || !mean.terms().isStationary()) {
            return Double.POSITIVE_INFINITY;
          }
          return ofShocks.applyAsDouble(Gaps.known(Gaps.ofOneDay(mean.shocks(panel).data)));
        };
    double[] units =
        design.terms().stream()
            .mapToDouble(
                term -> Vectors.norm(first) / Vectors.norm(Gaps.known(design.variable(term))))
            .toArray();
    UnaryOperator<double[]> changes =
        x -> IntStream.range(0, x.length).mapToDouble(k -> x[k] * units[k]).toArray();
    Differentiable objective =
        (x, gradient) -> {
          Vectors.add(
              1, Information.slopes(x, near -> loss.applyAsDouble(changes.apply(near))), gradient);
          return loss.applyAsDouble(changes.apply(x));
        };
    Solution best =
        Arrays.stream(COMMON_ROOTS)
            .limit(start.terms().lags() == 0 ? 1 : COMMON_ROOTS.length)
            .mapToObj(
                root ->
                    IntStream.range(0, units.length)
                        .mapToDouble(k -> onRidge(start, design.terms().get(k), root) / units[k])
                        .toArray())
            .map(
                x ->
                    QuasiNewton.minimiseDensely(
                        objective,
                        x,
                        Vectors.filled(x.length, 1 / Math.sqrt(first.length)),
                        SETTINGS))
            .reduce(Solution::orBetter)
            .orElseThrow();
    return design.moved(changes.apply(best.point()));
  }

  /**
   * The change of a coefficient that leaves φ and θ with one root, the same in both. A root of zero
   * changes nothing.
   */
  private static double onRidge(Mean start, Design.Term term, double root) {
    double wanted = term.column() == 0 ? root : 0;
    return root == 0
        ? 0
        : switch (term.name()) {
          case MeanTerms.OWN_LAGS -> wanted - start.terms().lagLoadings().get(0, term.column());
          case MeanTerms.SHOCK_LAGS -> -wanted;
          default -> 0;
        };
  }

  /** Less a constant, that of a GARCH(1,1) with the parameters that suit some first shocks. */
  private static ToDoubleFunction<double[]> garchLoss(double[] first) {
    Margin margin =
        MarginFit.each(DMatrixRMaj.wrap(first.length, 1, first), GarchFamily.GARCH.form(), false)
            .set()
            .get(0);
    return shocks -> {
      double[] state = margin.start(Vectors.dot(shocks, shocks) / shocks.length);
      double sum = 0;
      for (double shock : shocks) {
        sum += Math.log(state[0]) + shock * shock / state[0];
        margin.observe(state, shock);
      }
      return sum / 2;
    };
  }
}
