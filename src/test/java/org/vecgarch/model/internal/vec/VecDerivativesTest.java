package org.vecgarch.model.internal.vec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.PanelMatrix;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Barrier;
import org.vecgarch.optim.internal.bregman.Constraint;
import org.vecgarch.optim.internal.bregman.Objective;
import org.vecgarch.optim.internal.bregman.SymmetricForm;
import org.vecgarch.optim.internal.bregman.SymmetricMap;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class VecDerivativesTest {
  private static VecProblem problem(int n) {
    return VecProblem.of(Samples.shipped(n, 90).returns(), VecSettings.standard());
  }

  private static double[] point(VecProblem problem, int seed) {
    return StartingPoint.of(
            problem, problem.returns(), FitOptions.standard().withStart(Start.of("random-" + seed)))
        .theta();
  }

  private static Distribution law(boolean student) {
    return student ? new Distribution(6) : Distribution.NORMAL;
  }

  @Property(seed = "1", tries = 12)
  void theFastLikelihoodEqualsItsPlainTwin(
      @ForAll @IntRange(min = 1, max = 5) int n, @ForAll @IntRange(max = 99) int seed) {
    VecProblem problem = problem(n);
    double[] theta = point(problem, seed);
    Theta layout = problem.layout();
    DMatrixRMaj h = Matrices.secondMoment(problem.returns());
    double plain = 0;
    for (double[] z : Matrices.toArrays(problem.returns())) {
      plain +=
          (n * Math.log(2 * Math.PI)
                  + Math.log(CommonOps_DDRM.det(h))
                  + Vectors.dot(z, Matrices.times(Matrices.inverse(h), z)))
              / 2;
      double[] next =
          Vectors.plus(
              layout.intercept(theta),
              1,
              Matrices.times(layout.shockLoading(theta), layout.vech().outer(z)));
      h =
          layout
              .vech()
              .math(
                  Vectors.plus(
                      next, 1, Matrices.times(layout.memoryLoading(theta), layout.vech().vech(h))));
    }
    assertThat(new VecObjective(problem.returns(), LawChoice.NORMAL).at(theta).value())
        .isCloseTo(plain, within(1e-9));
  }

  @Property(seed = "2", tries = 12)
  void gradientAndHessianMatchDifferences(
      @ForAll @IntRange(min = 1, max = 4) int n,
      @ForAll @IntRange(max = 99) int seed,
      @ForAll boolean student) {
    VecProblem problem = problem(n);
    double[] theta = point(problem, seed);
    Checks.assertGradient(
        LinearLikelihood.of(problem.returns())
            .objective(student ? LawChoice.STUDENT : LawChoice.NORMAL),
        theta);
    Objective objective = new VecObjective(problem.returns(), LawChoice.fixed(law(student)));
    double[] direction = Samples.gaussian(theta.length, 1, new Random(seed)).data;
    SymmetricMap hessian = objective.at(theta).hessian(Objective.Precision.DOUBLE);
    hessian.times(theta);
    Checks.assertClose(
        hessian.times(direction),
        Checks.along(x -> objective.at(x).gradient(), theta, direction),
        1e-6);
  }

  @Property(seed = "6", tries = 30)
  void theHessianInSinglePrecisionIsNearlyTheExactOne(
      @ForAll @IntRange(min = 1, max = 6) int n,
      @ForAll @IntRange(min = 20, max = 700) int days,
      @ForAll boolean student) {
    VecProblem problem = VecProblem.of(Samples.shipped(n, days).returns(), VecSettings.standard());
    double[] theta = point(problem, days);
    Objective.Point there =
        new VecObjective(problem.returns(), LawChoice.fixed(law(student))).at(theta);
    double[] direction = Samples.gaussian(theta.length, 1, new Random(days)).data;
    SymmetricMap rough = there.hessian(Objective.Precision.SINGLE);
    rough.times(theta);
    double[] exact = there.hessian(Objective.Precision.DOUBLE).times(direction);
    // Single precision rounds to a share of the large entries.
    Checks.assertCloseInNorm(rough.times(direction), exact, 1e-5);
    assertThat(rough.times(direction)).isNotEqualTo(exact);
  }

  @Property(seed = "3", tries = 10)
  void closedFormEntriesMatchDifferencesOfTheBarrier(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll @IntRange(max = 99) int seed) {
    VecProblem problem = problem(n);
    double[] theta = point(problem, seed);
    for (Constraint constraint : problem.constraints()) {
      Function<double[], Barrier> barrier = x -> Barrier.at(List.of(constraint), x).orElseThrow();
      Checks.assertGradient(
          (x, gradient) -> {
            Vectors.add(1, barrier.apply(x).gradient(), gradient);
            return barrier.apply(x).value();
          },
          theta);
      assertColumns(
          barrier.apply(theta),
          theta.length,
          unit -> Checks.along(x -> barrier.apply(x).gradient(), theta, unit));
    }
    SymmetricForm model =
        new VecObjective(problem.returns(), LawChoice.NORMAL).at(theta).approximateHessian();
    assertColumns(model, theta.length, model::times);
  }

  /** The whole matrix, and a diagonal block that starts anywhere. */
  private static void assertColumns(
      SymmetricForm form, int size, UnaryOperator<double[]> reference) {
    for (int first : List.of(0, size / 2)) {
      PanelMatrix block = new PanelMatrix(size - first);
      block.assemble(first, strip -> form.addEntries(1, strip));
      DMatrixRMaj entries = block.toDense();
      for (int j = first; j < size; j++) {
        double[] expected = reference.apply(Checks.unit(size, j));
        assertThat(Arrays.copyOfRange(Matrices.row(entries, j - first), j - first, size - first))
            .containsExactly(
                Arrays.copyOfRange(expected, j, size),
                within(1e-5 * Vectors.norm(expected) + 1e-9));
        assertThat(form.times(Checks.unit(size, j)))
            .containsExactly(expected, within(1e-5 * Vectors.norm(expected) + 1e-9));
      }
    }
  }

  @Property(seed = "4", tries = 10)
  void burgsDivergenceIsTheBregmanOneLessHalfTheBend(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll @IntRange(max = 99) int seed) {
    VecProblem problem = problem(n);
    double[] from = point(problem, seed);
    double[] to = point(problem, seed + 1);
    double[] step = Vectors.plus(to, -1, from);
    for (Constraint constraint : problem.constraints()) {
      DMatrixRMaj inverse = Matrices.inverse(constraint.slack(from));
      DMatrixRMaj ratio = Matrices.times(constraint.slack(to), inverse);
      double burg =
          CommonOps_DDRM.trace(ratio) - Math.log(CommonOps_DDRM.det(ratio)) - ratio.numRows;
      Barrier here = Barrier.at(List.of(constraint), from).orElseThrow();
      double bregman =
          Barrier.at(List.of(constraint), to).orElseThrow().value()
              - here.value()
              - Vectors.dot(here.gradient(), step);
      Optional<SymmetricForm> bend = constraint.derivatives(from, inverse).bend();
      assertThat(bregman - bend.map(form -> Vectors.dot(step, form.times(step)) / 2).orElse(0.0))
          .isCloseTo(burg, within(1e-8));
      bend.ifPresent(form -> assertColumns(form, step.length, form::times));
    }
  }

  @Property(seed = "5", tries = 10)
  void forwardScoresAddUpToTheAdjointGradient(
      @ForAll @IntRange(min = 1, max = 3) int n,
      @ForAll @IntRange(max = 99) int seed,
      @ForAll boolean student) {
    VecProblem problem = problem(n);
    double[] theta = point(problem, seed);
    double[] gradient =
        new VecObjective(problem.returns(), LawChoice.fixed(law(student))).at(theta).gradient();
    Checks.assertClose(
        Matrices.columnSums(ForwardScores.of(problem.returns(), theta, law(student), 0)),
        Vectors.scaled(-1, gradient),
        1e-11);
  }

  @Test
  void theTruncationErrorFallsGeometricallyWithTheLags() {
    VecProblem problem = VecProblem.of(Samples.shipped(2, 400).returns(), VecSettings.standard());
    double[] theta = StartingPoint.interior(problem);
    DMatrixRMaj exact = ForwardScores.of(problem.returns(), theta, Distribution.NORMAL, 0);
    IntToDoubleFunction error =
        lags ->
            Vectors.norm(
                    Matrices.plus(
                            ForwardScores.of(problem.returns(), theta, Distribution.NORMAL, lags),
                            -1,
                            exact)
                        .data)
                / Vectors.norm(exact.data);
    assertThat(IntStream.of(30, 25, 20, 15, 10, 5).mapToDouble(error).toArray()).isSorted();
    // The paper's rate is B's norm, 0.6.
    assertThat(Math.pow(error.applyAsDouble(30) / error.applyAsDouble(5), 1.0 / 25))
        .isCloseTo(0.6, withinPercentage(2));
    int bound =
        ForwardScores.lagBound(
            VecDynamics.of(
                problem.layout().intercept(theta),
                problem.layout().shockLoading(theta),
                problem.layout().memoryLoading(theta),
                Matrices.secondMoment(problem.returns())),
            1e-6);
    assertThat(bound).isBetween(25, 40);
    assertThat(error.applyAsDouble(bound)).isLessThan(1e-6);
  }

  @Test
  void theLeastSquaresObjectiveVanishesAtTheModelThatMadeThePath() {
    VecProblem problem = problem(2);
    double[] theta = point(problem, 1);
    PathRegression regression =
        new PathRegression(
            problem.returns(),
            LinearLikelihood.of(problem.returns())
                .at(theta, LawChoice.NORMAL, Density.Need.VALUE)
                .path()
                .copy());
    assertThat(regression.at(theta).value()).isCloseTo(0, within(1e-9));
    Checks.assertGradient(
        (x, gradient) -> {
          Vectors.add(1, regression.at(x).gradient(), gradient);
          return regression.at(x).value();
        },
        point(problem, 2));
  }
}
