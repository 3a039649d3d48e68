package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vecgarch.cli.internal.ReportCommand;
import org.vecgarch.cli.internal.RunCommand;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Listing;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.sql.SqlSession;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.Tables;
import org.vecgarch.study.internal.config.ConfigFiles;

/** Studies, their folders, and queries on them. */
final class StudyRuns {
  private StudyRuns() {}

  static Result run(Request request, Client client) {
    JsonNode study = request.get("study");
    String file =
        study.isTextual()
            ? study.textValue()
            : request.attachText("study", StudyText.of(request, study));
    // What the study itself says of its data holds against what a frame's numbers suggest.
    Config own = ConfigFiles.read(file, client::open);
    boolean statesKind = own.getValue("data.kind").origin().resource() == null;
    if (request.get("data").isTextual() || Frame.isOne(request.get("data"))) {
      request.assume("data", request.data(!statesKind));
    }
    if (!study.isTextual() && own.getString("out").isEmpty()) {
      request.assume("out", "results/" + own.getString("study"));
    }
    RunCommand command = request.parse(new RunCommand(client), file);
    Config config = command.configure(client::open);
    if (command.isDryRun()) {
      Result result = new Result();
      result.values().put("summary", request.wording().of(command.price(config)));
      return result;
    }
    Result result = command.run(config, StudyRuns::of);
    long troubled = result.values().path("troubled_fits").asLong();
    if (troubled > 0) {
      client.note(troubled + " fit(s) failed or did not converge; the summary says which.");
    }
    return result;
  }

  static Result open(Request request, Client client) {
    ResultFolder folder = client.folder(request.get("folder").asText());
    return ReportCommand.read(folder, report -> of(folder, report));
  }

  /** A folder may change, so nothing is left to be worked out later. */
  private static Result of(ResultFolder folder, Report report) {
    Result result = new Result();
    List<String> tables = folder.publishedTables();
    ObjectNode values =
        result
            .values()
            .put(
                "folder",
                Locations.isAbsolute(folder.name())
                    ? folder.name()
                    : Path.of(folder.name()).toAbsolutePath().toString())
            .put("troubled_fits", folder.troubledFits())
            .put("summary", report.toText())
            .put("html", report.toHtml())
            .put("latex", report.toLatex());
    values.set("tables", Json.of(tables));
    values.set(
        "table_paths", Json.of(tables.stream().map(new Tables(folder.storage())::glob).toList()));
    return result;
  }

  /** Answers a query, or gives one whole table. */
  static Result sql(Request request, Client client) {
    ResultFolder folder = client.folder(request.get("folder").asText());
    String table = request.get("table").asText("");
    if (!request.get("query").isTextual() && !folder.publishedTables().contains(table)) {
      throw Names.unknown("table", table, folder.publishedTables());
    }
    Listing answer = new Listing(new ArrayList<>(), new ArrayList<>());
    try (SqlSession session = SqlSession.open(folder, Cluster.of(Optional.of("local[*]")))) {
      session.query(
          request.get("query").asText("select * from " + table),
          new SqlSession.Output() {
            @Override
            public void columns(List<String> names) {
              answer.headings().addAll(names);
            }

            @Override
            public void row(List<?> cells) {
              answer.rows().add(cells);
            }
          });
    }
    Result result = new Result();
    result.values().set("table", Values.table(answer));
    return result;
  }
}
