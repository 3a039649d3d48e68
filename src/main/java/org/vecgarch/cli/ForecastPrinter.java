package org.vecgarch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Names;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Pair;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.LeastVariance;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.catalog.Json;
import org.vecgarch.report.Csv;
import org.vecgarch.report.Numbers;
import org.vecgarch.report.Table;

/** A forecast, with one portfolio's risk, as text, CSV or JSON. */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record ForecastPrinter(
    Model model,
    Panel panel,
    Forecast forecast,
    double[] weights,
    double level,
    boolean longOnly,
    ForecastOptions options) {

  private IntStream steps() {
    return IntStream.rangeClosed(1, forecast.horizon());
  }

  private ArrayNode each(IntFunction<JsonNode> value) {
    return Json.array().addAll(steps().mapToObj(value).toList());
  }

  private static ObjectNode json(Risk risk, Risk error) {
    return Json.object()
        .put("volatility", risk.volatility())
        .put("value_at_risk", risk.valueAtRisk())
        .put("expected_shortfall", risk.expectedShortfall())
        .put("value_at_risk_error", error.valueAtRisk())
        .put("expected_shortfall_error", error.expectedShortfall());
  }

  /** Why some steps have no mean and no losses, if so. */
  Optional<String> gap() {
    return steps()
        .filter(step -> Double.isNaN(forecast.mean(step)[0]))
        .mapToObj(
            step ->
                "No mean, VaR or ES from step %s on: the regressors lack their future values. Add a row for each period after %s to their file."
                    .formatted(step, panel.label(panel.days() - 1).orElse("the data")))
        .findFirst()
        .or(
            () ->
                Optional.of(
                        "No VaR or ES beyond one step: %s paths are too few for the level; raise --paths."
                            .formatted(forecast.paths()))
                    .filter(
                        any -> Double.isNaN(forecast.summedRisk(weights, level).valueAtRisk())));
  }

  private String method() {
    String tails =
        options.method() == ForecastOptions.Method.HISTORICAL
            ? " Their tails are those of the data's residuals."
            : "";
    if (forecast.horizon() == 1) {
      return tails;
    }
    Risk error = forecast.summedRiskError(weights, level);
    double share =
        CommonOps_DDRM.elementMaxAbs(
            CommonOps_DDRM.elementDiv(
                forecast.summedCovarianceError(),
                Matrices.outer(
                    Matrices.deviations(forecast.summedCovariance()),
                    Matrices.deviations(forecast.summedCovariance())),
                null));
    return tails
        + "\nBeyond step 1 they come from %s simulated paths, with standard errors of %s for the summed VaR and %s for its ES.%s"
            .formatted(
                forecast.paths(),
                Numbers.significant(error.valueAtRisk(), 2),
                Numbers.significant(error.expectedShortfall(), 2),
                forecast.simulatesCovariances()
                    ? " So do the covariances, with at most %s%% of the summed volatilities' product."
                        .formatted(Numbers.significant(100 * share, 1))
                    : "");
  }

  ObjectNode toJson() {
    ObjectNode root = Json.object().put("model", model.name());
    root.set("assets", Json.of(model.assets()));
    root.put("units", model.basis().percent() ? "percent" : "fraction")
        .put("sample", "out")
        .put("origin", panel.label(panel.days() - 1).orElse(null))
        .put("frequency", Names.of(panel.frequency()))
        .put("horizon", forecast.horizon());
    gap().ifPresent(text -> root.put("note", text));
    root.set("means", each(step -> Json.of(forecast.mean(step))));
    root.set("summed_means", Json.of(forecast.summedMean()));
    root.set("covariances", each(step -> Json.of(forecast.covariance(step))));
    root.set("correlations", each(step -> Json.of(forecast.correlation(step))));
    root.set("volatilities", each(step -> Json.of(forecast.volatilities(step))));
    DMatrixRMaj summed = forecast.summedCovariance();
    root.set("summed_covariance", Json.of(summed));
    root.set("summed_correlation", Json.of(Matrices.correlation(summed)));
    root.set("summed_volatilities", Json.of(Matrices.deviations(summed)));
    if (forecast.horizon() > 1) {
      root.put("paths", forecast.paths()).put("seed", options.seed());
    }
    if (forecast.simulatesCovariances()) {
      root.set("covariance_errors", each(step -> Json.of(forecast.covarianceError(step))));
      root.set("summed_covariance_error", Json.of(forecast.summedCovarianceError()));
    }
    ObjectNode portfolio =
        root.putObject("portfolio").put("level", level).put("risk", Names.of(options.method()));
    portfolio.set("weights", Json.of(weights));
    portfolio.set(
        "steps",
        each(
            step ->
                json(
                    forecast.risk(weights, level, step),
                    forecast.riskError(weights, level, step))));
    portfolio.set(
        "summed",
        json(forecast.summedRisk(weights, level), forecast.summedRiskError(weights, level)));
    double[] least = forecast.minimumVarianceWeights(longOnly);
    root.putObject("minimum_variance")
        .put("long_only", longOnly)
        .put("volatility", forecast.risk(least, level, 1).volatility())
        .set("weights", Json.of(least));
    return root;
  }

  /**
   * A row for each step, then one for their sum. Each has the minimum-variance weights of its own
   * covariance.
   */
  String toCsv(Csv csv) {
    List<String> assets = model.assets();
    int n = assets.size();
    BiFunction<String, List<Pair>, Stream<String>> paired =
        (prefix, pairs) -> pairs.stream().map(pair -> prefix + pair.name(assets));
    StringBuilder out =
        new StringBuilder(
            csv.header(
                Stream.of(
                        Stream.of(
                            "step",
                            "portfolio_volatility",
                            "value_at_risk",
                            "expected_shortfall",
                            "value_at_risk_error",
                            "expected_shortfall_error"),
                        Stream.of("mean_", "volatility_", "minimum_variance_weight_")
                            .flatMap(prefix -> assets.stream().map(asset -> prefix + asset)),
                        paired.apply("correlation_", Pair.among(n)),
                        paired.apply("covariance_", Pair.withOwn(n)))
                    .flatMap(names -> names)
                    .toList()));
    steps()
        .forEach(
            step ->
                out.append(
                    line(
                        csv,
                        step,
                        forecast.risk(weights, level, step),
                        forecast.riskError(weights, level, step),
                        forecast.mean(step),
                        forecast.covariance(step))));
    if (forecast.horizon() > 1) {
      out.append(
          line(
              csv,
              "summed",
              forecast.summedRisk(weights, level),
              forecast.summedRiskError(weights, level),
              forecast.summedMean(),
              forecast.summedCovariance()));
    }
    return out.toString();
  }

  private String line(
      Csv csv, Serializable step, Risk risk, Risk error, double[] means, DMatrixRMaj covariance) {
    DMatrixRMaj correlation = Matrices.correlation(covariance);
    double[] numbers =
        Vectors.concatenate(
            new double[] {
              risk.volatility(),
              risk.valueAtRisk(),
              risk.expectedShortfall(),
              error.valueAtRisk(),
              error.expectedShortfall()
            },
            means,
            Matrices.deviations(covariance),
            LeastVariance.weights(covariance, longOnly),
            Pair.among(means.length).stream()
                .mapToDouble(pair -> correlation.get(pair.first(), pair.second()))
                .toArray(),
            Vech.of(means.length).vech(covariance));
    return csv.line(Stream.concat(Stream.of(step), Arrays.stream(numbers).boxed()).toList());
  }

  private Table leastVariance() {
    double[] least = forecast.minimumVarianceWeights(longOnly);
    return new Table(
            "Minimum-variance weights, step 1" + (longOnly ? ", long only" : ""),
            "Their volatility is "
                + Numbers.significant(forecast.risk(least, level, 1).volatility(), 4)
                + ".",
            List.of("asset", "weight"),
            1,
            IntStream.range(0, least.length)
                .mapToObj(i -> Table.row(model.assets().get(i), Numbers.fixed(least[i], 4)))
                .toList())
        .firstRows(50, "--format csv has them all");
  }

  private static List<Table.Entry> row(String label, double[] volatilities, Risk risk) {
    return Table.numbers(
        label,
        Vectors.concatenate(
            Arrays.copyOf(volatilities, Pair.leading(volatilities.length)),
            new double[] {risk.volatility(), risk.valueAtRisk(), risk.expectedShortfall()}));
  }

  String toText() {
    List<String> assets = model.assets();
    List<String> shown = assets.subList(0, Pair.leading(assets.size()));
    DMatrixRMaj summed = forecast.summedCovariance();
    List<List<Table.Entry>> rows =
        new ArrayList<>(
            steps()
                .mapToObj(
                    step ->
                        row(
                            "" + step,
                            forecast.volatilities(step),
                            forecast.risk(weights, level, step)))
                .toList());
    rows.add(row("summed", Matrices.deviations(summed), forecast.summedRisk(weights, level)));
    String title =
        "Volatilities %sforecast by %s after %s (out of sample), %s"
            .formatted(
                panel.frequency().adjective().isEmpty()
                    ? ""
                    : "of " + panel.frequency().adjective() + "returns, ",
                model.name(),
                panel.label(panel.days() - 1).orElse("the last row"),
                model.basis().percent() ? "in per cent" : "as fractions");
    String note =
        "Value at risk (VaR) and expected shortfall (ES) are losses at the level %s, with weights %s."
                .formatted(
                    level,
                    Names.list(
                        Arrays.stream(weights)
                            .mapToObj(weight -> Numbers.significant(weight, 4))
                            .toList()))
            + method();
    List<Table> tables =
        new ArrayList<>(
            List.of(
                new Table(
                    title,
                    note,
                    Table.prefixed(
                        "step", Stream.concat(shown.stream(), Stream.of("portfolio", "VaR", "ES"))),
                    1,
                    rows),
                Table.matrix("Covariance, step 1", assets, forecast.covariance(1)),
                Table.matrix("Correlation, step 1", assets, forecast.correlation(1)),
                leastVariance()));
    if (!model.meanTerms().isEmpty()) {
      tables.add(
          1,
          new Table(
              "Expected returns",
              gap().orElse(""),
              Table.prefixed("step", shown.stream()),
              1,
              steps()
                  .mapToObj(
                      step ->
                          Table.numbers(
                              "" + step, Arrays.copyOf(forecast.mean(step), shown.size())))
                  .toList()));
    }
    if (forecast.horizon() > 1) {
      tables.add(
          Table.matrix("Covariance, summed over " + forecast.horizon() + " steps", assets, summed));
      tables.add(
          Table.matrix(
              "Correlation, summed over " + forecast.horizon() + " steps",
              assets,
              Matrices.correlation(summed)));
    }
    return tables.stream().map(Table::toText).collect(Collectors.joining("\n"));
  }
}
