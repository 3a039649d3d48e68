package org.vecgarch.report.internal.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.History;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.SpilloverShares;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Breadth;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.ShareTables;
import org.vecgarch.report.internal.render.Table;

/**
 * Every value of a fit. One that is added here reaches JSON and the packages, and text and HTML if
 * it is shown. JSON holds no timings, so equal input gives equal output.
 *
 * @param detailed whether the residuals and the impulse responses are wanted
 */
public record FitResult(PathResult paths, boolean withErrors, boolean detailed) {
  public static final OutputFolder FOLDER =
      new OutputFolder(
          "fit",
          List.of(
              ("fit.json model.json report.html estimates.csv estimates.tex tests.csv tests.tex"
                      + " volatilities.csv correlations.csv covariances.csv hedge_ratios.csv"
                      + " hedges.csv hedges.tex pair_weights.csv weights.csv residuals.csv"
                      + " responses.csv")
                  .split(" ")),
          folder ->
              OutputFolder.holds(folder.resolve("fit.json"), "\"joint_maximum\"")
                  && Files.exists(folder.resolve("volatilities.csv")));

  /** Above this many assets the residuals cost as much as a DCC fit, and wait to be asked for. */
  private static final int QUICK_DIMENSION = 12;

  private static final int MOST_COVARIED = 500;

  /** What a fit's folder holds by default. */
  public static FitResult whole(Analysis analysis) {
    return new FitResult(
        new PathResult(analysis, Optional.empty(), false, analysis.panel()), true, false);
  }

  /** A saved model, which has no data. */
  public static Result of(Model model) {
    Result result = new Result();
    result.put("model", "The model's name.", model.name()).shown("Model", model::name);
    result.put("assets", "The assets' names.", model.assets());
    result.put(
        "units",
        "fraction or percent, or own for data that are no returns.",
        model.basis().quantity().units(model.basis().percent()));
    result.put("free_parameters", "How many numbers were estimated.", model.freeParameters());
    Estimates plain = new Estimates(model, StandardErrors.none());
    result
        .part("params", "The estimates alone, by name.", () -> params(plain.coefficients()))
        .ready();
    persistence(result, model);
    return result
        .layout(Format.TEXT, () -> new EstimateTables(plain).wholeList())
        .remember(() -> state(model));
  }

  private static Result.Value persistence(Result result, Model model) {
    return result.add(
        "persistence",
        "The rate at which the slowest shock dies away.",
        model.dynamics()::persistence);
  }

  public static ObjectNode state(Model model) {
    return Json.object()
        .put("model", ModelFile.toJson(model))
        .put("of_returns", model.basis().quantity() == Quantity.RETURNS);
  }

  private static Array params(List<Coefficient> all) {
    return Array.of(all.stream().mapToDouble(Coefficient::value).toArray(), labels(all));
  }

  private static Index labels(List<Coefficient> some) {
    return Index.of("label", some.stream().map(Coefficient::label).toList());
  }

  Analysis analysis() {
    return paths.analysis();
  }

  Estimates estimates() {
    return withErrors
        ? analysis().estimates()
        : new Estimates(analysis().model(), StandardErrors.none());
  }

  boolean showsResiduals() {
    return detailed || analysis().panel().dimension() <= QUICK_DIMENSION;
  }

  /** The assets whose impulse responses are given. */
  List<Integer> shocked() {
    int n = analysis().panel().dimension();
    boolean affordable =
        analysis().model().dynamics() instanceof LinearDynamics || n <= QUICK_DIMENSION;
    return IntStream.range(0, detailed && affordable ? n : 0).boxed().toList();
  }

