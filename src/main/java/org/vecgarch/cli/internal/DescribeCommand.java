package org.vecgarch.cli.internal;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.vecgarch.analysis.Description;
import org.vecgarch.data.PanelReader;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.fit.DescriptionPrinter;
import org.vecgarch.report.internal.render.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "describe",
    sortOptions = false,
    description =
        "Prints the returns' moments and correlations, with ADF, Jarque-Bera, Ljung-Box and ARCH-LM"
            + " tests.",
    footer = {"", "Example:", "  vecgarch describe prices.csv --format latex > table1.tex"})
public final class DescribeCommand implements Callable<Integer> {
  private enum Format {
    TEXT,
    CSV,
    EXCEL,
    LATEX,
    JSON
  }

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "A file, folder or archive of prices or returns.")
  private String file;

  @Option(
      names = "--format",
      paramLabel = "text|csv|excel|latex|json",
      description = "How to print (default: text). excel is CSV for a spreadsheet.")
  private Optional<String> format = Optional.empty();

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Mixin private AssetOptions assetOptions;
  @Mixin private FileOptions fileOptions;

  public DescribeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Format chosen = FormatFlags.choose(format, json, Format.class);
    DescriptionPrinter printer = describe();
    console
        .out()
        .print(
            switch (chosen) {
              case TEXT -> printer.toText();
              case CSV -> printer.toListing().toCsv(Csv.CSV);
              case EXCEL -> printer.toListing().toCsv(Csv.EXCEL);
              case LATEX -> printer.toLatex();
              case JSON -> Json.print(printer.toJson());
            });
    return Exit.DONE;
  }

  public DescriptionPrinter describe() {
    PanelReader.Reading reading = assetOptions.read(console, file, fileOptions.toReadOptions());
    Description description = Description.of(reading.panel());
    reading.notes().forEach(console::note);
    return new DescriptionPrinter(reading.panel(), description);
  }
}
