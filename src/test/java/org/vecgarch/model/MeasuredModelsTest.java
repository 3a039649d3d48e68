package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.margin.IndependentObjective;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.support.Bars;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class MeasuredModelsTest {
  private static final FitOptions RANGE = Samples.options("measure=range");

  @TempDir static Path folder;
  private static Panel panel;

  @BeforeAll
  static void read() throws IOException {
    panel = Bars.read(Bars.file(folder, 3, 1000));
  }

  private static ForecastOptions paths(int count) {
    return new ForecastOptions(ForecastOptions.Method.MODEL, count, 1);
  }

  private static double laterScore(Model model, Panel data) {
    return model.logLikelihood(data) - model.logLikelihood(data.rows(0, 600));
  }

  @ParameterizedTest
  @CsvSource({
    "multiscale,distribution=normal",
    "multiscale,distribution=t mean=ar",
    "dcc,margins=garch",
    "adcc,margins=gjr",
    "ccc,margins=egarch",
    "dcc-nl,margin-distribution=t",
    "dcc,joint=true",
    "dcc,copula=t"
  })
  void rangesImproveForecastsAndNeverLookAhead(String name, String choices) {
    Panel sample = panel.rows(0, 600);
    FitOptions options = Samples.options(choices).with("measure", "range");
    Fit fit = Models.fit(name, sample, options);
    assertThat(fit.converged()).isTrue();
    Model model = ModelFile.fromJson(ModelFile.toJson(fit.model()), "the model");
    assertThat(model.logLikelihood(sample)).isCloseTo(fit.logLikelihood(), within(1e-7));
    assertThat(model.logLikelihood(sample.inUnits(true).select(List.of("S3", "S1", "S2"))))
        .isCloseTo(fit.logLikelihood(), within(1e-7));
    assertThat(laterScore(model, panel))
        .isGreaterThan(
            laterScore(Models.fit(name, sample, Samples.options(choices)).model(), panel) + 15);
    CovariancePath path = model.filter(panel);
    CovariancePath changed = model.filter(Bars.wilderFrom(panel, 700));
    assertThat(changed.covariance(700).data).isEqualTo(path.covariance(700).data);
    assertThat(changed.get(701, 0, 0)).isGreaterThan(1.2 * path.get(701, 0, 0));
    Checks.assertClose(
        model.forecast(panel.rows(0, 700), 1).covariance(1), path.covariance(700), 1e-12);
  }

  @Test
  void theMarginIsAGarchWithTheMeasureAsARegressor() {
    Fit fit = Models.fit("dcc", panel, RANGE);
    Model model = fit.model();
    double[] p =
        List.of("omega", "alpha", "beta", "measure_weight", "measure_scale").stream()
            .mapToDouble(name -> Checks.parameter(model, name).get(1))
            .toArray();
    double[] returns = Matrices.column(panel.returns(), 1);
    double[] ranges = Matrices.column(panel.measure("range"), 1);
    assertThat(p[4]).isCloseTo(Vectors.dot(returns, returns) / Vectors.sum(ranges), within(1e-12));
    CovariancePath path = model.filter(panel);
    for (int t = 1; t < panel.days(); t++) {
      double news = (1 - p[3]) * returns[t - 1] * returns[t - 1] + p[3] * p[4] * ranges[t - 1];
      assertThat(path.get(t, 1, 1))
          .isCloseTo(p[0] + p[1] * news + p[2] * path.get(t - 1, 1, 1), within(1e-15));
    }
    assertThat(Models.standardErrors(fit, panel, RANGE).entries())
        .anyMatch(entry -> entry.name().equals("measure_weight"));
  }

  @ParameterizedTest
  @CsvSource({"garch", "gjr", "egarch", "aparch"})
  void theMarginsGradientMatchesFiniteDifferences(String margins) {
    Panel one = panel.first(1).rows(0, 200).inUnits(true);
    DMatrixRMaj ranges = one.measure("range");
    ranges.set(20, 0, Double.NaN);
    Margin form =
        MarginForms.of(RANGE.with("margins", margins).on(one.withMeasure("range", ranges)));
    IndependentObjective objective =
        new IndependentObjective(new double[][] {one.returns().data}, form, false);
    Checks.assertGradient(
        objective,
        objective.coordinates(List.of(form.like(0.1, 0.2, 0.7, 0.3)), Distribution.NORMAL));
  }

  @Test
  void aKnownTruthIsRecoveredFromItsOwnDraws() {
    Model truth =
        Samples.model(
            "ccc",
            "measure=range",
            "'omega': [0.05, 0.1], 'alpha': [0.2, 0.3], 'beta': [0.75, 0.6], 'measure_weight':"
                + " [0.8, 0.5], 'target': [[1, 0.4], [0.4, 1]], 'measure_scale': [1.3, 2],"
                + " 'measure_slope': 0.25, 'measure_spread': 0.6, 'measure_correlation': 0.3");
    Model.Simulation drawn = truth.simulate(10_000, 0, 3);
    Checks.assertClose(
        truth.filter(drawn.returns()).covariance(9999), drawn.covariances().covariance(9999), 1e-9);
    Model found = Models.fit("ccc", drawn.returns(), RANGE).model();
    for (Parameter parameter : truth.parameters()) {
      assertThat(Checks.parameter(found, parameter.name()).data)
          .as(parameter.name())
          .containsExactly(parameter.value().data, within(0.07));
    }
  }

  @ParameterizedTest
  @CsvSource({"multiscale,normal", "multiscale,t", "dcc,normal", "dcc,t"})
  void tenThousandSimulatedDaysStayBounded(String name, String shocks) {
    Model model = Models.fit(name, panel, RANGE.with("distribution", shocks)).model();
    for (int seed = 1; seed <= 3; seed++) {
      CovariancePath path = model.simulate(10_000, 0, seed).covariances();
      double[] ratios =
          IntStream.range(0, 10_000)
              .mapToDouble(t -> path.get(t, 0, 0) / model.basis().secondMoment().get(0, 0))
              .sorted()
              .toArray();
      assertThat(ratios[0]).isGreaterThan(1e-3);
      assertThat(ratios[5000]).isBetween(0.1, 10.0);
      assertThat(ratios[9999]).isLessThan(1e3);
    }
  }

  /** The plain twin draws each path as a new simulation from the first day. */
  @ParameterizedTest
  @CsvSource({"multiscale", "dcc"})
  void aForecastIsTheMeanOfSimulatedPaths(String name) {
    Model model = Models.fit(name, panel, RANGE).model();
    DMatrixRMaj sum = new DMatrixRMaj(3, 3);
    IntStream.range(0, 4000)
        .forEach(
            seed ->
                Vectors.add(
                    1.0 / 4000,
                    model.simulate(8, 0, seed).covariances().covariance(7).data,
                    sum.data));
    Forecast forecast =
        new Forecaster(model, panel, paths(4000))
            .from(model.on(panel).dynamics().start(), panel, 8, "");
    Checks.assertClose(forecast.covariance(8), sum, 0.05);
  }

  @ParameterizedTest
  @CsvSource({"multiscale", "dcc"})
  void theyServeThroughGapsAndMissingBars(String name) throws IOException {
    Random random = new Random(2);
    List<String> lines =
        Bars.lines(4, 1000, 1).stream()
            .filter(
                line ->
                    !(line.contains("S2")
                        && (line.compareTo("2012") < 0 || random.nextInt(30) == 0)))
            .filter(line -> !(line.contains("S3") && line.compareTo("2012-02") < 0))
            .map(
                line ->
                    line.contains("S4") ? line.replaceFirst("S4,[^,]*,[^,]*,[^,]*", "S4,,,") : line)
            .toList();
    Panel book = Bars.read(Files.write(folder.resolve("book.csv"), lines));
    Fit fit = Models.fit(name, book.rows(0, 600), RANGE);
    assertThat(fit.converged()).isTrue();
    assertThat(laterScore(fit.model(), book))
        .isGreaterThan(
            laterScore(Models.fit(name, book.rows(0, 600), FitOptions.standard()).model(), book)
                + 10);
    assertThat(Arrays.stream(fit.model().forecast(book, 3, paths(200)).volatilities(3)))
        .hasSize(4)
        .allMatch(value -> value > 1e-3 && value < 0.2);
  }

  @Test
  void aModelIsNeverRunWithoutItsMeasure() {
    Model model = Models.fit("multiscale", panel, RANGE).model();
    Panel plain = Panel.of(panel.assets(), List.of(), panel.returns(), false);
    assertThatThrownBy(() -> model.forecast(plain, 1)).hasMessageContaining("measure 'range'");
    assertThatThrownBy(() -> Models.fit("bekk", panel, RANGE))
        .hasMessageContaining("no place for 'measure'");
    assertThatThrownBy(
            () -> Models.fit("dcc", plain.withMeasure("range", new DMatrixRMaj(1000, 3)), RANGE))
        .hasMessageContaining("no asset has the measure");
  }
}
