package org.vecgarch.cli.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.runner.Quote;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;

/** Prints what a study would cost. */
final class DryRun {
  private DryRun() {}

  static String text(Study study, Settings settings, String out) {
    Quote quote = Quote.of(study, settings, out);
    double fitBytes = Needs.of(study, settings).fitBytes();
    Table table =
        new Table(
            "",
            "",
            List.of("stage", "tasks", "core-seconds", "files", "bytes kept"),
            1,
            quote.lines().stream()
                .map(
                    line ->
                        Table.row(
                            line.stage(),
                            "" + line.tasks(),
                            Numbers.significant(line.seconds(), 2),
                            "" + line.files(),
                            Models.size(line.bytes())))
                .toList());
    Output largest = Collections.max(study.tables(), Comparator.comparingDouble(Output::bytes));
    return table.toText()
        + "\nTasks: "
        + study.stages().stream().mapToLong(Stage::tasks).sum()
        + ", and those that merge files and write the tables"
        + "\nEstimated core-hours: "
        + Numbers.significant(quote.seconds() / 3600, 2)
        + " (rough; slower processors take longer)"
        + "\nWritten: about "
        + Models.size(quote.bytes())
        + ". The largest table is "
        + largest.name()
        + ", with "
        + Models.size(largest.bytes())
        + (settings.kind().optionalTables().contains(largest.name())
            ? "; --set omit+=" + largest.name() + " leaves it out"
            : "")
        + "\nFiles: "
        + quote.files()
        + " on the way, or about "
        + quote.requests()
        + " requests to an object store; many cores make more, and a larger batch-seconds fewer"
        + "\nMemory per executor: "
        + Models.size(Needs.heapBytes(fitBytes))
        + " with one core, and "
        + Models.size(fitBytes)
        + " more for each further core\n";
  }
}
