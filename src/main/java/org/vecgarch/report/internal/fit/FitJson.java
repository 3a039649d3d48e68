package org.vecgarch.report.internal.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.SpilloverShares;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;

/** A fit as one JSON object. It holds no timings, so equal input gives equal output. */
public final class FitJson {
  private static final int MOST_COVARIED = 500;

  private FitJson() {}

  public static ObjectNode of(FitSummary summary) {
    Fit fit = summary.fit();
    Model model = fit.model();
    ObjectNode root = Json.object().put("model", model.name());
    root.set("assets", Json.of(model.assets()));
    root.put("observations", fit.observations())
        .put("gaps", model.basis().hadGaps())
        .put("measure", model.measure().orElse(Measures.NONE))
        .put("frequency", Names.of(model.basis().frequency()))
        .put("quantity", model.basis().quantity().noun())
        .put("units", model.basis().quantity().units(model.basis().percent()))
        .put("mean", Names.of(summary.analysis().options().mean()))
        .put("mean_estimator", summary.analysis().meanEstimator().map(Names::of).orElse(null))
        .put("lags", model.meanTerms().lags())
        .put("distribution", summary.analysis().options().get(Specification.DISTRIBUTION))
        .put("margins", summary.analysis().margins().orElse(null))
        .put("sample", "in")
        .put("log_likelihood", fit.logLikelihood())
        .put("converged", fit.converged())
        .put("message", summary.analysis().message())
        .put("gradient_calls", fit.effort().gradientCalls())
        .put("hessian_products", fit.effort().hessianProducts())
        .put("factorisations", fit.effort().factorisations())
        .put("free_parameters", model.freeParameters())
        .put("joint_maximum", summary.analysis().isJointMaximum())
        .put("aic", fit.aic())
        .put("bic", fit.bic())
        .put("persistence", model.dynamics().persistence());
    model.dynamics().persistences().forEach(root.putObject("persistences")::put);
    root.put("law", model.law().description());
    model
        .specification()
        .ifPresent(stated -> stated.values().forEach(root.putObject("specification")::put));
    root.set("stationary_covariance", model.longRunCovariance().map(Json::of).orElse(null));
    root.set("active_constraints", Json.of(summary.analysis().activeConstraints()));
    root.set("parameters", Json.parameters(model.parameters()));
    root.set("regressors", Json.of(model.meanTerms().regressors()));
    root.set(
        "mean_intercept",
        Json.of(Matrices.times(model.meanTerms().levelToIntercept(), model.mean())));
    Estimates estimates = summary.estimates();
    root.set("estimates", coefficients(estimates));
    if (summary.withErrors()) {
      root.set("standard_errors", errors(estimates));
    }
    root.set("tests", tests(summary.analysis().tests().all()));
    summary
        .analysis()
        .connectedness()
        .ifPresent(
            table ->
                root.set(
                    "connectedness",
                    connectedness(table).put("of", model.basis().quantity().noun())));
    if (Models.estimator(model.name()).hasStarts()) {
      List<Analysis.Search> searches = summary.analysis().searches();
      if (Models.estimator(model.name()).hasSchemes()) {
        root.put("scheme", Names.of(summary.analysis().options().vec().scheme()));
      }
      root.put(
          "start",
          searches.stream().filter(Analysis.Search::isBest).findFirst().orElseThrow().start());
      ArrayNode starts = root.putArray("starts");
      searches.forEach(
          row ->
              starts
                  .addObject()
                  .put("start", row.start())
                  .put("status", row.status())
                  .put("log_likelihood", row.logLikelihood())
                  .put("gradient_calls", row.gradientCalls())
                  .put("is_best", row.isBest()));
      if (!fit.lowerOptima().isEmpty()) {
        root.set("optima", optima(fit));
      }
    }
    root.set("diagnostics", diagnostics(summary));
    return root;
  }

  private static ArrayNode optima(Fit fit) {
    ArrayNode out = Json.array();
    for (Fit optimum : fit.optima()) {
      ObjectNode entry = out.addObject().put("log_likelihood", optimum.logLikelihood());
      entry.set("spillover_shares", Json.of(SpilloverShares.of(optimum.model())));
      entry.set("parameters", Json.parameters(optimum.model().parameters()));
    }
    return out;
  }

