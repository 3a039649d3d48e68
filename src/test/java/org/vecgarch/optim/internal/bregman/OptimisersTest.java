package org.vecgarch.optim.internal.bregman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;
import org.vecgarch.optim.internal.Sphere;
import org.vecgarch.support.Checks;

/** The optimisers on problems with known answers and no GARCH in them. */
class OptimisersTest {
  private static final Vech VECH = Vech.of(3);
  private static final DMatrixRMaj TARGET =
      new DMatrixRMaj(new double[][] {{2, 3, 0}, {3, 1, 1}, {0, 1, -1}});
  private static final double[] NEAREST =
      VECH.vech(Spectrum.of(TARGET).map(value -> Math.max(value, 0)));

  private static SymmetricForm form(UnaryOperator<double[]> map) {
    return new SymmetricForm() {
      @Override
      public void addTimes(double scale, double[] direction, double[] out) {
        Vectors.add(scale, map.apply(direction), out);
      }

      @Override
      public void addEntries(double scale, Strip strip) {
        Checks.entries((i, j) -> scale * times(Checks.unit(VECH.length(), j))[i]).accept(strip);
      }
    };
  }

  /** The squared Frobenius distance to the target. */
  private static Objective.Point distance(double[] x) {
    DMatrixRMaj gap = Matrices.plus(VECH.math(x), -1, TARGET);
    SymmetricForm hessian = form(d -> Vectors.scaled(2, VECH.mathAdjoint(VECH.math(d))));
    return Objective.point(
        Vectors.dot(gap.data, gap.data),
        () -> Vectors.scaled(2, VECH.mathAdjoint(gap)),
        precision -> hessian,
        () -> hessian);
  }

  private static final class PositiveDefinite implements Constraint {
    @Override
    public DMatrixRMaj slack(double[] x) {
      return VECH.math(x);
    }

    @Override
    public Derivatives derivatives(double[] x, DMatrixRMaj inverse) {
      SymmetricForm hessian =
          form(d -> VECH.mathAdjoint(Matrices.times(inverse, VECH.math(d), inverse)));
      return new Derivatives() {
        @Override
        public void addGradient(double scale, double[] out) {
          Vectors.add(-scale, VECH.mathAdjoint(inverse), out);
        }

        @Override
        public void addTimes(double scale, double[] direction, double[] out) {
          hessian.addTimes(scale, direction, out);
        }

        @Override
        public void addEntries(double scale, Strip strip) {
          hessian.addEntries(scale, strip);
        }
      };
    }
  }

  private static Solution path(int maxSteps, List<Integer> splits) {
    return PathScheme.minimise(
        OptimisersTest::distance,
        List.of(new PositiveDefinite()),
        VECH.vech(CommonOps_DDRM.identity(3)),
        new PathScheme.Settings(1, 1e-6, maxSteps, splits));
  }

  @Test
  void everySchemeFindsTheNearestSemidefiniteMatrix() {
    Stream<Solution> paper =
        Stream.of(true, false)
            .map(
                bfgs ->
                    PaperScheme.minimise(
                        OptimisersTest::distance,
                        List.of(new PositiveDefinite()),
                        VECH.vech(CommonOps_DDRM.identity(3)),
                        new PaperScheme.Settings(bfgs, List.of(100.0), 1e-7, 20_000)));
    assertThat(Stream.concat(Stream.of(path(200, List.of()), path(200, List.of(2))), paper))
        .allSatisfy(
            solution -> {
              assertThat(solution.converged()).isTrue();
              assertThat(solution.value()).isCloseTo(distance(NEAREST).value(), within(0.01));
            });
    Checks.assertClose(path(200, List.of()).point(), NEAREST, 1e-5);
  }

  @Test
  void aSearchThatMeetsAnEarlierTrailGivesUp() {
    Trail trail = new Trail();
    DoubleFunction<Solution> from =
        level ->
            PathScheme.minimise(
                OptimisersTest::distance,
                List.of(new PositiveDefinite()),
                Vectors.scaled(level, VECH.vech(CommonOps_DDRM.identity(3))),
                new PathScheme.Settings(1, 1e-6, 200, List.of()),
                trail);
    Solution first = from.apply(1);
    Solution second = from.apply(3);
    assertThat(first.point()).isEqualTo(path(200, List.of()).point());
    assertThat(second.value()).isInfinite();
    assertThat(second.steps()).hasSizeLessThan(first.steps().size());
    assertThat(trail.isLost(2 * first.steps().size())).isFalse();
    assertThat(trail.isLost(3 * first.steps().size())).isTrue();
  }

  private static Iterate multipleOfIdentity(double level) {
    return Iterate.start(
        OptimisersTest::distance,
        List.of(new PositiveDefinite()),
        Vectors.scaled(level, VECH.vech(CommonOps_DDRM.identity(3))));
  }

  private static PathScheme.Settings inStages() {
    return new PathScheme.Settings(
        1,
        1e-6,
        200,
        List.of(3),
        List.of(
            new PathScheme.Stage(1.5, List.of(1, 2, 3, 4, 5)),
            new PathScheme.Stage(0.05, List.of(2, 4))));
  }

