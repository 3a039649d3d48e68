package org.vecgarch.model.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** GJR, EGARCH and Student-t margins against rugarch 1.5-6 and rmgarch 1.4-2. */
class MarginsTest {
  private static final List<String> THREE = List.of("AAPL", "ABT", "AMZN");
  private static final FitOptions PLAIN = FitOptions.standard();

  @ParameterizedTest
  @CsvSource({
    "AA, GJR, NORMAL, 2871.334, 0.05215", "AA, GJR, T, 2904.231, 0.05562",
    "AA, EGARCH, NORMAL, 2869.398, 0.13193", "AA, EGARCH, T, 2903.998, 0.15511",
    "AAPL, GJR, NORMAL, 2875.964, 0.12368", "AAPL, EGARCH, NORMAL, 2879.138, 0.10656"
  })
  void oneSeries(
      String asset,
      FitOptions.Margins margins,
      FitOptions.Shocks shocks,
      double theirs,
      double gamma) {
    Fit fit =
        Models.fit(
            "garch",
            SharedData.paper(8).select(List.of(asset)),
            PLAIN.withMargins(margins).withShocks(shocks));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isBetween(theirs - 0.02, theirs + 0.1);
    assertThat(Checks.parameter(fit.model(), "gamma").get(0)).isCloseTo(gamma, within(0.003));
  }

  @Test
  void studentTailsAreAMaximum() {
    FitOptions student = PLAIN.withShocks(FitOptions.Shocks.T);
    assertThat(
            Models.fit("garch", SharedData.paper(8).select(List.of("AAPL")), student)
                .logLikelihood())
        .isCloseTo(2880.113, within(0.02));
    assertThat(
            Models.fit("garch", SharedData.demGbp(), student.withMean(FitOptions.Mean.CONSTANT))
                .logLikelihood())
        .isBetween(-989.8, -989.7);
    assertThat(
            Models.fit("dcc", SharedData.paper(8).select(THREE), student.withJoint(true))
                .logLikelihood())
        .isGreaterThan(9620.37);
  }

  @Test
  void gjrWithAConstantMean() {
    assertThat(
            Models.fit(
                    "garch",
                    SharedData.demGbp(),
                    PLAIN.withMargins(FitOptions.Margins.GJR).withMean(FitOptions.Mean.CONSTANT))
                .logLikelihood())
        .isCloseTo(-1106.084, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "GJR, NORMAL, 9278.888, 26507.554",
    "EGARCH, NORMAL, 9290.876, 26517.909",
    "GARCH, T, 9586.387, 27095.948"
  })
  void twoStepDcc(
      FitOptions.Margins margins, FitOptions.Shocks shocks, double three, double eight) {
    FitOptions options = PLAIN.withMargins(margins).withShocks(shocks).withMarginShocks(shocks);
    assertThat(Models.fit("dcc", SharedData.paper(8).select(THREE), options).logLikelihood())
        .isCloseTo(three, within(0.5));
    assertThat(Models.fit("dcc", SharedData.paper(8), options).logLikelihood())
        .isCloseTo(eight, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "garch, EGARCH",
    "ogarch, GJR",
    "gogarch, EGARCH",
    "ccc, GJR",
    "dcc, EGARCH",
    "adcc, GJR"
  })
  void aSavedModelForecastsTheSameAndOlderReleasesRefuseIt(
      String name, FitOptions.Margins margins) {
    Panel panel = Samples.shipped(2, 500);
    FitOptions options = PLAIN.withMargins(margins).withShocks(FitOptions.Shocks.T);
    Model model = Models.fit(name, panel, options).model();
    String json = ModelFile.toJson(model);
    assertThat(Json.parse(json, "it").get("format_version").asInt()).isEqualTo(2);
    assertThat(ModelFile.fromJson(json, "it").forecast(panel, 5).summedCovariance().data)
        .isEqualTo(model.forecast(panel, 5).summedCovariance().data);
    assertThat(
            model.dynamics().parameters().stream().mapToLong(part -> part.entries().size()).sum())
        .isEqualTo(Models.estimator(name).parameterEntries(2, options));
  }
}