  public Result result() {
    Analysis analysis = analysis();
    Result result =
        of(analysis.model()).about(analysis.panel()).troubled(!analysis.fit().converged());
    describe(result);
    score(result);
    estimate(result);
    search(result);
    diagnose(result);
    Supplier<History> history = new Lazy<>(paths::history);
    paths.addTo(result, history);
    FitPages pages = new FitPages(this, result, history);
    Supplier<Page> estimates = () -> PaperTables.byAsset(analysis.estimates(), analysis.fit());
    result
        .layout(Format.TEXT, pages::summary)
        .layout(Format.HTML, pages::report)
        .layout(Format.LATEX, estimates);
    result
        .file("fit.json", result::toJson)
        .file("model.json", () -> ModelFile.toJson(analysis.model()))
        .file("report.html", pages::report)
        .file("estimates.tex", estimates);
    result.file("estimates.csv", () -> EstimateTables.of(estimates().coefficients(), true));
    for (String extension : List.of(".csv", ".tex")) {
      result.file("tests" + extension, () -> FitTables.tests(analysis.tests().all()));
      if (paths.paired().orElse(analysis.model().assets()).size() > 1) {
        result.file("hedges" + extension, () -> FitTables.hedges(history.get()));
      }
    }
    return result;
  }

  /** The data, and what the model is made of. */
  private void describe(Result result) {
    Analysis analysis = analysis();
    Model model = analysis.model();
    Model.Basis basis = model.basis();
    List<String> assets = model.assets();
    result
        .put("assets", "The assets' names.", assets)
        .shown(
            "Assets",
            () -> Breadth.isWide(assets.size()) ? Names.list(assets) : String.join(", ", assets));
    result
        .detail("mean", () -> analysis.options().get(Specification.MEAN))
        .shown("Mean", this::mean);
    result.detail("mean_estimator", analysis::meanEstimator);
    result.detail("lags", model.meanTerms()::lags);
    result.detail("regressors", model.meanTerms()::regressors);
    result
        .detail("margins", analysis::margins)
        .shown("Margins", () -> analysis.margins().orElse(""));
    result
        .detail("measure", () -> model.measure().orElse(Measures.NONE))
        .shown("Measure", () -> model.measure().orElse(""));
    result.detail("distribution", () -> analysis.options().get(Specification.DISTRIBUTION));
    result
        .detail("law", model.law()::description)
        .shown("Shocks", () -> model.law().elliptical().isEmpty() ? model.law().description() : "");
    model.specification().ifPresent(stated -> result.detail("specification", stated::values));
    result.detail("quantity", basis::quantity);
    String noun =
        basis.frequency().adjective()
            + basis.quantity().noun()
            + (basis.percent() ? " in per cent" : "");
    result
        .detail("gaps", basis::hadGaps)
        .shown(
            "Observations",
            () ->
                analysis.fit().observations()
                    + " "
                    + noun
                    + (basis.hadGaps() ? ", with gaps" : ""));
  }

  private String mean() {
    FitOptions options = analysis().options();
    MeanTerms terms = analysis().model().meanTerms();
    String form =
        options.get(Specification.MEAN)
            + (MeanFit.family(options).hasLags() ? " with " + terms.lags() + " lag(s)" : "")
            + (terms.shockLags() == 0 ? "" : ", and " + terms.shockLags() + " of the shocks")
            + (options.lags() == FitOptions.LAGS_BY_BIC ? ", by BIC" : "")
            + (terms.regressors().isEmpty()
                ? ""
                : "; regressors " + String.join(", ", terms.regressors()));
    return analysis()
        .meanEstimator()
        .map(by -> form + "; by " + Names.of(by).replace('-', ' '))
        .orElse("");
  }

  /** How the fit ended. */
  private void score(Result result) {
    Analysis analysis = analysis();
    Fit fit = analysis.fit();
    Dynamics dynamics = fit.model().dynamics();
    result.put("sample", "Always in: every figure of a fit is in sample.", "in");
    result
        .put("converged", "Whether the search reached a maximum.", fit.converged())
        .shown(
            "Status",
            () ->
                (fit.converged() ? "converged" : "NOT CONVERGED")
                    + ", after "
                    + fit.effort().gradientCalls()
                    + " gradient calls");
    result.put("message", "What you should know of the fit; often empty.", analysis.message());
    result
        .put("log_likelihood", "The sum over the days.", fit.logLikelihood())
        .shown("Log-likelihood", () -> Numbers.fixed(fit.logLikelihood(), 3) + " (in sample)");
    result.put("aic", "Akaike's criterion. A model with a prior has none.", fit.aic());
    result
        .put("bic", "Schwarz's criterion. A model with a prior has none.", fit.bic())
        .shown("AIC, BIC", this::criteria);
    result.detail("joint_maximum", analysis::isJointMaximum);
    persistence(result, fit.model())
        .shown(
            "Persistence",
            () ->
                dynamics.persistences().isEmpty()
                    ? Numbers.fixed(dynamics.persistence(), 6)
                    : dynamics.persistences().entrySet().stream()
                        .map(part -> part.getKey() + ": " + Numbers.fixed(part.getValue(), 6))
                        .collect(Collectors.joining("; ")));
    result.detail("persistences", dynamics::persistences);
    result.detail("stationary_covariance", fit.model()::longRunCovariance);
    Supplier<List<String>> active = new Lazy<>(analysis::activeConstraints);
    result
        .detail("active_constraints", active)
        .shown(
            "Active constraints",
            () -> active.get().isEmpty() ? "none" : String.join("\n", active.get()));
  }

