package org.vecgarch.cli;

import java.util.concurrent.Callable;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Rebuilds DIR/report.html from a study's tables.",
    footer = {"", "Example:", "  vecgarch report results/quickstart"})
final class ReportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The result folder.")
  private String location;

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ResultFolder folder = ResultFolder.at(location);
    StringBuilder html = new StringBuilder();
    folder.readTogether(
        () -> html.append(Report.of(folder.manifest(), folder.completeTables()).toHtml()));
    console.out().println(folder.writeReport(html.toString()));
    if (!folder.manifest().isFinished()) {
      console.note(
          "The report is of the %s replications that were finished; the run that asked for more is not."
              .formatted(folder.manifest().publishedReplications()));
    }
    return Main.DONE;
  }
}
