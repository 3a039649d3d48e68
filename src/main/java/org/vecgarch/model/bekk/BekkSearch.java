package org.vecgarch.model.bekk;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.LinearLikelihood;
import org.vecgarch.model.likelihood.Tails;
import org.vecgarch.model.margin.Garch;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.QuasiNewton;
import org.vecgarch.optim.Solution;

/** The search for each form of BEKK on standardised assets, started from the simpler forms. */
final class BekkSearch {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-4, 3000, 60);

  /** Keeps the scale of an unknown on a face, where its score vanishes, from blowing up. */
  private static final double INFORMATION_FLOOR = 100;

  /** Weights of the stationarity barrier, in turn. The last is about what it can cost in log L. */
  private static final double[] BARRIER_WEIGHTS = {0.05, 0.002};

  /** The share of a symmetric fit's response that an asymmetric start gives to falls alone. */
  private static final double TO_FALLS = 0.4;

  private final DMatrixRMaj returns;
  private final Tails tails;
  private final Map<BekkEstimator, Solution> solved = new EnumMap<>(BekkEstimator.class);

  BekkSearch(DMatrixRMaj returns, Tails tails) {
    this.returns = returns;
    this.tails = tails;
  }

  Solution solve(BekkEstimator form) {
    if (!solved.containsKey(form)) {
      Solution found =
          form == BekkEstimator.SCALAR_BEKK
              ? scalar()
              : Arrays.stream(BekkEstimator.values())
                  .filter(form::adjoins)
                  .map(simpler -> from(simpler, form))
                  .reduce(Solution::orBetter)
                  .orElseThrow();
      solved.put(form, found);
    }
    return solved.get(form);
  }

  private Solution scalar() {
    int n = returns.numCols;
    BekkEstimator form = BekkEstimator.SCALAR_BEKK;
    BekkLayout layout = form.layout(n);
    DMatrixRMaj root = Matrices.root(Matrices.secondMoment(returns));
    return Stream.of(new Garch(0.01, 0.03, 0.96), new Garch(0.2, 0.1, 0.7))
        .map(
            start ->
                layout.pack(
                    Matrices.scaled(Math.sqrt(start.omega()), root),
                    form.expand(new double[] {Math.sqrt(start.alpha())}, n),
                    form.expand(new double[] {Math.sqrt(start.beta())}, n)))
        .map(start -> diagonal(layout, start))
        .reduce(Solution::orBetter)
        .orElseThrow();
  }

  /** Never worse than the simpler form. */
  private Solution from(BekkEstimator simpler, BekkEstimator form) {
    Solution earlier = solve(simpler);
    BekkLayout from = simpler.layout(returns.numCols);
    BekkLayout layout = form.layout(returns.numCols);
    double[] x = earlier.point();
    double[] same = layout.pack(from.c(x), from.a(x), from.b(x), from.g(x));
    // At G = 0 the gradient in G vanishes. This split keeps the persistence.
    double[] start =
        simpler.isAsymmetric() == form.isAsymmetric()
            ? same
            : layout.pack(
                from.c(x),
                Matrices.scaled(Math.sqrt(1 - TO_FALLS), from.a(x)),
                from.b(x),
                Matrices.scaled(Math.sqrt(2 * TO_FALLS), from.a(x)));
    Solution found = form.isFull() ? full(layout, start) : diagonal(layout, start);
    return found.orBetter(
        new Solution(same, earlier.value(), found.converged(), earlier.effort(), List.of()));
  }

  private Solution diagonal(BekkLayout layout, double[] start) {
    DiagonalLikelihood likelihood = new DiagonalLikelihood(layout, returns);
    Likelihood charted = likelihood.through(likelihood.stationary());
    double[] angles = likelihood.angles(start);
    Solution found =
        QuasiNewton.minimise(
            charted.objective(tails),
            angles,
            point -> charted.scales(point, tails, INFORMATION_FLOOR),
            SETTINGS);
    return new Solution(
        likelihood.stationary().point(found.point()),
        found.value(),
        found.converged(),
        found.effort(),
        List.of());
  }

  private Solution full(BekkLayout layout, double[] start) {
    FullChart chart = new FullChart(layout);
    LinearLikelihood linear = chart.likelihood(returns);
    Likelihood likelihood = linear.through(chart);
    // Back from the boundary, where the diagonal fit may have ended and the barrier is infinite.
    double[] x =
        layout.pack(
            layout.c(start),
            layout.a(start),
            Matrices.scaled(0.9995, layout.b(start)),
            layout.g(start));
    Effort effort = Effort.NONE;
    boolean converged = false;
    for (double weight : BARRIER_WEIGHTS) {
      Solution found =
          QuasiNewton.minimise(
              Likelihood.through(chart.guard(linear.objective(tails), weight), chart),
              x,
              point -> likelihood.scales(point, tails, INFORMATION_FLOOR),
              SETTINGS);
      x = found.point();
      effort = effort.plus(found.effort());
      converged = found.converged();
    }
    return new Solution(
        x,
        likelihood.at(x, tails, Density.Need.VALUE).density().value(),
        converged,
        effort,
        List.of());
  }
}
