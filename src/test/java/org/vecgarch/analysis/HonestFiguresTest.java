package org.vecgarch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.evaluate.internal.VolatilitySpillover;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.margin.GarchFamily;
import org.vecgarch.report.internal.connectedness.Connections;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** A figure that would be wrong is right, or is withheld. */
class HonestFiguresTest {
  @TempDir private Path folder;

  @Test
  void theVecDoesNotDependOnOneAssetsUnitsAndStartsFromAuto() {
    Panel panel = SharedData.paper(4);
    Panel rescaled =
        Panel.of(
            panel.assets(),
            List.of(),
            Matrices.divideColumns(panel.returns(), new double[] {1, 1, 5, 1}),
            false);
    Analysis analysis = Analysis.of("vec", panel, FitOptions.standard());
    assertThat(analysis.searches()).extracting(Analysis.Search::start).containsExactly("auto");
    assertThat(
            Models.fit("vec", rescaled, FitOptions.standard()).logLikelihood()
                - panel.days() * Math.log(5))
        .isCloseTo(analysis.fit().logLikelihood(), within(0.05));
  }

  @Test
  void aSharedCrisisIsNoSpillover() {
    Random random = new Random(1);
    long rejected =
        IntStream.range(0, 200)
            .filter(
                k -> {
                  DMatrixRMaj shocks = Samples.garch(2000, 2, 0.05, 0.9, random);
                  IntStream.range(2 * 900, 2 * 1150).forEach(e -> shocks.data[e] *= 2);
                  return new VolatilitySpillover(shocks, GarchFamily.GJR.form())
                          .of(Pair.bothWays(2))
                          .pValue()
                      < 0.05;
                })
            .count();
    assertThat(rejected).isLessThanOrEqualTo(16);
  }

