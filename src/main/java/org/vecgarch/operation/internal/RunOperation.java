package org.vecgarch.operation.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.model.Option;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.runner.CostEstimate;
import org.vecgarch.spark.internal.runner.CostEstimate.Line;
import org.vecgarch.spark.internal.runner.StudyRunner;
import org.vecgarch.spark.internal.runner.Submission;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/** Runs a study on Spark. */
final class RunOperation {
  private static final Option<String> STUDY = Option.text("study", "STUDY.conf", "The study file");
  private static final Option<String> DATA =
      Option.text("data", "FILE", "The data, in place of the study's own");
  private static final Option<String> OUT =
      Option.text("out", "DIR", "The result folder (default: under results/)");
  private static final Option<String> MASTER =
      Option.text("master", "URL", "The Spark master (default: local[*])");
  private static final Option<String> SET =
      Option.text("set", "KEY=VALUE", "Overrides one key of the study");
  private static final Option<Boolean> DRY_RUN =
      Option.flag("dry-run", "Only gives the tasks, core-hours, bytes and memory");

  /** The launcher's first step in cluster deploy mode. It prints the result folder. */
  private static final Option<Boolean> CHECK = Option.flag("check-for-cluster", "");

  static final Operation OPERATION =
      new Operation(
          "Runs a study on Spark, or continues one, and writes its tables and its report.",
          List.of(
              "conf/backtest.conf --data prices.csv --out results/mine",
              "conf/backtest.conf --set models=dcc,multiscale --set distribution=t"),
          List.of(STUDY),
          Operation.all(
              List.of(DATA, OUT, MASTER, SET, DRY_RUN, CHECK, Data.MEASURE, Data.ASSETS),
              Data.REGRESSION,
              Data.READING),
          List.of(),
          call -> new RunOperation(call).result());

  private final Call call;

  private RunOperation(Call call) {
    this.call = call;
  }

  private Result result() {
    if (call.get(CHECK)) {
      return checkForCluster();
    }
    Config config = configure(call::open);
    if (call.get(DRY_RUN)) {
      IdleKeys.requireNone(config);
      return Result.saying(price(load(config, call::open), config.getString("out")));
    }
    if (Submission.isRemoteDriver()) {
      Submission.requireLasting(config.getString("out"));
    }
    Console console = call.console();
    Cluster cluster = console.host().cluster(call.find(MASTER));
    StudyInputs inputs = load(config, call::open);
    ResultFolder folder = console.host().folder(config.getString("out"));
    // The command that began a study must also continue it.
    if (!folder.holdsStudy()) {
      IdleKeys.requireNone(config);
    }
    StudyRunner runner = StudyRunner.of(inputs, folder, cluster, console);
    runner.check();
    call.tell();
    return runner.run(
        () -> {
          console.host().changed(folder);
          Page report = Report.of(folder.manifest(), folder.tables());
          String place = FolderOperations.write(folder, report);
          return FolderOperations.of(folder, report).then(() -> console.accept("Report: " + place));
        });
  }

  private StudyInputs load(Config config, Function<String, Source> open) {
    StudyInputs inputs = StudyInputs.load(config, open, call::note);
    Call.require(
        !inputs.panels().isEmpty() || !(call.has(DATA) || call.hasAny(Data.OPTIONS)),
        "a Monte Carlo study with a saved truth reads no data, so --data and the flags for reading"
            + " it cannot apply; leave them out");
    Needs.of(Studies.of(inputs), inputs.settings()).warnings().forEach(call::note);
    return inputs;
  }

  /** Makes the driver's own checks, as far as this machine can read the files. */
  private Result checkForCluster() {
    Cluster cluster = Cluster.of(call.find(MASTER));
    call.find(OUT).ifPresent(Submission::requireLasting);
    String folder = call.get(OUT);
    String verdict;
    try {
      Config config = configure(Submission::source);
      folder = config.getString("out");
      Submission.requireLasting(folder);
      StudyRunner.of(
              load(config, Submission::source), ResultFolder.at(folder), cluster, call.console())
          .check();
      verdict =
          "The study is in order. Submitting it; 'status " + folder + "' tells how far it is.";
    } catch (InputException e) {
      if (!Submission.isOutOfSight(e)) {
        throw e;
      }
      verdict =
          "The study cannot be fully checked from this machine, so the driver will do it: "
              + e.getMessage();
    }
    // The driver will tell what it reads.
    call.notes().clear();
    call.console().accept(verdict);
    return Result.saying(Page.of().say(folder));
  }

  private Config configure(Function<String, Source> open) {
    Config config = ConfigFiles.read(call.get(STUDY), open);
    for (String assignment : call.texts(SET)) {
      config = ConfigFiles.override(config, assignment);
    }
    for (Option<?> option : Data.READING) {
      config = with(config, "data." + option.key(), option);
    }
    config = with(with(config, "data.path", DATA), "regressors", Data.REGRESSORS);
    config = with(config, "regressor-aggregation", Data.AGGREGATION);
    if (call.has(Data.LAG)) {
      config = ConfigFiles.override(config, "regressor-lag=" + call.get(Data.LAG));
    }
    if (call.has(Data.ASSETS)) {
      config =
          config.withValue("data.assets", ConfigValueFactory.fromIterable(call.get(Data.ASSETS)));
    }
    if (call.has(Data.MEASURE)) {
      config = ConfigFiles.with(config, Data.MEASURE.key(), call.get(Data.MEASURE));
    }
    String standard =
        "results/"
            + Source.stem(call.get(STUDY))
            + call.find(DATA).map(file -> "-" + Source.stem(file)).orElse("");
    return ConfigFiles.with(
        config,
        "out",
        Stream.of(call.get(OUT), config.getString("out"), standard)
            .filter(folder -> !folder.isEmpty())
            .findFirst()
            .orElseThrow());
  }

  private Config with(Config config, String key, Option<?> option) {
    return call.text(option)
        .filter(text -> !text.isEmpty())
        .map(text -> ConfigFiles.with(config, key, text))
        .orElse(config);
  }

  private static Page price(StudyInputs inputs, String out) {
    Study study = Studies.of(inputs);
    Settings settings = inputs.settings();
    CostEstimate cost = CostEstimate.of(study, settings, out);
    double fitBytes = Needs.of(study, settings).fitBytes();
    Output largest = Collections.max(study.tables(), Comparator.comparingDouble(Output::bytes));
    String omit =
        settings.kind().optionalTables().contains(largest.name())
            ? "; --set omit+=" + largest.name() + " leaves it out"
            : "";
    return Page.of(
            Table.of("", cost.lines())
                .text("stage", Line::stage)
                .figure("tasks", Line::tasks)
                .number("core-seconds", Numbers.significant(2), Line::seconds)
                .figure("files", Line::files)
                .number("bytes kept", Models::size, Line::bytes))
        .remark(
            """
            Tasks: %s, and those that merge files and write the tables
            Estimated core-hours: %s (rough; slower processors take longer)
            Written: about %s. The largest table is %s, with %s
            Files: %s on the way, or about %s requests to an object store; many cores make more, \
            and a larger batch-seconds fewer
            Memory per executor: %s with one core, and %s more for each further core\
            """
                .formatted(
                    study.stages().stream().mapToLong(Stage::tasks).sum(),
                    Numbers.significant(cost.seconds() / 3600, 2),
                    Models.size(cost.bytes()),
                    largest.name(),
                    Models.size(largest.bytes()) + omit,
                    cost.files(),
                    cost.requests(),
                    Models.size(Needs.heapBytes(fitBytes)),
                    Models.size(fitBytes)));
  }
}
