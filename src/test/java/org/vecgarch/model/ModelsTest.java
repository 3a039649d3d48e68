package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

/** What must hold for every model. */
class ModelsTest {
  private static final Panel PANEL = Samples.shipped(3, 700);
  private static final FitOptions RICH =
      FitOptions.standard().with("mean", "constant").with("distribution", "t");
  private static final ForecastOptions FEW =
      new ForecastOptions(ForecastOptions.Method.MODEL, 10_000, 1);
  private static final Map<String, Fit> FITS = new ConcurrentHashMap<>();

  static List<String> names() {
    return Models.names();
  }

  private static Fit fit(String name) {
    return FITS.computeIfAbsent(name, key -> Models.fit(name, PANEL, FitOptions.standard()));
  }

  @ParameterizedTest
  @MethodSource("names")
  void aReloadedModelForecastsTheSame(String name) {
    Fit fit = Models.fit(name, PANEL, RICH);
    Model reloaded = ModelFile.fromJson(ModelFile.toJson(fit.model()), "a test");
    assertThat(fit.converged()).isTrue();
    assertThat(reloaded.forecast(PANEL, 5, FEW).summedCovariance().data)
        .isEqualTo(fit.model().forecast(PANEL, 5, FEW).summedCovariance().data);
    assertThat(reloaded.logLikelihood(PANEL)).isCloseTo(fit.logLikelihood(), within(1e-8));
    assertThat(reloaded.parameters()).extracting(Parameter::name).contains("mu", "nu");
    List<StandardErrors.Entry> errors = Models.standardErrors(fit, PANEL, RICH).entries();
    assertThat(errors).extracting(StandardErrors.Entry::name).contains("mu");
    // These have a prior, or nothing to estimate, or end on a boundary.
    assertThat(errors.stream().allMatch(entry -> entry.name().matches("mu|nu")))
        .isEqualTo(name.matches("ewma|ledoit-wolf|vec|vec-shrunk|blend|multiscale"));
    assertThat(errors).allMatch(entry -> entry.sandwich() > 0 && entry.hessian() > 0);
  }

