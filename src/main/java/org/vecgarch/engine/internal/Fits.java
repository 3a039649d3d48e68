package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.History;
import org.vecgarch.cli.internal.FitCommand;
import org.vecgarch.data.Quantity;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.FitFolder;
import org.vecgarch.report.internal.fit.EstimateTables;
import org.vecgarch.report.internal.fit.FitJson;
import org.vecgarch.report.internal.fit.FitListings;
import org.vecgarch.report.internal.fit.FitReport;
import org.vecgarch.report.internal.fit.FitText;
import org.vecgarch.report.internal.render.Latex;
import picocli.CommandLine.Command;

/** Fitted and saved models. */
final class Fits {
  private Fits() {}

  static Result fit(Request request, Client client) {
    FitCommand command = request.parse(new FitCommand(client), request.data());
    boolean isNew = request.ticket().isEmpty();
    Analysis analysis =
        isNew
            ? command.fit()
            : FitTicket.read(request.ticket(), command.data().panel(), command.options());
    Fit fit = analysis.fit();
    Result result = of(fit.model()).of(analysis.panel(), request);
    command.warn(analysis);
    if (request.part().isEmpty()) {
      command.write(analysis);
    }
    FitTicket.write(analysis, result.ticket());
    result
        .values()
        .put("sample", "in")
        .put("converged", fit.converged())
        .put("message", analysis.message());
    Supplier<History> history =
        Histories.add(result, analysis, analysis.panel(), command.paths(), request);
    return result
        .number("log_likelihood", fit.logLikelihood())
        .number("aic", fit.aic())
        .number("bic", fit.bic())
        .part("estimates", () -> Values.keyed(FitListings.estimates(analysis.estimates())))
        .part("estimates_covariance", () -> covariance(analysis.estimates(), client))
        .part("tests", () -> Values.table(FitListings.tests(analysis.tests().all())))
        .part("details", () -> Values.json(FitJson.of(command.summary(analysis, true))))
        .part(
            "latex",
            () -> Values.text(Latex.of(new EstimateTables(analysis.estimates()).wholeList())))
        .part(
            "summary",
            () -> Values.text(request.wording().of(FitText.of(command.summary(analysis, true)))))
        .part(
            "html",
            () ->
                Values.text(
                    FitReport.toHtml(
                        analysis, history.get(), FitFolder.omissions(analysis, history.get()))));
  }

  private static JsonNode covariance(Estimates estimates, Client client) {
    estimates.errors().notes().forEach(client.reply()::note);
    JsonNode labels =
        Values.labels(estimates.withErrors().stream().map(Coefficient::label).toList());
    return Values.matrix(estimates.covariance(), labels, labels);
  }

  static Result load(Request request, Client client) {
    request.parse(new NoOptions());
    return of(
        request.ticket().isEmpty()
            ? ModelFile.read(client.open(request.get("path").asText()))
            : ModelFile.fromJson(request.ticket().path("model").asText(), "the model"));
  }

  static Result save(Request request, Client client) {
    Path path = Path.of(request.get("path").asText());
    ModelFile.requireRoom(path);
    ModelFile.write(ModelFile.read(client.open(request.model())), path);
    return new Result();
  }

  @Command
  private static final class NoOptions {}

  private static Result of(Model model) {
    Result result = new Result();
    Quantity quantity = model.basis().quantity();
    result
        .ticket()
        .put("model", ModelFile.toJson(model))
        .put("of_returns", quantity == Quantity.RETURNS);
    result
        .values()
        .put("model", model.name())
        .put("units", quantity.units(model.basis().percent()))
        .put("free_parameters", model.freeParameters())
        .set("assets", Json.of(model.assets()));
    Estimates estimates = new Estimates(model, StandardErrors.none());
    result.values().set("params", params(estimates.coefficients()));
    return result
        .part("persistence", () -> Values.number(model.dynamics().persistence()))
        .part("summary", () -> Values.text(new EstimateTables(estimates).wholeList().toText()));
  }

  private static JsonNode params(List<Coefficient> all) {
    return Values.array(
        all.stream().mapToDouble(Coefficient::value).toArray(),
        Values.labels(all.stream().map(Coefficient::label).toList()));
  }
}
