package org.vecgarch.model.internal.vec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class VecEstimatorTest {
  /** The numpy prototype's optima on the paper's data, by n. */
  private static final double[] REFERENCE = {
    0, 2867.100, 5812.079, 9551.311, 13437.960, 17109.237, 20643.305, 23583.752, 27108.526
  };

  private static final FitOptions STANDARD = Samples.paperForm();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void reachesTheReferenceInsideTheConstraints(int n) {
    Fit fit = Models.fit("vec", SharedData.paper(n), STANDARD);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isGreaterThan(REFERENCE[n] - 0.05);
    assertThat(fit.effort().gradientCalls()).isLessThanOrEqualTo(120);
    Checks.assertFeasibleVec(fit.model(), STANDARD);
  }

  /** The figure is release 0.1.0's, which cuts its preconditioner only once. */
  @Test
  void tenAssetsReachTheSameOptimumThroughEveryStage() {
    Panel all = SharedData.stocks30().first(10);
    int[] rows =
        IntStream.range(0, all.days())
            .filter(row -> all.date(row).orElseThrow().toString().matches("200[5-9].*"))
            .toArray();
    // The first day of those years only gives a price.
    Fit fit = Models.fit("vec", all.rows(rows[1], rows[rows.length - 1] + 1), STANDARD);
    assertThat(VecProblem.stages(10)).hasSize(2);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isCloseTo(35712.377, within(0.05));
    Checks.assertFeasibleVec(fit.model(), STANDARD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ogarch", "dcc", "ewma", "gogarch", "ica", "random-1", "mu-10", "mu-0.1"})
  void otherStartsReachItToo(String start) {
    for (int n = 1; n <= (List.of("ogarch", "dcc", "ewma").contains(start) ? 6 : 3); n++) {
      assertThat(
              Models.fit("vec", SharedData.paper(n), STANDARD.withStart(Start.of(start)))
                  .logLikelihood())
          .as("n=%d", n)
          .isCloseTo(REFERENCE[n], within(0.05));
    }
  }

  @Test
  void aSavedModelIsAStart() {
    Panel panel = Samples.shipped(3, 700);
    Fit first = Models.fit("vec", panel, STANDARD);
    for (Model saved : List.of(first.model(), Models.fit("bekk", panel, STANDARD).model())) {
      assertThat(
              Models.fit("vec", panel, STANDARD.withStart(Start.of("saved", saved)))
                  .logLikelihood())
          .isGreaterThan(first.logLikelihood() - 0.05);
    }
    assertThatThrownBy(
            () ->
                Models.fit(
                    "vec", panel.first(2), STANDARD.withStart(Start.of("saved", first.model()))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("SIM3");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void thePapersSchemeComesCloseAndNeedsItsBfgs(int n) {
    Function<VecSettings.Scheme, Fit> fit =
        scheme ->
            Models.fit(
                "vec", SharedData.paper(n), STANDARD.withVec(STANDARD.vec().withScheme(scheme)));
    Fit full = fit.apply(VecSettings.Scheme.PAPER);
    assertThat(full.logLikelihood()).isCloseTo(REFERENCE[n], within(0.5));
    assertThat(fit.apply(VecSettings.Scheme.PAPER_NO_BFGS).effort().gradientCalls())
        .isGreaterThan(full.effort().gradientCalls());
    Checks.assertFeasibleVec(full.model(), STANDARD);
  }

  @Test
  void oneAssetGivesRugarchsEstimates() {
    Panel panel = SharedData.paper(1);
    Fit fit = Models.fit("vec", panel, STANDARD);
    Model model = fit.model();
    VecDynamics rugarch =
        VecDynamics.of(
            new double[] {7.8466e-6},
            CommonOps_DDRM.diag(0.069386),
            CommonOps_DDRM.diag(0.920375),
            model.basis().secondMoment());
    // rugarch stops a little short of the top, so its estimates differ in the third digit.
    assertThat(
            fit.logLikelihood()
                - Model.of("vec", model.basis(), rugarch, Distribution.NORMAL).logLikelihood(panel))
        .isBetween(0.0, 1e-3);
    rugarch
        .parameters()
        .forEach(
            theirs ->
                Checks.assertClose(Checks.parameter(model, theirs.name()), theirs.value(), 0.005));
  }

  @Test
  void perCentGivesTheSameLoadings() {
    Panel panel = Samples.shipped(3, 800);
    Model fractions = Models.fit("vec", panel, STANDARD).model();
    Model percent = Models.fit("vec", panel.inUnits(true), STANDARD).model();
    Checks.assertClose(Checks.parameter(percent, "A"), Checks.parameter(fractions, "A"), 1e-5);
    Checks.assertClose(Checks.parameter(percent, "B"), Checks.parameter(fractions, "B"), 1e-5);
    Checks.assertClose(
        Checks.parameter(percent, "c"),
        Matrices.scaled(1e4, Checks.parameter(fractions, "c")),
        1e-5);
  }

  @Test
  void theTolerancesTightenTheConstraints() {
    VecSettings standard = VecSettings.standard();
    VecSettings tight =
        new VecSettings(
            standard.scheme(),
            VecSettings.Scale.COMMON,
            standard.weights(),
            new VecSettings.Margins(0.19, 0.01, 0.02, 0, 0),
            2,
            1e-5,
            500,
            0);
    VecDynamics vec =
        (VecDynamics)
            Models.fit("vec", Samples.shipped(2, 800), STANDARD.withVec(tight)).model().dynamics();
    assertThat(NormOps_DDRM.inducedP2(vec.transition())).isBetween(0.89, 0.9);
    assertThat(vec.shockSpectrum()[3]).isGreaterThan(0.01);
    assertThat(vec.memorySpectrum()[3]).isGreaterThan(0.02);
    assertThat(vec.activeConstraints(tight)).anyMatch(text -> text.startsWith("stationarity"));
  }

  @Test
  void aFitThatCannotFitInMemoryIsRefusedWithTheModelsThatCan() {
    Models.requireMemory("vec", 8, 1258, STANDARD, 240e6);
    Models.requireMemory("vec", 12, 1258, STANDARD, 2e9);
    assertThatThrownBy(() -> Models.requireMemory("vec", 30, 5000, STANDARD, 4e9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB")
        .hasMessageContaining("dcc");
  }

  @Test
  void aModelsStartTakesAnotherFirstMu() {
    VecProblem problem = VecProblem.of(Samples.shipped(2, 300).returns(), VecSettings.standard());
    Function<String, StartingPoint> point =
        name ->
            StartingPoint.of(
                problem, problem.returns(), STANDARD.withStart(Start.of(name)), new HashMap<>());
    assertThat(point.apply("ewma-mu-0.3").theta()).isEqualTo(point.apply("ewma").theta());
    assertThat(point.apply("ewma-mu-0.3").firstMu()).isEqualTo(0.3);
    assertThatThrownBy(() -> Registry.current().known(Start.of("bekk-mu-0.3")))
        .hasMessageContaining("unknown start");
  }

  /** The interior start ends 10.6 lower here. */
  @Test
  void autoFindsTheBestOptimumOfSevenStocks() {
    Fit fit = Models.fit("vec", SharedData.paper(7), STANDARD.withStart(Start.AUTO));
    assertThat(fit.logLikelihood()).isCloseTo(23594.329, within(0.05));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void autoDropsTheStartsThatJoinAnEarlierPath() {
    Function<Start, Fit> fit =
        start -> Models.fit("vec", Samples.shipped(3, 1000), STANDARD.withStart(start));
    List<Fit> apart = VecStarts.parts(Start.AUTO).stream().map(fit).toList();
    Fit auto = fit.apply(Start.AUTO);
    assertThat(auto.converged()).isTrue();
    assertThat(apart)
        .allSatisfy(
            one -> assertThat(one.logLikelihood()).isCloseTo(auto.logLikelihood(), within(0.01)));
    assertThat(auto.effort().gradientCalls())
        .isBetween(
            apart.get(0).effort().gradientCalls() + 2,
            apart.stream().mapToInt(one -> one.effort().gradientCalls()).sum() - 15);
  }
}