  @ParameterizedTest
  @MethodSource("names")
  void theFirstForecastIsTheFiltersNextDayWhateverTheColumnOrderAndUnits(String name) {
    Model model = fit(name).model();
    Panel shuffled =
        Samples.shipped(4, 699).select(List.of("SIM4", "SIM3", "SIM1", "SIM2")).inUnits(true);
    Checks.assertClose(
        model.forecast(shuffled, 1).covariance(1), model.filter(PANEL).covariance(699), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("names")
  void theExpectedPathReachesTheStationaryCovariance(String name) {
    Dynamics dynamics = fit(name).model().dynamics();
    assertThat(dynamics.stationaryCovariance().isEmpty())
        .isEqualTo(List.of("ewma", "ledoit-wolf", "multiscale").contains(name));
    if (name.matches("ledoit-wolf|multiscale")) {
      return;
    }
    Recursion recursion = new Filter(dynamics.start(), PANEL.returns()).end();
    double[] first = recursion.covariance().clone();
    double horizon = name.equals("ewma") ? 1000 : Math.log(1e-9) / Math.log(dynamics.persistence());
    for (int step = 0; step < horizon; step++) {
      recursion.expect(recursion.covariance().clone());
    }
    Checks.assertClose(
        recursion.covariance(),
        dynamics.stationaryCovariance().map(Vech.of(3)::vech).orElse(first),
        1e-6);
  }

  @ParameterizedTest
  @MethodSource("names")
  void forecastsAgreeWithTheMeanOfSimulatedPaths(String name) {
    Model model = fit(name).model();
    Panel history = PANEL.rows(0, 40);
    Random random = new Random(1);
    Vech vech = Vech.of(3);
    int paths = 3000;
    double[] mean = new double[vech.length()];
    for (int path = 0; path < paths; path++) {
      Recursion recursion = model.dynamics().start();
      Arrays.stream(Matrices.toArrays(history.returns())).forEach(recursion::observe);
      for (int step = 1; step < 10; step++) {
        recursion.observe(
            Matrices.times(
                Matrices.root(vech.math(recursion.covariance())),
                Samples.gaussian(3, 1, random).data));
      }
      Vectors.add(1.0 / paths, recursion.covariance(), mean);
    }
    double[] later = new Filter(model.dynamics().start(), history.returns()).end().later(9, mean);
    Checks.assertClose(later, vech.vech(model.forecast(history, 10, FEW).covariance(10)), 0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ogarch",
        "gogarch",
        "ica",
        "dcc",
        "adcc",
        "bekk",
        "vec-shrunk",
        "blend",
        "multiscale",
        "dcc-nl"
      })
  void theUnitsDoNotMatter(String name) {
    assertThat(
            Models.fit(name, PANEL.inUnits(true), FitOptions.standard()).logLikelihood()
                + 3 * 700 * Math.log(100))
        .isCloseTo(fit(name).logLikelihood(), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gogarch", "ica"})
  void aKnownMixingMatrixIsRecovered(String name) {
    DMatrixRMaj mixing =
        new DMatrixRMaj(new double[][] {{2, 0.6, 0.1}, {1, -1.2, 0.2}, {0.8, 0.5, 0.7}});
    Panel panel =
        Samples.panel(
            Matrices.timesTransposed(Samples.garch(20_000, 3, 0.2, 0.72, new Random(2)), mixing));
    DMatrixRMaj found =
        Checks.parameter(Models.fit(name, panel, FitOptions.standard()).model(), "mixing");
    for (int k = 0; k < 3; k++) {
      double[] column = Matrices.column(mixing, k);
      assertThat(Math.abs(Vectors.dot(column, Matrices.column(found, k))) / Vectors.norm(column))
          .isGreaterThan(0.995);
    }
  }

  @Test
  void theBlendIsTheMeanOfItsParts() {
    DMatrixRMaj sum =
        Matrices.plus(
            fit("dcc").model().filter(PANEL).vechRows(),
            1,
            fit("vec-shrunk").model().filter(PANEL).vechRows());
    Checks.assertClose(
        fit("blend").model().filter(PANEL).vechRows(), Matrices.scaled(0.5, sum), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, Double.POSITIVE_INFINITY})
  void riskMatchesSimulatedReturns(double degrees) {
    Model model = fit("ccc").model().withDistribution(new Distribution(degrees));
    Model.Simulation simulation = model.simulate(200_000, 0, 3);
    double[] weights = {0.5, 0.7, -0.2};
    double[] returns = Matrices.times(simulation.returns().returns(), weights);
    Risk unit = Risk.unit(model.distribution(), 0.975).rescaled(model.mean()[0], 1);
    Arrays.setAll(
        returns,
        t ->
            returns[t]
                / Math.sqrt(
                    Vectors.dot(
                        weights, Matrices.times(simulation.covariances().covariance(t), weights))));
    double[] tail = Arrays.stream(returns).filter(value -> value < -unit.valueAtRisk()).toArray();
    assertThat((double) tail.length / returns.length).isCloseTo(0.025, withinPercentage(5));
    assertThat(-Vectors.mean(tail)).isCloseTo(unit.expectedShortfall(), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format_version\": 4|\"format_version\": 5|format version is 5",
        "\"ewma\"|\"emwa\"|did you mean 'ewma'",
        "\"decay\"|\"x\"|'decay' is missing",
        "0.94|\"high\"|'decay' must be a number",
        "0.94|[1, 2]|must be 1 × 1",
        "0.94|1.5|not positive definite",
        "{|[|not valid JSON"
      })
  void aBrokenModelFileGetsAMessage(String from, String to, String message) {
    String json = ModelFile.toJson(fit("ewma").model()).replace(from, to);
    assertThatThrownBy(() -> ModelFile.fromJson(json, "m.json"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("m.json")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource("names")
  void theCountOfParameterEntriesIsTrue(String name) {
    assertThat(Models.estimator(name).parameterEntries(3, FitOptions.standard()))
        .isEqualTo(
            fit(name).model().parameters().stream()
                .mapToLong(parameter -> parameter.entries().size())
                .sum());
  }
}
