package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

class CompareTest {
  private static final String PRICES = "conf/simulated-prices.csv";

  @TempDir Path folder;

  private String fit(String name, Object data, String flags) {
    String file = folder.resolve(name + ".json").toString();
    Outcome.of(Launch.join(List.of("fit", data.toString(), "--save", file), flags.split(" ")))
        .succeeded();
    return file;
  }

  private static JsonNode compare(String... words) {
    return Outcome.of(Launch.join(List.of("compare", "--json", "--draws=19"), words)).json();
  }

  @Test
  void aRegularTestIsByChiSquared() {
    JsonNode result =
        compare(
            fit("zero", PRICES, "--first=1 --model=garch --distribution=t"),
            fit("ar", PRICES, "--first=1 --model=garch --distribution=t --mean=ar"));
    double statistic =
        2
            * (result.at("/fits/1/log_likelihood").asDouble()
                - result.at("/fits/0/log_likelihood").asDouble());
    assertThat(result.at("/tests/0/method").asText()).isEqualTo("chi-squared");
    // The tail of χ² with two degrees of freedom.
    assertThat(result.get("p_value").asDouble()).isCloseTo(Math.exp(-statistic / 2), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --model=ccc | --model=dcc
          --model=dcc | --model=adcc
          --model=ccc | --model=ccc --distribution=t
          --model=ccc --mean=constant | --model=ccc --mean=arma
          --model=scalar-bekk | --model=scalar-bekk --regressors=conf/crisis.csv --variance-regressors=crisis
          """)
  void aBoundaryOrALostParameterTakesTheBootstrapInAnyOrder(String simpler, String larger) {
    String few = "--first=2 --to=2007-12-31 ";
    JsonNode test =
        compare(
                fit("larger", PRICES, few + larger),
                fit("simpler", PRICES, few + simpler),
                "--names=L,S")
            .at("/tests/0");
    assertThat(
            List.of(
                test.get("model").asText(),
                test.get("against").asText(),
                test.get("method").asText()))
        .containsExactly("L", "S", "bootstrap");
    assertThat(test.get("statistic").asDouble()).isGreaterThan(-0.01);
    assertThat(test.get("p_value").asDouble()).isBetween(0.05, 1.0);
  }

  @Test
  void aRealEffectIsFound() {
    Path data = SharedData.file("stocks8-2005-2009.csv");
    assertThat(
            compare(
                    fit("a", data, "--first=2 --model=ccc"),
                    fit("b", data, "--first=2 --model=ccc --distribution=t"))
                .get("p_value")
                .asDouble())
        .isEqualTo(0.05);
  }

  @Test
  void otherFitsAreOnlySetSideBySide() {
    String dcc = fit("dcc", PRICES, "--first=2 --model=dcc");
    String bekk = fit("bekk", PRICES, "--first=2 --model=diagonal-bekk");
    assertThat(compare(dcc, bekk).get("tests")).isEmpty();
    assertThat(Outcome.of("compare", dcc, bekk, "--format=latex").succeeded().out())
        .contains("\\toprule", "& dcc & diagonal-bekk", "$\\alpha$ (SIM1)");
    Outcome shorter =
        Outcome.of(
            "compare", fit("ccc", PRICES, "--first=2 --model=ccc --to=2008-01-01"), dcc, "--json");
    assertThat(shorter.json().get("tests")).isEmpty();
    assertThat(shorter.err()).contains("not all of the same returns");
    Outcome.of("compare", dcc).assertRefused("two or more");
    Outcome.of("compare", dcc, "conf/truth-vec.json").assertRefused("saved without its returns");
  }
}