  @Test
  void describesLjungBoxKeepsItsSizeUnderGarch() {
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 1000)
                .filter(
                    k ->
                        SeriesTests.robustLjungBox(
                                    Samples.garch(1258, 1, 0.12, 0.87, random).data, 10)
                                .pValue()
                            < 0.05)
                .count())
        .isBetween(30L, 75L);
  }

  @Test
  void signBiasIsOfTheResiduals() {
    Panel panel =
        Samples.model(
                "ccc",
                "'omega': [0.03, 0.03], 'alpha': [0, 0], 'gamma': [0.3, 0.3], 'beta': [0.8, 0.8],"
                    + " 'target': [[1, 0.4], [0.4, 1]]")
            .simulate(8000, 0, 1)
            .returns();
    ToDoubleFunction<String> p =
        margins ->
            Analysis.of("ccc", panel, Samples.options("margins=" + margins))
                .tests()
                .ofAsset(0, HypothesisTest.Kind.SIGN_BIAS)
                .pValue();
    assertThat(p.applyAsDouble("garch")).isLessThan(0.001);
    assertThat(p.applyAsDouble("gjr")).isGreaterThan(0.05);
  }

  @Test
  void aVarIsFittedByLikelihood() {
    Panel panel =
        SharedData.read("etf18-2006-2022.csv").select(List.of("VTI", "TLT", "GLD", "DBC"));
    ToDoubleFunction<String> fit =
        options -> Models.fit("dcc", panel, Samples.options(options)).logLikelihood();
    assertThat(fit.applyAsDouble("mean=var")).isCloseTo(55104.94, within(0.05));
    assertThat(fit.applyAsDouble("mean=constant")).isCloseTo(55081.38, within(0.05));
  }

  @Test
  void wrongPValuesAndCriteriaAreWithheld() {
    Estimates bekk =
        Analysis.of("bekk", SharedData.paper(2), FitOptions.standard().withStart(Start.INTERIOR))
            .estimates();
    assertThat(bekk.coefficients())
        .filteredOn(one -> one.name().matches("[AB]"))
        .hasSize(8)
        .allSatisfy(
            one -> assertThat(Double.isNaN(one.pValue())).isEqualTo(one.row() != one.column()));
    assertThat(bekk.errors().notes())
        .anyMatch(note -> note.contains("No p-values for the entries off the diagonals"));
    assertThat(Models.fit("multiscale", Samples.shipped(2, 300), FitOptions.standard()).aic())
        .isNaN();
    assertThat(Moments.shareError(1, 5)).isGreaterThan(0.1);
  }

  @Test
  void bHasNoPValueUnderConstantCorrelations() {
    Model truth =
        Samples.model(
            "ccc",
            "'omega': [0.05, 0.05], 'alpha': [0.1, 0.1], 'beta': [0.85, 0.85], 'target': [[1, 0.4],"
                + " [0.4, 1]]");
    List<Coefficient> memories =
        IntStream.range(0, 20)
            .mapToObj(
                seed ->
                    Analysis.of(
                            "dcc", truth.simulate(1000, 0, seed).returns(), FitOptions.standard())
                        .estimates()
                        .coefficients())
            .flatMap(List::stream)
            .filter(one -> one.name().equals("b"))
            .toList();
    assertThat(memories)
        .filteredOn(one -> Double.isFinite(one.standardError()))
        .hasSizeGreaterThan(4);
    assertThat(memories)
        .filteredOn(one -> Double.isFinite(one.pValue()))
        .hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void aDccsPersistencesAreNamed() {
    JsonNode fit =
        Outcome.of("fit", "conf/simulated-prices.csv", "--first=2", "--model=dcc", "--json").json();
    assertThat(fit.at("/persistences/a + b").asDouble())
        .isCloseTo(
            fit.at("/parameters/a").asDouble() + fit.at("/parameters/b").asDouble(), within(1e-12));
    assertThat(Outcome.of("fit", "conf/simulated-prices.csv", "--first=2", "--model=dcc").out())
        .containsPattern("Persistence +a \\+ b: 0\\.\\d+; margins: 0");
  }

  @Test
  void findingsAgreeWithTheJointTest() {
    for (int first = 0; first < 8; first += 4) {
      Analysis analysis =
          Analysis.of(
              "ccc",
              SharedData.paper(8).select(SharedData.paper(8).assets().subList(first, first + 4)),
              FitOptions.standard());
      boolean rejects =
          analysis.tests().all().stream()
              .anyMatch(
                  test ->
                      test.name().equals("volatility spillover, jointly") && test.pValue() < 0.05);
      assertThat(Format.HTML.of(FitResult.whole(analysis).result().content(Format.HTML)))
          .contains(rejects ? "joint test finds volatility" : "joint test does not find volatility")
          .doesNotContain("none finds any");
    }
  }

  @Test
  void noSenderIsNamedWithoutDirection() {
    Model truth =
        Samples.model(
            "dcc",
            "'omega': [0.05, 0.05], 'alpha': [0.1, 0.05], 'beta': [0.85, 0.9], 'a': 0.03, 'b':"
                + " 0.94, 'target': [[1, 0.4], [0.4, 1]]");
    Model oneWay =
        Samples.model(
            "bekk",
            "'C': [[0.2, 0], [0, 0.2]], 'A': [[0.35, 0], [0.4, 0.15]], 'B': [[0.9, 0], [0, 0.85]]");
    Function<Panel, Optional<Integer>> sender =
        panel ->
            new Connections(panel, Decomposition.GENERALISED, 10, 50, 0, 1, note -> {})
                .ofModel(
                    Models.fit("vec", panel, FitOptions.standard().withStart(Start.INTERIOR))
                        .model(),
                    panel,
                    List.of())
                .sender();
    assertThat(
            IntStream.range(0, 20)
                .filter(seed -> sender.apply(truth.simulate(1000, 0, seed).returns()).isPresent())
                .count())
        .isLessThanOrEqualTo(2);
    assertThat(sender.apply(oneWay.simulate(3000, 0, 1).returns())).contains(0);
  }

  @ParameterizedTest
  @CsvSource({"dcc-nl, false", "dcc-nl, true", "multiscale, true"})
  void pairsAndBlocksAreChosenByTheData(String name, boolean gaps) throws IOException {
    Panel panel = gaps ? Samples.kept(Samples.book(folder, 8, 400)) : Samples.shipped(8, 400);
    List<String> shuffled = new ArrayList<>(panel.assets());
    Collections.shuffle(shuffled, new Random(1));
    assertThat(Models.fit(name, panel.select(shuffled), FitOptions.standard()).logLikelihood())
        .isCloseTo(Models.fit(name, panel, FitOptions.standard()).logLikelihood(), within(1e-5));
  }

  @Test
  void theDefaultModelsRefusalGivesTheCallThatWorks() {
    String file = SharedData.file("stocks30-2000-2019.csv").toString();
    Outcome.of("fit", file, "--to=2000-12-31").assertRefused("Use --model multiscale");
    Outcome.of("fit", file, "--to=2000-12-31", "--model", "multiscale").succeeded();
  }
}
