package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.vecgarch.cli.internal.DescribeCommand;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.fit.DescriptionPrinter;

/** Runs a request's command. */
final class Operations {
  private static final List<String> NAMES =
      List.of(
          "fit",
          "describe",
          "forecast",
          "filter",
          "simulate",
          "connectedness",
          "load",
          "save",
          "run",
          "open",
          "sql");

  private Operations() {}

  static Result run(Request request, Client client) {
    return switch (request.operation()) {
      case "fit" -> Fits.fit(request, client);
      case "describe" -> describe(request, client);
      case "forecast" -> Forecasts.forecast(request, client);
      case "filter" -> Histories.filter(request, client);
      case "simulate" -> Histories.simulate(request, client);
      case "connectedness" -> Shares.of(request, client);
      case "load" -> Fits.load(request, client);
      case "save" -> Fits.save(request, client);
      case "run" -> StudyRuns.run(request, client);
      case "open" -> StudyRuns.open(request, client);
      case "sql" -> StudyRuns.sql(request, client);
      default -> throw Names.unknown("operation", request.operation(), NAMES);
    };
  }

  private static Result describe(Request request, Client client) {
    DescriptionPrinter printer =
        request.parse(new DescribeCommand(client), request.data()).describe();
    JsonNode assets = Values.assets(printer.panel().assets());
    return new Result()
        .of(printer.panel(), request)
        .part("statistics", () -> Values.keyed(printer.toListing()))
        .part(
            "correlations",
            () -> Values.matrix(printer.description().correlations(), assets, assets))
        .part(
            "returns",
            () ->
                Values.matrix(
                    printer.panel().returns(),
                    Values.days(printer.panel(), request.zone()),
                    assets))
        .part("details", () -> Values.json(printer.toJson()))
        .part("latex", () -> Values.text(printer.toLatex()))
        .part("summary", () -> Values.text(printer.toText()));
  }
}
