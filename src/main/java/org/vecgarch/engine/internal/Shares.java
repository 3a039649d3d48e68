package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.vecgarch.analysis.Series;
import org.vecgarch.cli.internal.ConnectednessCommand;
import org.vecgarch.report.internal.connectedness.ConnectednessReport;
import org.vecgarch.report.internal.connectedness.ConnectednessView;

/** The values of a table of connectedness, and of its path. */
final class Shares {
  private Shares() {}

  static Result of(Request request, Client client) {
    if (request.get("model").isObject()) {
      request.assume("model", request.model());
    }
    ConnectednessCommand command = request.parse(new ConnectednessCommand(client), request.data());
    ConnectednessReport report = command.report();
    if (request.part().isEmpty()) {
      command.write(report);
    }
    ConnectednessView view = report.view();
    Result result = new Result().of(view.panel(), request).number("total", view.table().total());
    result
        .values()
        .put(
            "sample",
            view.sample().replaceAll("( of)? sample", "").replace("in or out", "unknown"));
    view.path()
        .ifPresent(
            path -> {
              JsonNode days =
                  Values.days(view.panel(), path.rows().stream().mapToInt(t -> t), request.zone());
              BiConsumer<String, Supplier<Series>> add =
                  (name, work) ->
                      result.part(
                          name,
                          () -> {
                            Series series = work.get();
                            return Values.matrix(
                                series.values(), days, Values.labels(series.names()));
                          });
              add.accept("totals", path::total);
              add.accept("to_others", path::toOthers);
              add.accept("from_others", path::fromOthers);
              add.accept("net", path::net);
              add.accept("net_pairwise", path::pairwise);
            });
    return result
        .part("table", () -> Values.keyed(report.table()))
        .part("pairwise", () -> Values.keyed(report.pairwise()))
        .part("details", () -> Values.json(report.toJson()))
        .part("latex", () -> Values.text(report.toLatex()))
        .part("summary", () -> Values.text(report.toText()))
        .part("html", () -> Values.text(report.toHtml()));
  }
}
