package org.vecgarch.model.internal.bekk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.margin.Garch;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * The search for each form of BEKK on standardised assets: from the simpler forms' optima, and for
 * a full form also from random starts.
 */
final class BekkSearch {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-4, 3000, 60);

  /** Keeps the scale of an unknown on a face, where its score vanishes, from blowing up. */
  private static final double INFORMATION_FLOOR = 100;

  /** Weights of the stationarity barrier, in turn. The last is about what it can cost in log L. */
  private static final double[] BARRIER_WEIGHTS = {0.05, 0.002};

  /** The share of a symmetric fit's response that an asymmetric start gives to falls alone. */
  private static final double TO_FALLS = 0.4;

  /** How many of the random searches' optima are worked out in full. */
  static final int FINALISTS = 3;

  /** How far short of its optimum, in log L, a quick search may stop. */
  private static final double SHORTFALL = 1;

  private final DMatrixRMaj returns;
  private final LawChoice tails;
  private final long seed;
  private final int randomStarts;
  private final Map<BekkEstimator, List<Solution>> solved = new EnumMap<>(BekkEstimator.class);

  BekkSearch(DMatrixRMaj returns, LawChoice tails, long seed, int randomStarts) {
    this.returns = returns;
    this.tails = tails;
    this.seed = seed;
    this.randomStarts = randomStarts;
  }

  /** Where the searches ended. The best is never worse than a simpler form's. */
  List<Solution> solve(BekkEstimator form) {
    if (!solved.containsKey(form)) {
      Stream<Solution> nested =
          Arrays.stream(BekkEstimator.values())
              .filter(form::adjoins)
              .map(simpler -> from(simpler, form));
      List<Solution> found =
          new ArrayList<>(form == BekkEstimator.SCALAR_BEKK ? List.of(scalar()) : nested.toList());
      if (form.isFull() && randomStarts > 0) {
        found.addAll(fromRandomStarts(form.layout(returns.numCols), Solution.best(found)));
      }
      solved.put(form, found);
    }
    return solved.get(form);
  }

  /**
   * The best few. One that does not converge has found no optimum, and may be climbing towards a
   * singular covariance on some day, so only its effort counts.
   */
  private List<Solution> fromRandomStarts(BekkLayout layout, Solution known) {
    Distribution law = density(layout, known.point()).distribution();
    Solution[] quick = new Solution[randomStarts];
    Workers.split(
        randomStarts,
        (from, to) -> {
          RandomSearch search = new RandomSearch(layout, returns, law);
          for (int k = from; k < to; k++) {
            quick[k] = search.from(seed, k + 1);
            Progress.report((k + 1.0 - from) / (to - from + FINALISTS));
          }
        });
    Effort effort = Stream.of(quick).map(Solution::effort).reduce(Effort.NONE, Effort::plus);
    List<Solution> found = new ArrayList<>();
    double skipped = Double.NEGATIVE_INFINITY;
    int optima = 0;
    for (Solution finalist : Solution.distinct(List.of(quick), randomStarts)) {
      if (optima < FINALISTS && found.size() < 2 * FINALISTS && finalist.value() > skipped) {
        Solution end = full(layout, finalist.point());
        effort = effort.plus(end.effort());
        found.add(end.costing(Effort.NONE));
        int before = optima;
        optima = Solution.distinct(found, FINALISTS).size();
        // Quick searches that stop short of one optimum look like several.
        skipped = optima == before ? finalist.value() + SHORTFALL : skipped;
      }
    }
    found.removeIf(end -> !end.converged());
    found.add(known.costing(effort));
    return found;
  }

  /** From the one random start of this number. */
  Solution fromRandomStart(BekkEstimator form, int number) {
    BekkLayout layout = form.layout(returns.numCols);
    Solution quick = new RandomSearch(layout, returns, Distribution.NORMAL).from(seed, number);
    Solution end = full(layout, quick.point());
    return end.costing(end.effort().plus(quick.effort()));
  }

  /** A full form, from a model of any form. */
  Solution fromModel(BekkEstimator form, BekkMatrices model) {
    BekkLayout layout = form.layout(returns.numCols);
    // At G = 0 the gradient in G vanishes.
    boolean lacksG = form.isAsymmetric() && CommonOps_DDRM.elementMaxAbs(model.g()) == 0;
    BekkMatrices own = lacksG ? model.withLeverage(TO_FALLS) : model;
    return full(layout, layout.pack(own.stationary(1)));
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
    Solution earlier = Solution.best(solve(simpler));
    BekkLayout layout = form.layout(returns.numCols);
    BekkMatrices model = simpler.layout(returns.numCols).unpack(earlier.point());
    Solution found =
        form.isFull()
            ? fromModel(form, model)
            : diagonal(
                layout,
                layout.pack(
                    simpler.isAsymmetric() == form.isAsymmetric()
                        ? model
                        : model.withLeverage(TO_FALLS)));
    return found.orBetter(
        new Solution(
            layout.pack(model), earlier.value(), found.converged(), earlier.effort(), List.of()));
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
    return found.at(likelihood.stationary().point(found.point()));
  }

  private Density density(BekkLayout layout, double[] x) {
    FullChart chart = new FullChart(layout);
    return chart.likelihood(returns).at(chart.point(x), tails, Density.Need.VALUE).density();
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
    Differentiable objective =
        tails == LawChoice.NORMAL
            ? PairLikelihood.of(
                returns,
                Optional.of(AsymmetricDynamics.falls(returns))
                    .filter(any -> layout.form().isAsymmetric()),
                Distribution.NORMAL)
            : linear.objective(tails);
    Effort effort = Effort.NONE;
    boolean converged = false;
    for (double weight : BARRIER_WEIGHTS) {
      Solution found =
          QuasiNewton.minimise(
              Likelihood.through(chart.guard(objective, weight), chart),
              x,
              point -> likelihood.scales(point, tails, INFORMATION_FLOOR),
              SETTINGS);
      x = found.point();
      effort = effort.plus(found.effort());
      converged = found.converged();
    }
    return new Solution(x, density(layout, x).value(), converged, effort, List.of());
  }
}
