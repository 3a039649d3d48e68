package org.vecgarch.operation.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.optim.Effort;
import org.vecgarch.report.internal.fit.FitResult;

/** All that a search found, so that a process that did not make a fit need not search again. */
final class FitTicket {
  private FitTicket() {}

  static ObjectNode of(Analysis analysis) {
    ObjectNode ticket = FitResult.state(analysis.model());
    write(analysis.fit(), ticket.put("message", analysis.message()));
    ArrayNode searches = ticket.putArray("searches");
    analysis
        .searches()
        .forEach(
            search ->
                searches
                    .addArray()
                    .add(search.start())
                    .add(search.status())
                    .add(search.logLikelihood())
                    .add(search.gradientCalls())
                    .add(search.isBest()));
    return ticket;
  }

  private static void write(Fit fit, ObjectNode out) {
    out.put("observations", fit.observations())
        .put("log_likelihood", fit.logLikelihood())
        .put("converged", fit.converged());
    out.putArray("effort")
        .add(fit.effort().gradientCalls())
        .add(fit.effort().hessianProducts())
        .add(fit.effort().factorisations());
    ArrayNode optima = out.putArray("optima");
    fit.lowerOptima()
        .forEach(
            lower ->
                write(lower, optima.addObject().put("model", ModelFile.toJson(lower.model()))));
  }

  static Analysis read(JsonNode ticket, Panel panel, FitOptions options) {
    List<Analysis.Search> searches = new ArrayList<>();
    for (JsonNode row : ticket.path("searches")) {
      searches.add(
          new Analysis.Search(
              row.get(0).asText(),
              row.get(1).asText(),
              row.get(2).asDouble(Double.NaN),
              row.get(3).asInt(),
              row.get(4).asBoolean()));
    }
    return new Analysis(fit(ticket), panel, options, ticket.path("message").asText(), searches);
  }

  private static Fit fit(JsonNode in) {
    List<Fit> optima = new ArrayList<>();
    in.path("optima").forEach(lower -> optima.add(fit(lower)));
    JsonNode effort = in.path("effort");
    return new Fit(
        ModelFile.fromJson(in.path("model").asText(), "the model"),
        in.path("observations").asInt(),
        in.path("log_likelihood").asDouble(Double.NaN),
        in.path("converged").asBoolean(),
        new Effort(effort.get(0).asInt(), effort.get(1).asInt(), effort.get(2).asInt()),
        List.of(),
        optima);
  }
}
