package org.vecgarch.operation.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vecgarch.data.Note;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Figures;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.sql.SqlSession;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.ResultFolder.Progress;
import org.vecgarch.spark.internal.store.Tables;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;

/** What is done with a study's result folder. */
public final class FolderOperations {
  public static final Option<String> QUERY =
      Option.text("query", "QUERY", "The query; \"show tables\" lists the tables");
  private static final Option<String> NAME = Option.text("table", "NAME", "The table");

  static final Operation STATUS =
      Operation.plain(
          "Tells how far a study is.",
          List.of("results/monte-carlo"),
          FolderOperations::status,
          Operation.FOLDER);
  private static final Option<Path> FIGURES =
      new Option<>(
          "figures",
          "DIR",
          "",
          "Also writes each chart there as SVG and PDF, with its data as CSV",
          Path::of);
  static final Operation REPORT =
      new Operation(
          "Rebuilds DIR/report.html and report.tex from a study's tables.",
          List.of("results/quickstart", "results/quickstart --figures paper/figures"),
          List.of(Operation.FOLDER),
          List.of(FIGURES),
          List.of(),
          FolderOperations::report);
  static final Operation CHARTS =
      Operation.plain(
          "Gives the points of a study's charts.",
          List.of(),
          FolderOperations::charts,
          Operation.FOLDER);
  static final Operation OPEN =
      Operation.plain(
          "Opens the result folder of a finished study.",
          List.of(),
          call -> of(folder(call), standing(folder(call))),
          Operation.FOLDER);
  static final Operation SQL =
      Operation.plain(
          "Answers a Spark SQL query on a study's tables.",
          List.of("results/quickstart \"select * from scores\" --format csv"),
          call -> answer(call, call.get(QUERY)),
          Operation.FOLDER,
          QUERY);
  static final Operation TABLE =
      Operation.plain(
          "Gives one of a study's tables.",
          List.of(),
          FolderOperations::table,
          Operation.FOLDER,
          NAME);

  private FolderOperations() {}

  private static ResultFolder folder(Call call) {
    return call.console().host().folder(call.get(Operation.FOLDER));
  }

  /** A finished study. */
  static Result of(ResultFolder folder, Page report) {
    List<String> tables = folder.publishedTables();
    long troubled = folder.troubledFits();
    Result result = new Result().troubled(troubled > 0);
    result.put(
        "folder",
        "Where its tables are.",
        Locations.isAbsolute(folder.name())
            ? folder.name()
            : Path.of(folder.name()).toAbsolutePath().toString());
    result.put("troubled_fits", "How many fits failed or did not converge.", troubled);
    result.put("tables", "The tables' names.", tables);
    result.put(
        "table_paths",
        "Their places, as Spark takes a path.",
        tables.stream().map(new Tables(folder.storage())::glob).toList());
    return result
        .layout(Format.TEXT, () -> report)
        .layout(Format.HTML, () -> report)
        .layout(Format.LATEX, () -> report);
  }

  /** The report of the tables as they stand, all of them from one run. */
  private static Page standing(ResultFolder folder) {
    List<Page> taken = new ArrayList<>();
    folder.readTogether(
        () -> {
          TableReader tables = folder.completeTables();
          taken.add(Report.of(folder.manifest().standing().orElseGet(folder::manifest), tables));
        });
    return taken.get(0);
  }

  /** Returns where it is. */
  static String write(ResultFolder folder, Page report) {
    return folder.writeReport(Format.HTML.of(report), Format.LATEX.of(report));
  }

  private static Result report(Call call) {
    ResultFolder folder = folder(call);
    Page page = standing(folder);
    String place = write(folder, page);
    call.find(FIGURES).ifPresent(figures -> Figures.write(page, figures));
    Manifest manifest = folder.manifest();
    if (!manifest.isFinished()) {
      String done =
          manifest.publishedReplications() > 0
              ? "the " + manifest.publishedReplications() + " replications that were"
              : "the study as it last";
      call.note(
          Note.notice(
              "unfinished",
              "The report is of " + done + " finished; the run that asked for more is not."));
    }
    return Result.saying(Page.of().say(place));
  }

  private static Result status(Call call) {
    ResultFolder folder = folder(call);
    Manifest manifest = folder.manifest();
    String state =
        manifest.isFinished()
            ? "finished"
            : folder.hasDriver()
                ? "running"
                : "interrupted; " + manifest.runCommand() + " continues it";
    Page page =
        Page.of()
            .say(
                "The %s study in %s is %s."
                    .formatted(Names.of(manifest.kind()), folder.name(), state));
    if (manifest.isFinished() || manifest.isContinuable()) {
      List<Progress> stages = folder.progress(manifest);
      page.say(
          "%s of %s tasks are done."
              .formatted(
                  stages.stream().mapToLong(Progress::done).sum(),
                  stages.stream().mapToLong(Progress::tasks).sum()));
      page.add(
          Table.of("", stages)
              .text("stage", Progress::stage)
              .figure("done", Progress::done)
              .figure("tasks", Progress::tasks));
    }
    List<String> tables = folder.publishedTables();
    if (!tables.isEmpty() && !manifest.mayMixRuns()) {
      page.remark(
          (manifest.isFinished() ? "Tables: " : "Tables, from an earlier run: ")
              + String.join(", ", tables));
    }
    return Result.saying(page);
  }

  private static Result table(Call call) {
    List<String> tables = folder(call).publishedTables();
    if (!tables.contains(call.get(NAME))) {
      throw Names.unknown("table", call.get(NAME), tables);
    }
    return answer(call, "select * from " + call.get(NAME));
  }

  /** Streams the names of the answer's columns, and then its rows. */
  public static void query(Call call, String sql, Consumer<List<?>> out) {
    try (SqlSession session = SqlSession.open(folder(call), Cluster.of(Optional.empty()))) {
      session.query(sql, out);
    }
  }

  private static Result answer(Call call, String sql) {
    List<List<?>> lines = new ArrayList<>();
    query(call, sql, lines::add);
    Table<List<?>> table = Table.of("", lines.subList(1, lines.size()));
    List<?> names = lines.get(0);
    IntStream.range(0, names.size())
        .forEach(k -> table.field(names.get(k).toString(), row -> row.get(k)));
    Result result = new Result();
    result.put("table", "The answer.", table);
    return result.layout(
        Format.TEXT,
        () -> {
          IntStream.range(0, names.size())
              .forEach(
                  k ->
                      table.text(
                          names.get(k).toString(),
                          row ->
                              row.get(k) instanceof List<?> cells
                                  ? Json.compact(Json.of(cells))
                                  : String.valueOf(row.get(k))));
          return table;
        });
  }

  private static Result charts(Call call) {
    Result result = new Result();
    result.put("table", "A row for each point.", Figures.points(standing(folder(call))));
    return result;
  }
}
