package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;

/** The margins' and the distributions' options, as users give them. */
class PartsTest {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private Path folder;

  private static Outcome fit(String flags, String... more) {
    return Outcome.of(
        Launch.join(List.of(("fit " + SAMPLE + " --assets SIM1,SIM3 " + flags).split(" ")), more));
  }

  /** A dummy for every fifth row of the sample, less a shift. */
  private String regressors(double shift) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(SAMPLE));
    return Files.writeString(
            folder.resolve("x.csv"),
            "date,news,trend\n"
                + IntStream.range(1, lines.size())
                    .mapToObj(
                        t ->
                            lines.get(t).split(",")[0]
                                + ","
                                + ((t % 5 == 0 ? 1 : 0) - shift)
                                + ","
                                + Math.sin(t))
                    .collect(Collectors.joining("\n")))
        .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --model bekk --order 2,1                 | bekk has no place for 'order'; leave it out, or take one of garch, ogarch
          --model dcc --margins egarch --order 2,1 | 'order' is an option of the margins garch, gjr, aparch
          --model dcc --order 0,1                  | 'order' must be P,Q
          --model ogarch --copula t                | take one of ccc, dcc, adcc, dcc-nl
          --model dcc --copula t --joint           | a copula model is fitted in two steps
          --model dcc --distribution skewt         | did you mean 'skew-t'?
          --model dcc --variance-regressors vix    | needs the regressors vix, and has been given none
          --model dcc --distribution t --margin-distribution skew-t --copula gaussian | 'distribution' t would have no effect
          --model dcc --jars nothing.jar           | cannot read nothing.jar as a jar: no such file
          """)
  void anOptionIsObeyedOrRefused(String flags, String message) {
    fit(flags).assertRefused(message);
  }

  @Test
  void aCopulaGoesFromAFitThroughItsFileToForecastsAndSimulations() {
    Path out = folder.resolve("fit");
    JsonNode fit =
        fit(
                "--model dcc --margin-distribution skew-t --distribution t --json --out",
                out.toString())
            .json();
    assertThat(fit.get("law").asText()).isEqualTo("skewed Student-t, joined by a Student-t copula");
    assertThat(fit.get("free_parameters").asInt()).isEqualTo(2 * 5 + 1 + 2 + 1);
    String model = out.resolve("model.json").toString();
    assertThat(Source.of(Path.of(model)).text())
        .contains("\"format_version\": 4", "\"margin-distribution\": \"skew-t\"");
    assertThat(
            Outcome.of("forecast", model, SAMPLE, "--paths", "2000", "--risk", "model")
                .succeeded()
                .out())
        .contains("They come from 2000 simulated paths");
    assertThat(Outcome.of("forecast", model, SAMPLE, "--risk", "historical").succeeded().out())
        .doesNotContain("simulated paths");
    assertThat(Outcome.of("simulate", model, "--observations", "20").succeeded().out())
        .hasLineCount(22);
  }

  @Test
  void aRegressorEntersTheVarianceOrTheMeanAndAForecastSaysWhenItIsUnknown() throws IOException {
    String model = folder.resolve("m.json").toString();
    String x = regressors(0);
    JsonNode parameters =
        fit("--model ccc --variance-regressors news --json --regressors", x, "--save", model)
            .json()
            .get("parameters");
    assertThat(parameters.get("lambda_news")).hasSize(2);
    assertThat(parameters.get("delta").get(0)).hasSize(1);
    Outcome.of("forecast", model, SAMPLE).assertRefused("needs the regressors");
    assertThat(Outcome.of("forecast", model, SAMPLE, "--regressors", x).succeeded().err())
        .contains("no values from step 1 on, and are taken at their means");
    assertThat(
            Outcome.of("forecast", model, SAMPLE, "--regressors", x, "--to", "2009-01-01")
                .succeeded()
                .err())
        .contains("conditional on the regressors")
        .doesNotContain("at their means");
    assertThat(
            fit("--model ccc --variance-regressors news --regressor-lag 1 --json --regressors", x)
                .json()
                .get("parameters")
                .has("lambda_news (lag 1)"))
        .isTrue();
    fit("--model ccc --variance-regressors news --regressors", regressors(0.5))
        .assertRefused("the regressor 'news' is -0.5 for return 1");
  }

  @Test
  void aParameterThatTheNamedPartsLackIsRefused() throws IOException {
    Path model = folder.resolve("m.json");
    fit("--model ccc --margins gjr --save", model.toString()).succeeded();
    Files.writeString(model, Files.readString(model).replace("\"gjr\"", "\"garch\""));
    Outcome.of("forecast", model.toString(), SAMPLE).assertRefused("have no parameter 'gamma'");
  }

  @Test
  void aModelThatDoesNotStateItsPartsIsSavedOnlyIfItWouldReloadWhole() {
    Panel panel = PanelReader.read(Path.of(SAMPLE), ReadOptions.standard().withFirst(2)).panel();
    Function<String, Model> bare =
        margins -> {
          Model model =
              Models.fit("ccc", panel, FitOptions.standard().with("margins", margins)).model();
          return Model.of("ccc", model.basis(), model.dynamics(), model.law());
        };
    Model gjr = bare.apply("gjr");
    assertThat(ModelFile.fromJson(ModelFile.toJson(gjr), "m").logLikelihood(panel))
        .isEqualTo(gjr.logLikelihood(panel));
    assertThatThrownBy(() -> ModelFile.toJson(bare.apply("aparch")))
        .hasMessageContaining("withSpecification");
  }

  @Test
  void everyKindOfStudyTakesTheNewParts() throws IOException {
    String x = regressors(0);
    for (String study :
        List.of(
            "study=comparison",
            "study=backtest backtest.window=400 backtest.horizons=5 backtest.paths=200",
            "study=bootstrap bootstrap.replications=3",
            "study=monte-carlo monte-carlo.truth=mine monte-carlo.replications=2"
                + " monte-carlo.observations=300 monte-carlo.fresh-days=50")) {
      String[] keys =
          Launch.join(
              List.of(study.split(" ")),
              "data.path=" + SAMPLE,
              "data.assets=SIM1,SIM3",
              "data.to=2006-12-31",
              "regressors=" + x,
              "portfolios=10",
              "models=[ewma, {name = mine, model = dcc, order = [1, 2], variance-regressors ="
                  + " [news], copula = t}]");
      assertThat(MemoryRun.report(keys).split("<!DOCTYPE")[0])
          .as(study)
          .contains("mine")
          .doesNotContain("NaN")
          .doesNotContainPattern("[1-9]\\d* failed");
    }
  }

  @Test
  void aCheaperEstimatorIsANamedChoiceAndIsReported() {
    JsonNode usual = fit("--model dcc --mean ar --json --standard-errors").json();
    JsonNode cheap =
        fit("--model dcc --mean ar --json --standard-errors --mean-estimator least-squares --errors"
                + " margins")
            .json();
    assertThat(List.of(usual, cheap))
        .extracting(fit -> fit.get("mean_estimator").asText())
        .containsExactly("likelihood", "least-squares");
    assertThat(cheap.get("log_likelihood").asDouble())
        .isLessThan(usual.get("log_likelihood").asDouble());
    assertThat(Json.print(cheap)).contains("'errors' all works them out");
    assertThat(fit("--model dcc --mean var").succeeded().out())
        .contains("var with 1 lag(s); by likelihood");
    fit("--model dcc --mean-estimator likelihood")
        .assertRefused("is an option of the means constant, ar, var");
  }
}
