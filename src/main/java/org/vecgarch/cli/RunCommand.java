package org.vecgarch.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.vecgarch.data.Source;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.Numbers;
import org.vecgarch.report.Report;
import org.vecgarch.report.Table;
import org.vecgarch.spark.Cluster;
import org.vecgarch.spark.Locations;
import org.vecgarch.spark.ResultFolder;
import org.vecgarch.spark.StudyRunner;
import org.vecgarch.study.Manifest;
import org.vecgarch.study.Needs;
import org.vecgarch.study.Stage;
import org.vecgarch.study.Study;
import org.vecgarch.study.StudyInputs;
import org.vecgarch.study.config.ConfigFiles;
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
      "      --set models=dcc,blend"
    })
final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STUDY.conf", description = "The study file.")
  private String studyFile;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The data, in place of the study's own.")
  private Optional<String> data = Optional.empty();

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

  @Option(names = "--dry-run", description = "Only prints the tasks, core-hours and memory.")
  private boolean dryRun;

  @Option(names = "--assets", paramLabel = "A,B", description = "The assets to read, in order.")
  private Optional<String> assets = Optional.empty();

  @Mixin private FileOptions fileOptions;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Config config = configure();
    Cluster cluster = Cluster.of(master);
    List<String> notes = new ArrayList<>();
    StudyInputs inputs = StudyInputs.load(config, Locations::source, notes::add);
    Study study = Study.of(inputs);
    Needs needs = Needs.of(study, inputs.settings());
    ResultFolder folder = ResultFolder.at(config.getString("out"));
    if (!dryRun) {
      needs.requireMemory(cluster.executorBytes());
      folder.requireRoomFor(Manifest.of(inputs, study, Cluster.sparkVersion()));
    }
    Stream.concat(notes.stream(), needs.warnings().stream()).forEach(console::note);
    if (dryRun) {
      console.out().print(plan(study, needs));
      return Main.DONE;
    }
    return StudyRunner.run(
        inputs,
        folder,
        cluster,
        console::note,
        () -> {
          Report report = Report.of(folder.manifest(), folder.tables());
          console.out().print(report.toText());
          console.out().flush();
          console.note("Report: " + folder.writeReport(report.toHtml()));
          return report.hasTroubledFits() ? Main.TROUBLED_FITS : Main.DONE;
        });
  }

  private Config configure() {
    Config config = ConfigFiles.read(studyFile, Locations::source);
    for (String assignment : overrides) {
      config = ConfigFiles.override(config, assignment);
    }
    config =
        fileOptions.applyTo(
            config, (target, key, value) -> ConfigFiles.with(target, "data." + key, value));
    if (assets.isPresent()) {
      config =
          config.withValue("data.assets", ConfigValueFactory.fromIterable(Csv.names(assets.get())));
    }
    if (data.isPresent()) {
      config = ConfigFiles.with(config, "data.path", data.get());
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

  private static String plan(Study study, Needs needs) {
    List<Stage> stages = study.stages();
    double seconds = stages.stream().mapToDouble(Stage::totalSeconds).sum();
    Table table =
        new Table(
            "",
            "",
            List.of("stage", "tasks", "core-seconds"),
            1,
            stages.stream()
                .map(
                    stage ->
                        Table.row(
                            stage.name(),
                            "" + stage.tasks(),
                            Numbers.significant(stage.totalSeconds(), 2)))
                .toList());
    return table.toText()
        + "\nTasks: "
        + stages.stream().mapToLong(Stage::tasks).sum()
        + "\nEstimated core-hours: "
        + Numbers.significant(seconds / 3600, 2)
        + " (rough; slower processors take longer)"
        + "\nMemory per executor: "
        + Models.size(Needs.SPARK_BYTES + needs.fitBytes())
        + " with one core, and "
        + Models.size(needs.fitBytes())
        + " more for each further core\n";
  }
}
