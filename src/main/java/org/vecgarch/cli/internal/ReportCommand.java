package org.vecgarch.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Rebuilds DIR/report.html and report.tex from a study's tables.",
    footer = {"", "Example:", "  vecgarch report results/quickstart"})
public final class ReportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The result folder.")
  private String location;

  public ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ResultFolder folder = ResultFolder.at(location);
    Report report = read(folder, Function.identity());
    console.out().println(folder.writeReport(report.toHtml(), report.toLatex()));
    Manifest manifest = folder.manifest();
    if (!manifest.isFinished()) {
      console.note(
          "The report is of %s finished; the run that asked for more is not."
              .formatted(
                  manifest.publishedReplications() > 0
                      ? "the " + manifest.publishedReplications() + " replications that were"
                      : "the study as it last"));
    }
    return Exit.DONE;
  }

  /** Takes a result from the report of the tables as they stand, all of them from one run. */
  public static <T> T read(ResultFolder folder, Function<Report, T> result) {
    List<T> taken = new ArrayList<>();
    folder.readTogether(
        () -> {
          TableReader tables = folder.completeTables();
          taken.add(
              result.apply(
                  Report.of(folder.manifest().standing().orElseGet(folder::manifest), tables)));
        });
    return taken.get(0);
  }
}
