package org.vecgarch.cli.internal;

import java.util.List;
import java.util.concurrent.Callable;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.manifest.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = "Tells how far a study is.",
    footer = {"", "Example:", "  vecgarch status results/monte-carlo"})
public final class StatusCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The result folder.")
  private String location;

  public StatusCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ResultFolder folder = ResultFolder.at(location);
    Manifest manifest = folder.manifest();

    String state =
        manifest.isFinished()
            ? "finished"
            : folder.hasDriver()
                ? "running"
                : "interrupted; " + manifest.runCommand() + " continues it";
    console
        .out()
        .println("The %s study in %s is %s.".formatted(Names.of(manifest.kind()), location, state));
    if (manifest.isFinished() || manifest.isContinuable()) {
      print(folder.progress(manifest));
    }
    List<String> tables = folder.publishedTables();
    if (!tables.isEmpty() && !manifest.mayMixRuns()) {
      console
          .out()
          .println(
              (manifest.isFinished() ? "Tables: " : "Tables, from an earlier run: ")
                  + String.join(", ", tables));
    }
    return Exit.DONE;
  }

  private void print(List<ResultFolder.Progress> stages) {
    console
        .out()
        .println(
            stages.stream().mapToLong(ResultFolder.Progress::done).sum()
                + " of "
                + stages.stream().mapToLong(ResultFolder.Progress::tasks).sum()
                + " tasks are done.");
    console
        .out()
        .print(
            new Table(
                    "",
                    "",
                    List.of("stage", "done", "tasks"),
                    1,
                    stages.stream()
                        .map(
                            stage ->
                                Table.row(stage.stage(), "" + stage.done(), "" + stage.tasks()))
                        .toList())
                .toText());
  }
}