  /** In the shapes of the parameters that have any, with null where one is missing. */
  private static ObjectNode errors(Estimates estimates) {
    Model model = estimates.model();
    StandardErrors errors = estimates.errors();
    ObjectNode out = Json.object();
    out.set("sandwich", Json.parameters(shaped(model, errors, StandardErrors.Entry::sandwich)));
    out.set("hessian", Json.parameters(shaped(model, errors, StandardErrors.Entry::hessian)));
    List<String> notes = new ArrayList<>(errors.notes());
    List<String> labels = estimates.withErrors().stream().map(Coefficient::label).toList();
    if (labels.size() > MOST_COVARIED) {
      notes.add(
          "The estimates' covariance is left out: it has more than " + MOST_COVARIED + " rows.");
    } else {
      out.set("labels", Json.of(labels));
      out.set("covariance", Json.of(estimates.covariance()));
    }
    out.set("notes", Json.of(notes));
    return out;
  }

  private static List<Parameter> shaped(
      Model model, StandardErrors errors, Function<StandardErrors.Entry, Double> kind) {
    return model.parameters().stream()
        .filter(
            parameter ->
                errors.entries().stream().anyMatch(entry -> entry.name().equals(parameter.name())))
        .map(
            parameter -> {
              DMatrixRMaj values = parameter.value();
              parameter
                  .entries()
                  .forEach(
                      entry ->
                          values.set(
                              entry.row(),
                              entry.column(),
                              errors.of(entry).map(kind).orElse(Double.NaN)));
              return new Parameter(parameter.name(), parameter.rank(), values);
            })
        .toList();
  }

  private static ObjectNode diagnostics(FitSummary summary) {
    ObjectNode out = Json.object();
    Optional.of(summary)
        .filter(FitSummary::showsResiduals)
        .flatMap(shown -> shown.analysis().portmanteau())
        .ifPresent(
            test ->
                out.putObject("portmanteau")
                    .put("lags", test.lags())
                    .put("statistic", test.result().statistic())
                    .put("degrees_of_freedom", test.degreesOfFreedom())
                    .put("p_value", test.result().pValue()));
    if (summary.detailed()) {
      out.set("standardised_residuals", Json.of(summary.analysis().residuals()));
    }
    for (FitSummary.Response response : summary.responses()) {
      ArrayNode steps =
          out.withArrayProperty("impulse_responses")
              .addObject()
              .put("shocked_asset", response.asset())
              .put("standard_deviations", ImpulseResponses.SHOCK_SIZE)
              .putArray("covariance_changes");
      IntStream.range(0, response.path().days())
          .forEach(k -> steps.add(Json.of(response.path().covariance(k))));
    }
    return out;
  }

  private static ArrayNode coefficients(Estimates estimates) {
    ArrayNode out = Json.array();
    estimates
        .coefficients()
        .forEach(
            one ->
                out.addObject()
                    .put("label", one.label())
                    .put("estimate", one.value())
                    .put("standard_error", one.standardError())
                    .put("t_statistic", one.tStatistic())
                    .put("p_value", one.pValue()));
    return out;
  }

  static ArrayNode tests(List<HypothesisTest> tests) {
    ArrayNode out = Json.array();
    tests.forEach(
        test ->
            out.addObject()
                .put("name", test.name())
                .put("hypothesis", test.hypothesis())
                .put("statistic", test.statistic())
                .put(
                    "degrees_of_freedom",
                    test.degreesOfFreedom() == 0 ? null : test.degreesOfFreedom())
                .put("p_value", test.pValue())
                .put("note", test.note()));
    return out;
  }

  public static ObjectNode connectedness(Connectedness table) {
    Function<IntToDoubleFunction, ArrayNode> each =
        value -> Json.of(IntStream.range(0, table.assets().size()).mapToDouble(value).toArray());
    ObjectNode out = Json.object().put("horizon", table.horizon()).put("total", table.total());

    out.set("shares", Json.of(table.shares()));
    out.set("from_others", each.apply(table::fromOthers));
    out.set("to_others", each.apply(table::toOthers));
    out.set("net", each.apply(table::net));
    return out;
  }
}
