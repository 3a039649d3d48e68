package org.vecgarch.cli.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Specification;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.runner.StudyRunner;
import org.vecgarch.spark.internal.runner.Submission;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.StudyInputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    sortOptions = false,
    description = "Runs a study on Spark, or continues one, and writes its tables and report.",
    footer = {
      "",
      "Example:",
      "  vecgarch run conf/backtest.conf --data prices.csv --out results/mine \\",
      "      --set models=dcc,multiscale --set distribution=t \\",
      "      --set backtest.horizons=10 --set backtest.levels=0.975 \\",
      "      --set backtest.weights=A=0.6,B=0.4"
    })
public final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STUDY.conf", description = "The study file.")
  private String studyFile;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The data, in place of the study's own.")
  private Optional<String> data = Optional.empty();

  @Mixin private RegressorOption regressors;
  @Mixin private MeasureOption measure;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: under results/).")
  private Optional<String> out = Optional.empty();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: local[*]).")
  private Optional<String> master = Optional.empty();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides one key of the study.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--dry-run", description = "Only prints the tasks, core-hours, bytes and memory.")
  private boolean dryRun;

  /** The launcher's first step in cluster deploy mode. It prints the result folder. */
  @Option(names = "--check-for-cluster", hidden = true)
  private boolean checkForCluster;

  @Option(names = "--assets", paramLabel = "A,B", description = "The assets to read, in order.")
  private Optional<String> assets = Optional.empty();

  @Mixin private FileOptions fileOptions;

  public RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (checkForCluster) {
      return checkForCluster();
    }
    Config config = configure(console::open);
    if (dryRun) {
      console.out().print(price(config));
      return Exit.DONE;
    }
    return run(
        config,
        (folder, report) -> {
          console.out().print(report.toText());
          console.out().flush();
          return folder.troubledFits() > 0 ? Exit.TROUBLED_FITS : Exit.DONE;
        });
  }

  public boolean isDryRun() {
    return dryRun;
  }

  /** In words, what a study would cost. */
  public String price(Config config) {
    IdleKeys.requireNone(config);
    List<String> notes = new ArrayList<>();
    StudyInputs inputs = load(config, console::open, notes);
    notes.forEach(console::note);
    return DryRun.text(Studies.of(inputs), inputs.settings(), config.getString("out"));
  }

  /** Runs or continues a study. Its result is taken while the folder is still locked. */
  public <T> T run(Config config, BiFunction<ResultFolder, Report, T> result) {
    if (Submission.isRemoteDriver()) {
      Submission.requireLasting(config.getString("out"));
    }
    List<String> notes = new ArrayList<>();
    Cluster cluster = console.host().cluster(master);
    StudyInputs inputs = load(config, console::open, notes);
    ResultFolder folder = console.host().folder(config.getString("out"));
    // The command that began a study must also continue it.
    if (!folder.holdsStudy()) {
      IdleKeys.requireNone(config);
    }
    StudyRunner runner = StudyRunner.of(inputs, folder, cluster, console);
    runner.check();
    notes.forEach(console::note);
    return runner.run(
        () -> {
          console.host().changed(folder);
          Report report = Report.of(folder.manifest(), folder.tables());
          T taken = result.apply(folder, report);
          console.accept("Report: " + folder.writeReport(report.toHtml(), report.toLatex()));
          return taken;
        });
  }

  private StudyInputs load(Config config, Function<String, Source> open, List<String> notes) {
    StudyInputs inputs = StudyInputs.load(config, open, notes::add);
    if (inputs.panels().isEmpty()
        && (data.isPresent() || assets.isPresent() || !fileOptions.isEmpty())) {
      throw new InputException(
          "a Monte Carlo study with a saved truth reads no data, so --data and the flags for"
              + " reading it cannot apply; leave them out");
    }
    notes.addAll(Needs.of(Studies.of(inputs), inputs.settings()).warnings());
    return inputs;
  }

  /** Makes the driver's own checks, as far as this machine can read the files. */
  private int checkForCluster() {
    Cluster cluster = Cluster.of(master);
    out.ifPresent(Submission::requireLasting);
    String folder = out.orElse("");
    try {
      Config config = configure(Submission::source);
      folder = config.getString("out");
      Submission.requireLasting(folder);
      StudyRunner.of(
              load(config, Submission::source, new ArrayList<>()),
              ResultFolder.at(folder),
              cluster,
              console::note)
          .check();
      console.note(
          "The study is in order. Submitting it; 'status " + folder + "' tells how far it is.");
    } catch (InputException e) {
      if (!Submission.isOutOfSight(e)) {
        throw e;
      }
      console.note(
          "The study cannot be fully checked from this machine, so the driver will do it: "
              + e.getMessage());
    }
    console.out().println(folder);
    return Exit.DONE;
  }

  public Config configure(Function<String, Source> open) {
    Config config = ConfigFiles.read(studyFile, open);
    for (String assignment : overrides) {
      config = ConfigFiles.override(config, assignment);
    }
    config =
        fileOptions.applyTo(
            config, (target, key, value) -> ConfigFiles.with(target, "data." + key, value));
    if (assets.isPresent()) {
      config =
          config.withValue(
              "data.assets", ConfigValueFactory.fromIterable(Names.split(assets.get())));
    }
    if (data.isPresent()) {
      config = ConfigFiles.with(config, "data.path", data.get());
    }
    config = regressors.applyTo(config);
    if (measure.given().isPresent()) {
      config = ConfigFiles.with(config, Specification.MEASURE.key(), measure.given().get());
    }
    String standard =
        config.getString("out").isEmpty()
            ? "results/"
                + Source.stem(studyFile)
                + data.map(file -> "-" + Source.stem(file)).orElse("")
            : config.getString("out");
    return ConfigFiles.with(
        config, "out", out.filter(folder -> !folder.isEmpty()).orElse(standard));
  }
}
