package org.vecgarch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.Json;
import org.vecgarch.spark.internal.runner.Host;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** The protocol of docs/engine.md, without a client. */
class EngineTest {
  private static final String PRICES = "conf/simulated-prices.csv";

  private static ObjectNode request(String operation, String options) {
    return Json.object()
        .put("operation", operation)
        .put("language", "python")
        .put("data", PRICES)
        .set("options", Json.parse(options.replace('\'', '"'), "the options"));
  }

  private static JsonNode ask(Engine engine, JsonNode request) {
    List<String> lines = new ArrayList<>();
    engine.answer(Json.compact(request), Host.OWN, lines::add);
    return Json.parse(lines.get(lines.size() - 1), "the answer");
  }

  private static double[] numbers(JsonNode value) {
    return Json.decode(value.get("bytes").asText());
  }

  @Test
  void aFitIsTheCommands() {
    JsonNode fit =
        ask(new Engine(), request("fit", "{'model': 'dcc', 'first': 3.0, 'margins': 'gjr'}"));
    JsonNode printed =
        Outcome.of("fit", PRICES, "--model=dcc", "--first=3", "--margins=gjr", "--json").json();
    assertThat(numbers(fit.at("/values/log_likelihood")))
        .containsExactly(printed.get("log_likelihood").asDouble());
    assertThat(fit.get("values").has("tests")).isFalse();
    assertThat(fit.get("parts").toString()).contains("tests", "estimates", "volatilities");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'model': 'bekk', 'starts': 'auto'",
        "'model': 'dcc', 'mean': 'ar', 'distribution': 't'",
        "'model': 'vec'",
        "'model': 'multiscale'"
      })
  void anotherEngineGivesEveryPartFromTheTicket(String options) {
    Engine first = new Engine();
    Engine second = new Engine();
    ObjectNode request = request("fit", "{'first': 2, " + options + "}");
    JsonNode fit = ask(first, request);
    request.set("ticket", fit.get("ticket"));
    assertThat(fit.get("parts"))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            part -> {
              request.set("part", part);
              JsonNode restored = ask(second, request);
              assertThat(restored.has("value")).as("%s", restored).isTrue();
              assertThat(restored).as(part.asText()).isEqualTo(ask(first, request));
            });
  }

  @Test
  void aFilterOfTheFitsOwnDataSumsToItsLikelihood() {
    Engine engine = new Engine();
    ObjectNode model = request("fit", "{'model': 'dcc', 'first': 2, 'distribution': 't'}");
    JsonNode fit = ask(engine, model);
    model.put("@", "result").set("ticket", fit.get("ticket"));
    ObjectNode filter = request("filter", "{}").putNull("data").set("model", model);
    JsonNode filtered = ask(engine, filter);
    assertThat(filtered.at("/values/sample").asText()).isEqualTo("in");
    assertThat(numbers(filtered.at("/values/log_likelihood")))
        .containsExactly(numbers(fit.at("/values/log_likelihood")), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0, returns, 300", "50, prices, 299"})
  void theSignsOfAFrameTellItsKind(double shift, String kind, int observations) {
    DMatrixRMaj returns = Samples.shipped(2, 300).returns();
    ObjectNode request = request("describe", "{}");
    ArrayNode columns = request.putObject("data").put("@", "frame").putArray("columns");
    for (int k = 0; k < 2; k++) {
      columns
          .addObject()
          .put(
              "bytes",
              Json.encode(
                  Arrays.stream(Matrices.column(returns, k))
                      .map(value -> value + shift)
                      .toArray()));
    }
    JsonNode values = ask(new Engine(), request).get("values");
    assertThat(values.get("kind").asText()).isEqualTo(kind);
    assertThat(values.get("observations").asInt()).isEqualTo(observations);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'margin': 'gjr'}               | did you mean 'margins'
          {'json': true}                  | unknown argument 'json'
          {'first': 'few'}                | `first`
          {'from_': 'soon'}               | from_
          {'assets': []}                  | `assets` is empty
          """)
  void aRefusalNamesTheArgument(String options, String words) {
    JsonNode refusal = ask(new Engine(), request("fit", options));
    assertThat(refusal.get("error").asText()).contains(words).doesNotContain("--");
    assertThat(refusal.get("is_input").asBoolean()).isTrue();
  }

  @Test
  void fromCutsAFiltersOutputAndNotItsHistory() {
    Engine engine = new Engine();
    ObjectNode model = request("fit", "{'model': 'dcc', 'first': 2}");
    JsonNode fit = ask(engine, model);
    model.put("@", "result").set("ticket", fit.get("ticket"));
    Function<String, double[]> volatilities =
        options -> {
          ObjectNode filter = request("filter", options).set("model", model);
          filter.set("ticket", ask(engine, filter).get("ticket"));
          return numbers(ask(engine, filter.put("part", "volatilities")).get("value"));
        };
    assertThat(volatilities.apply("{}")).endsWith(volatilities.apply("{'from': '2009-10-01'}"));
  }
}
