package org.vecgarch.operation.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.vecgarch.report.internal.study.SampleResult;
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
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.study.internal.function.Code;
import org.vecgarch.study.internal.function.FunctionFailure;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.montecarlo.MonteCarlo;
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
  private static final Option<Integer> DESIGN =
      Option.whole("design", 1, 1, Integer.MAX_VALUE, "Its row of the table designs");
  private static final Option<Integer> NUMBER =
      Option.whole("replication", 1, 1, Integer.MAX_VALUE, "Its number");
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

  static final Operation REPLICATION =
      new Operation(
          "Draws one replication of a Monte Carlo study again.",
          List.of(),
          List.of(STUDY, Operation.FOLDER),
          Operation.all(List.of(DESIGN, NUMBER), OPERATION.options()),
          List.of(),
          call -> new RunOperation(call).again(Optional.empty()));
  static final Operation STORED_REPLICATION =
      new Operation(
          "The same from the study's folder alone.",
          List.of(),
          List.of(Operation.FOLDER),
          List.of(DESIGN, NUMBER),
          List.of(),
          call -> new RunOperation(call).fromFolder());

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

  /** A folder names its functions, but to run them could be to run a stranger's code. */
  private Result fromFolder() {
    Manifest manifest = call.console().host().folder(call.get(Operation.FOLDER)).manifest();
    String cure =
        ". Call the study's run again, which is quick once it is finished, and ask its result";
    Call.require(
        manifest.settings().monteCarlo().truths().stream()
            .allMatch(truth -> truth.function().isEmpty()),
        "a result folder never runs a function, and this study's truth is one" + cure);
    try {
      return again(Optional.of(manifest));
    } catch (InputException e) {
      throw e.getCause() instanceof IOException ? new InputException(e.getMessage() + cure, e) : e;
    }
  }

  private Result again(Optional<Manifest> stored) {
    Manifest manifest =
        stored.orElseGet(call.console().host().folder(call.get(Operation.FOLDER))::manifest);
    Call.require(
        manifest.kind() == StudyKind.MONTE_CARLO,
        "only a Monte Carlo study has replications to draw again");
    Call.require(
        manifest.isContinuable(),
        "another release began this study, and this one may draw other numbers; use vecgarch "
            + manifest.release());
    StudyInputs inputs =
        StudyInputs.load(
            stored.map(Manifest::withoutFunctions).orElseGet(() -> configure(call::open)),
            call::open,
            note -> {});
    try {
      MonteCarlo study = new MonteCarlo(inputs, inputs.settings());
      manifest.requireSameTruths(Manifest.of(inputs, study));
      return SampleResult.of(
          study.draw(call.get(DESIGN), call.get(NUMBER)), study.observations(call.get(DESIGN)));
    } catch (FunctionFailure failure) {
      throw failure.refusal("the truth failed");
    } finally {
      inputs.functions().values().forEach(Code::close);
    }
  }

  private StudyInputs load(Config config, Function<String, Source> open) {
    StudyInputs inputs = Studies.load(config, open, call::note);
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
    // A package names its own interpreter.
    for (String key : List.of("python", "rscript")) {
      config =
          config.getString(key).isEmpty() ? with(config, key, Option.text(key, "", "")) : config;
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
