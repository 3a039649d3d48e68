package org.vecgarch.model.bekk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Names;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.LinearLikelihood;
import org.vecgarch.model.likelihood.Stationarity;
import org.vecgarch.model.likelihood.Tails;
import org.vecgarch.model.likelihood.Theta;
import org.vecgarch.model.margin.Garch;
import org.vecgarch.optim.Differentiable;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.QuasiNewton;
import org.vecgarch.optim.Solution;

/** BEKK by likelihood on standardised assets, each form started from the simpler one. */
public enum BekkEstimator implements Estimator {
  SCALAR_BEKK,
  DIAGONAL_BEKK,
  BEKK;

  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-4, 10_000, 60);

  /** Keeps the scale of an unknown on a face, where its score vanishes, from blowing up. */
  private static final double INFORMATION_FLOOR = 100;

  /** Weights of the stationarity barrier, in turn. The last is about what it can cost in log L. */
  private static final double[] BARRIER_WEIGHTS = {0.05, 0.002};

  int loadingSize(int n) {
    return switch (this) {
      case SCALAR_BEKK -> 1;
      case DIAGONAL_BEKK -> n;
      case BEKK -> n * n;
    };
  }

  DMatrixRMaj expand(double[] entries, int n) {
    return switch (this) {
      case SCALAR_BEKK -> CommonOps_DDRM.diag(Vectors.filled(n, entries[0]));
      case DIAGONAL_BEKK -> CommonOps_DDRM.diag(entries);
      case BEKK -> DMatrixRMaj.wrap(n, n, entries);
    };
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  private BekkLayout layout(int n) {
    return new BekkLayout(this, Vech.of(n));
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    DMatrixRMaj moment = Matrices.secondMoment(shocks);
    double[] deviations = Matrices.deviations(moment);
    Solution solution = solve(Matrices.divideColumns(shocks, deviations), Tails.of(options));
    BekkLayout layout = layout(shocks.numCols);
    double[] x = solution.point().clone();
    List<Information.Label> labels = labels(layout, deviations);
    Arrays.setAll(x, k -> x[k] * labels.get(k).unit());
    DMatrixRMaj c = layout.c(x);
    double[] signs =
        IntStream.range(0, c.numRows).mapToDouble(i -> Math.copySign(1, c.get(i, i))).toArray();
    return Estimate.of(
        new BekkDynamics(
                this,
                Matrices.divideColumns(c, signs),
                positive(layout.a(x)),
                positive(layout.b(x)),
                moment)
            .withoutDrift(),
        solution);
  }

  /** A loading and its negative give the same model. */
  private static DMatrixRMaj positive(DMatrixRMaj m) {
    return CommonOps_DDRM.trace(m) < 0 ? Matrices.scaled(-1, m) : m;
  }

  private Solution solve(DMatrixRMaj returns, Tails tails) {
    int n = returns.numCols;
    BekkLayout layout = layout(n);
    if (this == SCALAR_BEKK) {
      DMatrixRMaj root = Matrices.root(Matrices.secondMoment(returns));
      return Stream.of(new Garch(0.01, 0.03, 0.96), new Garch(0.2, 0.1, 0.7))
          .map(
              start ->
                  layout.pack(
                      Matrices.scaled(Math.sqrt(start.omega()), root),
                      expand(new double[] {Math.sqrt(start.alpha())}, n),
                      expand(new double[] {Math.sqrt(start.beta())}, n)))
          .map(start -> diagonal(layout, returns, start, tails))
          .reduce(Solution::orBetter)
          .orElseThrow();
    }
    BekkEstimator simpler = this == BEKK ? DIAGONAL_BEKK : SCALAR_BEKK;
    Solution earlier = simpler.solve(returns, tails);
    BekkLayout from = simpler.layout(n);
    double[] start =
        layout.pack(from.c(earlier.point()), from.a(earlier.point()), from.b(earlier.point()));
    Solution found =
        this == BEKK
            ? full(layout, returns, start, tails)
            : diagonal(layout, returns, start, tails);
    return found.orBetter(
        new Solution(start, earlier.value(), found.converged(), earlier.effort(), List.of()));
  }

  private static Solution diagonal(
      BekkLayout layout, DMatrixRMaj returns, double[] start, Tails tails) {
    DiagonalLikelihood likelihood = new DiagonalLikelihood(layout, returns);
    Likelihood charted = likelihood.through(likelihood.stationary());
    double[] angles = likelihood.angles(start);
    Solution found =
        QuasiNewton.minimise(
            charted.objective(tails),
            angles,
            charted.scales(angles, tails, INFORMATION_FLOOR),
            SETTINGS);
    return new Solution(
        likelihood.stationary().point(found.point()),
        found.value(),
        found.converged(),
        found.effort(),
        List.of());
  }

  private static Solution full(
      BekkLayout layout, DMatrixRMaj returns, double[] start, Tails tails) {
    FullChart chart = new FullChart(layout);
    LinearLikelihood linear = LinearLikelihood.of(returns);
    Likelihood likelihood = linear.through(chart);
    // Back from the boundary, where the diagonal fit may have ended and the barrier is infinite.
    double[] x =
        layout.pack(layout.c(start), layout.a(start), Matrices.scaled(0.9995, layout.b(start)));
    Effort effort = Effort.NONE;
    boolean converged = false;
    for (double weight : BARRIER_WEIGHTS) {
      Differentiable stable =
          Stationarity.guard(linear.objective(tails), new Theta(layout.vech()), weight);
      Solution found =
          QuasiNewton.minimise(
              Likelihood.through(stable, chart),
              x,
              likelihood.scales(x, tails, INFORMATION_FLOOR),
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

  private List<Information.Label> labels(BekkLayout layout, double[] deviations) {
    Vech vech = layout.vech();
    int n = vech.dimension();
    List<Information.Label> labels = new ArrayList<>();
    for (int k = 0; k < vech.length(); k++) {
      labels.add(new Information.Label("C", vech.row(k), vech.column(k), deviations[vech.row(k)]));
    }
    for (String name : List.of("A", "B")) {
      for (int e = 0; e < layout.loadingSize(); e++) {
        labels.add(
            this == BEKK
                ? new Information.Label(name, e / n, e % n, deviations[e / n] / deviations[e % n])
                : new Information.Label(name, e, 0, 1));
      }
    }
    return labels;
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    int n = saved.dimension();
    Function<String, DMatrixRMaj> loading =
        name ->
            this == BEKK ? saved.matrix(name, n, n) : expand(saved.vector(name, loadingSize(n)), n);
    return new BekkDynamics(
        this,
        saved.matrix("C", n, n),
        loading.apply("A"),
        loading.apply("B"),
        saved.secondMoment());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    BekkDynamics dynamics = (BekkDynamics) model.dynamics();
    return Information.obstacles(model, shocks.numRows, activeConstraints(model, options))
        .orElseGet(
            () -> {
              BekkLayout layout = layout(shocks.numCols);
              double[] deviations = Matrices.deviations(dynamics.first());
              DMatrixRMaj returns = Matrices.divideColumns(shocks, deviations);
              List<Information.Label> labels = labels(layout, deviations);
              double[] x = layout.pack(dynamics.c(), dynamics.a(), dynamics.b());
              Arrays.setAll(x, k -> x[k] / labels.get(k).unit());
              Likelihood likelihood =
                  this == BEKK
                      ? LinearLikelihood.of(returns).through(new FullChart(layout))
                      : new DiagonalLikelihood(layout, returns);
              return Information.of(likelihood, x, model.distribution())
                  .errors(labels, "this model");
            });
  }

  @Override
  public long unpenalisedParameters(int dimension) {
    return Vech.length(dimension) + 2L * loadingSize(dimension);
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return (long) dimension * dimension + 2L * loadingSize(dimension);
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    Cost simple =
        Cost.ofEvaluations((this == SCALAR_BEKK ? 40.0 : 70.0) * (dimension + 2), dimension, days);
    return this == BEKK
        ? simple.plus(LinearLikelihood.cost(40.0 * dimension * (dimension + 2), dimension, days))
        : simple;
  }
}