  private String criteria() {
    Fit fit = analysis().fit();
    return fit.model().dynamics().hasPrior()
        ? "none: a prior leaves its parameters only partly free"
        : "%s, %s (%s parameters%s)"
            .formatted(
                Numbers.fixed(fit.aic(), 2),
                Numbers.fixed(fit.bic(), 2),
                fit.model().freeParameters(),
                analysis().isJointMaximum() ? "" : "; not at a joint maximum");
  }

  private void estimate(Result result) {
    Model model = analysis().model();
    result.detail("parameters", () -> Json.parameters(model.parameters()));
    result.detail(
        "mean_intercept", () -> Matrices.times(model.meanTerms().levelToIntercept(), model.mean()));
    result.add(
        "estimates",
        "The estimates, with their standard errors, t-statistics and p-values.",
        () -> EstimateTables.of(estimates().coefficients(), true));
    result.part(
        "estimates_covariance",
        "The sandwich covariance of the estimates that have a standard error.",
        () -> {
          Index labels = labels(estimates().withErrors());
          return Array.of(estimates().covariance().data, labels, labels);
        });
    if (withErrors) {
      result.detail("standard_errors", () -> errors(estimates()));
    }
  }

  private static Map<String, Object> errors(Estimates estimates) {
    Map<String, Object> out = new LinkedHashMap<>();
    out.put("sandwich", shaped(estimates, StandardErrors.Entry::sandwich));
    out.put("hessian", shaped(estimates, StandardErrors.Entry::hessian));
    List<String> notes = new ArrayList<>(estimates.errors().notes());
    Index labels = labels(estimates.withErrors());
    if (labels.size() > MOST_COVARIED) {
      notes.add(
          "The estimates' covariance is left out: it has more than " + MOST_COVARIED + " rows.");
    } else {
      out.put("labels", labels.labels());
      out.put("covariance", estimates.covariance());
    }
    out.put("notes", notes);
    return out;
  }

  /** In the shapes of the parameters that have any, with null where one is missing. */
  private static JsonNode shaped(Estimates estimates, Function<StandardErrors.Entry, Double> kind) {
    StandardErrors errors = estimates.errors();
    List<Parameter> shaped = new ArrayList<>();
    for (Parameter parameter : estimates.model().parameters()) {
      if (errors.entries().stream().anyMatch(entry -> entry.name().equals(parameter.name()))) {
        double[] values =
            parameter.entries().stream()
                .mapToDouble(entry -> errors.of(entry).map(kind).orElse(Double.NaN))
                .toArray();
        shaped.add(
            new Parameter(
                parameter.name(),
                parameter.rank(),
                DMatrixRMaj.wrap(parameter.value().numRows, parameter.value().numCols, values)));
      }
    }
    return Json.parameters(shaped);
  }