  @Test
  void finerCutsOnTheWayStillEndWithinTheGap() {
    Solution solution =
        PathScheme.minimise(
            OptimisersTest::distance,
            List.of(new PositiveDefinite()),
            multipleOfIdentity(1).point(),
            inStages());
    assertThat(solution.converged()).isTrue();
    assertThat(solution.value()).isCloseTo(distance(NEAREST).value(), within(inStages().gap()));
  }

  @Test
  void theDirectionsOfOneSolveMakeTheNextExact() {
    Random random = new Random(1);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(8, random);
    SymmetricMap system = (scale, x, out) -> Vectors.add(scale, Matrices.times(matrix, x), out);
    RecentDirections recent = new RecentDirections();
    recent.add(
        ConjugateGradient.solve(system, x -> {}, random.doubles(8).toArray(), 0, 8).followed());
    double[] wanted = random.doubles(8).toArray();
    double[] found = system.times(wanted);
    recent.solve(x -> {}, found);
    assertThat(found).containsExactly(wanted, within(1e-6));
  }

  /** Two wells, near x = ±2 and of different depths, in a valley along y = x. */
  private static double wells(double[] x, double[] gradient) {
    gradient[0] += 4 * x[0] * (x[0] * x[0] - 4) + 1 - 2 * (x[1] - x[0]);
    gradient[1] += 2 * (x[1] - x[0]);
    return Math.pow(x[0] * x[0] - 4, 2) + x[0] + Math.pow(x[1] - x[0], 2);
  }

  @Test
  void aKnownOptimumShortensTheSearchesThatLeadThereAndNoOthers() {
    Differentiable wells = OptimisersTest::wells;
    double[] scales = {0.2, 0.5};
    Solution known =
        QuasiNewton.minimise(wells, new double[] {2, 2}, scales, QuasiNewton.Settings.SMALL);
    Random random = new Random(3);
    int saved = 0;
    int elsewhere = 0;
    for (int k = 0; k < 200; k++) {
      double[] start = random.doubles(2, -3, 3).toArray();
      Solution alone =
          QuasiNewton.minimiseDensely(wells, start, scales, QuasiNewton.Settings.SMALL);
      Solution told =
          QuasiNewton.minimiseDensely(
              wells, start, scales, QuasiNewton.Settings.SMALL, List.of(known));
      assertThat(told.point()).containsExactly(alone.point(), within(1e-3));
      saved += alone.effort().gradientCalls() - told.effort().gradientCalls();
      elsewhere += alone.point()[0] < 0 ? 1 : 0;
    }
    assertThat(elsewhere).isBetween(50, 150);
    assertThat(saved).isGreaterThan(200);
  }

  private static ConjugateGradient.Result solveOf(int steps) {
    double[] ones = Vectors.filled(VECH.length(), 1);
    return new ConjugateGradient.Result(
        ones,
        ones,
        Optional.empty(),
        Collections.nCopies(steps, new ConjugateGradient.Direction(ones, ones, ones.length)));
  }

  @Test
  void aFactorIsRenewedAtANewStageOrWhenItIsSlowAndFarAway() {
    Preconditioner preconditioner =
        new Preconditioner(VECH.length(), inStages(), new Schedule(1, 1e-5, true));
    Iterate here = multipleOfIdentity(1);
    assertThat(preconditioner.renew(here, 2)).isPresent();
    preconditioner.served(solveOf(5));
    assertThat(preconditioner.renew(multipleOfIdentity(10), 2)).isEmpty();
    preconditioner.served(solveOf(40));
    assertThat(preconditioner.renew(multipleOfIdentity(1.1), 2)).isEmpty();
    assertThat(preconditioner.renew(multipleOfIdentity(10), 2)).isPresent();
    preconditioner.served(solveOf(5));
    assertThat(preconditioner.renew(multipleOfIdentity(10), 1.4)).isPresent();
  }

  @Test
  void slowCentringRaisesMuAndEndsTheFinerCutsForGood() {
    Schedule schedule = new Schedule(1, 1e-5, true);
    Preconditioner preconditioner = new Preconditioner(VECH.length(), inStages(), schedule);
    Iterate here = multipleOfIdentity(1);
    preconditioner.renew(here, 2);
    schedule.fall();
    schedule.fall();
    for (int step = 0; step < 21; step++) {
      assertThat(schedule.riseIfSlow()).isFalse();
      schedule.accept(-step, 1);
    }
    assertThat(schedule.riseIfSlow()).isTrue();
    assertThat(schedule.mu()).isCloseTo(0.9, within(1e-12));
    assertThat(preconditioner.renew(here, 2)).isPresent();
    assertThat(preconditioner.renew(here, 0.01)).isEmpty();
    assertThat(preconditioner.renew(here, 2)).isEmpty();
  }

