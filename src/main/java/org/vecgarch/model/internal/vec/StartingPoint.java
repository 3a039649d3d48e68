package org.vecgarch.model.internal.vec;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.internal.dcc.DccEstimator;
import org.vecgarch.model.internal.ewma.EwmaEstimator;
import org.vecgarch.model.internal.factor.FactorEstimator;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.bregman.PathScheme;

/** A feasible θ to start the likelihood fit from, the first μ that suits it, and what it cost. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
record StartingPoint(double[] theta, double firstMu, Effort effort) {
  private static final List<Estimator> PRELIMINARY =
      List.of(
          FactorEstimator.OGARCH,
          FactorEstimator.GOGARCH,
          FactorEstimator.ICA,
          DccEstimator.DCC,
          new EwmaEstimator());

  /**
   * A saved VEC is to be refined, not forgotten, so it gets little of the interior and a small μ.
   */
  private static final double SAVED_SHARE = 0.01;

  /** The least-squares solution hugs the boundary, so it gets this share of the interior point. */
  private static final double INTERIOR_SHARE = 0.1;

  private static final String FIRST_MU = "mu-";

  /** Starts that differ only in their first μ share a point, which {@code known} keeps by name. */
  static StartingPoint of(
      VecProblem problem,
      DMatrixRMaj shocks,
      FitOptions options,
      Map<String, StartingPoint> known) {
    Start start = options.start();
    if (start.saved().isPresent()) {
      return saved(problem, shocks, start.saved().get());
    }
    int cut = start.name().indexOf(FIRST_MU);
    Start plain =
        cut < 0 ? start : cut == 0 ? Start.INTERIOR : Start.of(start.name().substring(0, cut - 1));
    boolean paid = known.containsKey(plain.name());
    StartingPoint point =
        known.computeIfAbsent(plain.name(), name -> of(problem, shocks, options.withStart(plain)));
    return new StartingPoint(
        point.theta,
        cut < 0
            ? point.firstMu
            : Double.parseDouble(start.name().substring(cut + FIRST_MU.length())),
        paid ? Effort.NONE : point.effort);
  }

  /** Of a start without a μ in its name. */
  static StartingPoint of(VecProblem problem, DMatrixRMaj shocks, FitOptions options) {
    Start start = options.start();
    if (start.randomNumber().isPresent()) {
      return new StartingPoint(
          random(problem, Digest.random(options.seed(), start.name())), 1, Effort.NONE);
    }
    return PRELIMINARY.stream()
        .filter(estimator -> estimator.id().equals(start.name()))
        .findFirst()
        .map(
            estimator ->
                leastSquares(
                    problem,
                    problem.returns(),
                    Vectors.filled(shocks.numCols, 1),
                    estimator
                        .estimate(
                            problem.returns(),
                            options
                                .with(Specification.DISTRIBUTION, "normal")
                                .with(Specification.JOINT, "false")
                                .with("components", "covariance"))
                        .dynamics()))
        .orElseGet(() -> new StartingPoint(interior(problem), 1, Effort.NONE));
  }

  /** A = 0.1·J, B = 0.6·J and c = 0.3·vech(H_1), where J is H ↦ tr(H)·I/n. */
  static double[] interior(VecProblem problem) {
    Vech vech = problem.layout().vech();
    double[] identity = vech.vech(CommonOps_DDRM.identity(vech.dimension()));
    DMatrixRMaj trace = Matrices.scaled(1.0 / vech.dimension(), Matrices.outer(identity, identity));
    double[] theta =
        problem
            .layout()
            .pack(
                Matrices.scaled(0.1, trace),
                Matrices.scaled(0.6, trace),
                Vectors.scaled(0.3, vech.vech(Matrices.secondMoment(problem.returns()))));
    if (!problem.isFeasible(theta)) {
      throw new InputException(
          "the tolerances or the bound in the 'vec' settings exclude the interior starting point;"
              + " make the tolerances smaller or the bound larger");
    }
    return theta;
  }

  private static double[] mixed(VecProblem problem, double[] theta, double share) {
    return Vectors.plus(Vectors.scaled(1 - share, theta), share, interior(problem));
  }

  private static StartingPoint saved(VecProblem problem, DMatrixRMaj shocks, Model model) {
    if (model.dynamics() instanceof VecDynamics vec) {
      double[] theta = mixed(problem, problem.theta(vec), SAVED_SHARE);
      if (problem.isFeasible(theta)) {
        return new StartingPoint(theta, SAVED_SHARE, Effort.NONE);
      }
    }
    return leastSquares(problem, shocks, problem.units(), model.dynamics());
  }

  /** {@code units} take the dynamics' own shocks to the problem's. */
  private static StartingPoint leastSquares(
      VecProblem problem, DMatrixRMaj shocks, double[] units, Dynamics dynamics) {
    DMatrixRMaj path =
        Matrices.divideColumns(
            CovariancePath.of(dynamics, shocks).vechRows(), problem.layout().vech().outer(units));
    PathRegression objective = new PathRegression(problem.returns(), path);
    double[] interior = interior(problem);
    // The sum of squares has no natural scale: take μ and the gap from where it starts.
    double scale = objective.at(interior).value();
    // This search is a small part of the fit, so it reports no progress.
    Solution solution =
        Progress.watch(
            share -> {},
            () ->
                PathScheme.minimise(
                    objective,
                    problem.constraints(),
                    interior,
                    new PathScheme.Settings(
                        1e-3 * scale, 1e-3 * scale, 200, VecProblem.splits(shocks.numCols))));
    return new StartingPoint(
        mixed(problem, solution.point(), INTERIOR_SHARE), 1, solution.effort());
  }

  /**
   * Sums of maps H ↦ (v'Hv)·u u', which all lie in the cone, at random sizes inside the norm ball.
   */
  private static double[] random(VecProblem problem, RandomGenerator random) {
    Theta layout = problem.layout();
    double shock = 0.02 + 0.18 * random.nextDouble();
    double memory = (0.5 + 0.48 * random.nextDouble()) * (1 - shock);
    double[] level = layout.vech().vech(Matrices.secondMoment(problem.returns()));
    double[] theta =
        layout.pack(
            randomLoading(layout.vech(), shock, random),
            randomLoading(layout.vech(), memory, random),
            Vectors.scaled(1 - shock - memory, level));
    double share = INTERIOR_SHARE;
    while (!problem.isFeasible(mixed(problem, theta, share))) {
      share = (1 + share) / 2;
    }
    return mixed(problem, theta, share);
  }

  private static DMatrixRMaj randomLoading(Vech vech, double norm, RandomGenerator random) {
    DMatrixRMaj sum = new DMatrixRMaj(vech.length(), vech.length());
    for (int k = 0; k < vech.dimension() + 1; k++) {
      double[] u = DoubleStream.generate(random::nextGaussian).limit(vech.dimension()).toArray();
      double[] v = Arrays.stream(u).map(entry -> entry + 0.5 * random.nextGaussian()).toArray();
      Vectors.add(
          1, Matrices.outer(vech.outer(u), vech.mathAdjoint(Matrices.outer(v, v))).data, sum.data);
    }
    return Matrices.scaled(
        norm / Math.sqrt(Spectrum.of(Matrices.transposedTimes(sum, sum)).largest()), sum);
  }
}
