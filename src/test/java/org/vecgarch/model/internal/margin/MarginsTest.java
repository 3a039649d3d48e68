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
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** GJR, EGARCH and Student-t margins against rugarch 1.5-6 and rmgarch 1.4-2. */
class MarginsTest {
  private static final List<String> THREE = List.of("AAPL", "ABT", "AMZN");
  private static final FitOptions PLAIN = FitOptions.standard();

  @ParameterizedTest
  @CsvSource({
    "AA, gjr, normal, 2871.334, 0.05215", "AA, gjr, t, 2904.231, 0.05562",
    "AA, egarch, normal, 2869.398, 0.13193", "AA, egarch, t, 2903.998, 0.15511",
    "AAPL, gjr, normal, 2875.964, 0.12368", "AAPL, egarch, normal, 2879.138, 0.10656"
  })
  void oneSeries(String asset, String margins, String shocks, double theirs, double gamma) {
    Fit fit =
        Models.fit(
            "garch",
            SharedData.paper(8).select(List.of(asset)),
            PLAIN.with("margins", margins).with("distribution", shocks));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isBetween(theirs - 0.02, theirs + 0.1);
    assertThat(Checks.parameter(fit.model(), "gamma").get(0)).isCloseTo(gamma, within(0.003));
  }

  @Test
  void studentTailsAreAMaximum() {
    FitOptions student = PLAIN.with("distribution", "t");
    assertThat(
            Models.fit("garch", SharedData.paper(8).select(List.of("AAPL")), student)
                .logLikelihood())
        .isCloseTo(2880.113, within(0.02));
    assertThat(
            Models.fit("garch", SharedData.demGbp(), student.with("mean", "constant"))
                .logLikelihood())
        .isBetween(-989.8, -989.7);
    assertThat(
            Models.fit("dcc", SharedData.paper(8).select(THREE), student.with("joint", "true"))
                .logLikelihood())
        .isGreaterThan(9620.37);
  }

  @Test
  void gjrWithAConstantMean() {
    assertThat(
            Models.fit(
                    "garch",
                    SharedData.demGbp(),
                    PLAIN.with("margins", "gjr").with("mean", "constant"))
                .logLikelihood())
        .isCloseTo(-1106.084, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "gjr, normal, 9278.888, 26507.554",
    "egarch, normal, 9290.876, 26517.909",
    "garch, t, 9586.387, 27095.948"
  })
  void twoStepDcc(String margins, String shocks, double three, double eight) {
    FitOptions options =
        PLAIN
            .with("margins", margins)
            .with("distribution", shocks)
            .with("margin-distribution", shocks);
    assertThat(Models.fit("dcc", SharedData.paper(8).select(THREE), options).logLikelihood())
        .isCloseTo(three, within(0.5));
    assertThat(Models.fit("dcc", SharedData.paper(8), options).logLikelihood())
        .isCloseTo(eight, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "garch, egarch",
    "ogarch, gjr",
    "gogarch, egarch",
    "ccc, gjr",
    "dcc, egarch",
    "adcc, gjr"
  })
  void aSavedModelForecastsTheSame(String name, String margins) {
    Panel panel = Samples.shipped(2, 500);
    FitOptions options = PLAIN.with("margins", margins).with("distribution", "t");
    Model model = Models.fit(name, panel, options).model();
    String json = ModelFile.toJson(model);

    assertThat(ModelFile.fromJson(json, "it").forecast(panel, 5).summedCovariance().data)
        .isEqualTo(model.forecast(panel, 5).summedCovariance().data);
    assertThat(
            model.dynamics().parameters().stream().mapToLong(part -> part.entries().size()).sum())
        .isEqualTo(Models.estimator(name).parameterEntries(2, options));
  }
}