  /** The distance, with a Hessian that is wrong by a factor that may change from call to call. */
  private static Objective misleading(DoubleSupplier factor) {
    return x -> {
      Objective.Point point = distance(x);
      return Objective.point(
          point.value(),
          point::gradient,
          precision -> new FormSum().add(factor.getAsDouble(), point.approximateHessian()),
          point::approximateHessian);
    };
  }

  @Test
  void aTangentStepThatAPenaltyHoldsBackDoesNotEndTheSearch() {
    for (int first = 0; first < 30; first++) {
      AtomicInteger call = new AtomicInteger(-first);
      Solution solution =
          PathScheme.minimise(
              misleading(() -> Math.floorDiv(call.getAndIncrement(), 8) == 0 ? -1e12 : 1),
              List.of(new PositiveDefinite()),
              multipleOfIdentity(1).point(),
              new PathScheme.Settings(1, 1e-6, 200, List.of()));
      assertThat(solution.converged()).isTrue();
      assertThat(solution.value()).isCloseTo(distance(NEAREST).value(), within(1e-6));
    }
  }

  @Test
  void aCrawlAtTheFirstLevelLeavesTheFinerCuts() {
    List<PathScheme.Stage> always = List.of(new PathScheme.Stage(0, List.of(2, 4)));
    IntUnaryOperator factorisations =
        steps ->
            PathScheme.minimise(
                    misleading(() -> 300),
                    List.of(new PositiveDefinite()),
                    multipleOfIdentity(100).point(),
                    new PathScheme.Settings(1e-3, 1e-6, steps, List.of(3), always))
                .effort()
                .factorisations();
    assertThat(factorisations.applyAsInt(38)).isEqualTo(1);
    assertThat(factorisations.applyAsInt(60)).isEqualTo(2);
  }

  @Test
  void aSearchThatIsCutOffSaysSo() {
    assertThat(path(3, List.of()).converged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.005, false, 16", "0.5, true, 8", "0.95, true, 4", "NaN, false, 16"})
  void theTrustRegionRuleIsThePapers(double rho, boolean accepted, double next) {
    Step step = Step.judge(1, 0, rho, 8);
    assertThat(step.accepted()).isEqualTo(accepted);
    assertThat(step.nextPenalty()).isEqualTo(next);
  }

  @Test
  void dampedBfgsMeetsTheSecantEquationAndStaysPositive() {
    DampedBfgs bfgs = new DampedBfgs();
    bfgs.update(new double[] {1, 2}, new double[] {3, 1});
    Checks.assertClose(bfgs.times(new double[] {1, 2}), new double[] {3, 1}, 1e-14);
    bfgs.update(new double[] {1, 0}, new double[] {-5, 0});
    assertThat(bfgs.times(new double[] {1, 0})[0]).isPositive();
  }

  @Test
  void breezeMinimisesRosenbrocksFunction() {
    Differentiable rosenbrock =
        (x, gradient) -> {
          double bend = x[1] - x[0] * x[0];
          gradient[0] = -400 * bend * x[0] - 2 * (1 - x[0]);
          gradient[1] = 200 * bend;
          return 100 * bend * bend + (1 - x[0]) * (1 - x[0]);
        };
    Solution solution =
        QuasiNewton.minimise(
            rosenbrock,
            new double[] {-1.2, 1},
            new double[] {0.1, 0.1},
            QuasiNewton.Settings.SMALL);
    assertThat(solution.converged()).isTrue();
    Checks.assertClose(solution.point(), new double[] {1, 1}, 1e-4);
    assertThat(
            QuasiNewton.minimise(
                    rosenbrock,
                    new double[] {-1.2, 1},
                    new double[] {0.1, 0.1},
                    new QuasiNewton.Settings(1e-8, 3, 5))
                .converged())
        .isFalse();
  }

  @Test
  void sphereCoordinatesInvertAndDifferentiate() {
    double[] angles = Sphere.angles(0.9, 0.05, 0.02);
    Checks.assertClose(Sphere.shares(angles), new double[] {0.9, 0.05, 0.02}, 1e-12);
    double[] weights = {1, -2, 3};
    Checks.assertGradient(
        (x, gradient) -> {
          Vectors.add(1, Sphere.fromShares(x, weights), gradient);
          return Vectors.dot(weights, Sphere.shares(x));
        },
        angles);
  }

  /** A concave objective has no Newton step, however near its maximum the search starts. */
  @Test
  void negativeCurvatureIsFollowedWithoutRaisingThePenalty() {
    Iterate here = multipleOfIdentity(1);
    LocalModel model =
        new LocalModel(
            here,
            (scale, direction, out) -> Vectors.add(-50 * scale, direction, out),
            1,
            0.5,
            0,
            x -> {},
            0.1);
    assertThat(model.isConvex()).isFalse();
    LocalModel.Trial trial = model.search(false).orElseThrow();
    double[] step = Vectors.plus(trial.barrier().point(), -1, here.point());
    assertThat(trial.predicted()).isNegative();
    assertThat(Math.sqrt(Vectors.dot(step, here.barrier().times(step))))
        .isCloseTo(trial.length(), within(1e-12));
  }
}