  private void search(Result result) {
    Analysis analysis = analysis();
    Fit fit = analysis.fit();
    Estimator family = Models.estimator(fit.model().name());
    result.detail("gradient_calls", fit.effort()::gradientCalls);
    result.detail("hessian_products", fit.effort()::hessianProducts);
    result.detail("factorisations", fit.effort()::factorisations);
    if (family.hasSchemes()) {
      result.detail("scheme", analysis.options().vec()::scheme);
    }
    if (family.hasStarts()) {
      result.detail(
          "start",
          () ->
              analysis.searches().stream()
                  .filter(Analysis.Search::isBest)
                  .findFirst()
                  .map(Analysis.Search::start));
      result.detail("starts", () -> FitTables.searches(analysis.searches()));
    }
    if (family.hasStarts() && !fit.lowerOptima().isEmpty()) {
      result.detail(
          "optima",
          () ->
              Table.of("", fit.optima())
                  .field("log_likelihood", Fit::logLikelihood)
                  .field("spillover_shares", one -> SpilloverShares.of(one.model()))
                  .field("parameters", one -> Json.parameters(one.model().parameters())));
    }
  }

  private void diagnose(Result result) {
    Analysis analysis = analysis();
    result.add(
        "tests",
        "The tests of spillover, asymmetry, constant correlation and the residuals.",
        () -> FitTables.tests(analysis.tests().all()));
    if (analysis.model().dynamics().hasSpillover()) {
      Index assets = Index.assets(analysis.model().assets());
      Supplier<Array> shares =
          () ->
              Array.of(
                  Matrices.scaled(100, SpilloverShares.of(analysis.model())).data, assets, assets);
      result
          .file("responses.csv", shares)
          .add(
              "responses",
              "For a VEC or a full BEKK: the per cent of each row's response to shocks that is to"
                  + " the column's.",
              shares);
    }
    analysis
        .connectedness()
        .ifPresent(
            table -> {
              ShareTables.detail(result, "connectedness.", table);
              result.detail("connectedness.of", analysis.panel()::quantity);
            });
    result.detail(
        "diagnostics",
        () -> {
          ObjectNode out = Json.object();
          Optional.of(analysis)
              .filter(any -> showsResiduals())
              .flatMap(Analysis::portmanteau)
              .ifPresent(
                  test ->
                      out.putObject("portmanteau")
                          .put("lags", test.lags())
                          .put("statistic", test.result().statistic())
                          .put("degrees_of_freedom", test.degreesOfFreedom())
                          .put("p_value", test.result().pValue()));
          return out;
        });
    if (detailed) {
      result.detail("diagnostics.standardised_residuals", analysis::residuals);
    }
    if (!shocked().isEmpty()) {
      result.detail(
          "diagnostics.impulse_responses",
          () ->
              Table.of("", shocked())
                  .field("shocked_asset", analysis.model().assets()::get)
                  .field("standard_deviations", i -> ImpulseResponses.SHOCK_SIZE)
                  .field("covariance_changes", this::response));
    }
  }

  private List<DMatrixRMaj> response(int shocked) {
    CovariancePath path =
        analysis()
            .impulseResponse(shocked, IntStream.range(0, analysis().panel().dimension()).toArray());
    return IntStream.range(0, path.days()).mapToObj(path::covariance).toList();
  }

  /** In words, what the paths and the report leave out. */
  public List<String> omissions() {
    Analysis analysis = analysis();
    List<String> omissions = new ArrayList<>();
    int n = analysis.panel().dimension();
    List<String> paired =
        paths.paired().orElse(analysis.model().assets().subList(0, Pair.leading(n)));
    if (paired.size() < n) {
      omissions.add(
          "Left out: the pairs of %s of the %s assets. The charts and the files of pairs hold %s; --pairs names others."
              .formatted(n - paired.size(), n, Names.list(paired)));
    }
    if (paired.size() < 2) {
      omissions.add("Left out: correlations and hedges, which need two assets.");
    }
    if (analysis.panel().quantity() != Quantity.RETURNS) {
      omissions.add("Left out: the minimum-variance weights, which need returns.");
    }
    if (!analysis.estimates().leftOut().isEmpty()) {
      omissions.add(
          "Left out of the estimates, for their size: %s. model.json has them."
              .formatted(Names.list(analysis.estimates().leftOut())));
    }
    if (!analysis.decorrelatesResiduals()) {
      omissions.add(
          "With so many assets, a residual is the shock over its own volatility, and keeps its"
              + " correlations.");
    }
    return omissions;
  }
}
