package org.vecgarch.cli.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.reader.Inspection;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.store.Locations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    sortOptions = false,
    description =
        "Shows how a file is read: each column, what is dropped and why, and the first and last"
            + " rows.",
    footer = {"", "Example:", "  vecgarch inspect prices.xlsx --frequency weekly"})
public final class InspectCommand implements Callable<Integer> {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_ASSETS = 8;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "A file, folder or archive of prices or returns.")
  private String file;

  @Mixin private AssetOptions assetOptions;
  @Mixin private MeasureOption measure;
  @Mixin private FileOptions fileOptions;

  public InspectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Inspection inspection =
        new Inspection(
            Locations.source(file),
            assetOptions.applyTo(
                fileOptions
                    .toReadOptions()
                    .withMeasure(measure.given().orElse(Measures.NONE), Locations::source)));
    PanelReader.Reading reading;
    try {
      reading = inspection.read();
    } catch (InputException refusal) {
      // What was found before the refusal helps to choose the option that settles it.
      print(inspection.notes(), inspection.columns());
      throw refusal;
    }
    assetOptions.requireEnough(file, reading.panel());
    print(reading.notes(), inspection.columns());
    Panel panel = reading.panel();
    List<String> shown = panel.assets().stream().limit(MOST_ASSETS).toList();
    console
        .out()
        .print(
            "\n"
                + new Table(
                        "The first and last " + inspection.rowsHold() + ", as they are used",
                        shown.size() < panel.dimension()
                            ? "The first %s of %s assets; --assets shows others."
                                .formatted(shown.size(), panel.dimension())
                            : "",
                        Table.prefixed(
                            panel.date(0).isPresent() ? "date" : "",
                            shown.stream().map(InspectCommand::clean)),
                        1,
                        inspection.ends().stream()
                            .map(
                                row ->
                                    Table.row(
                                        Table.prefixed(
                                            row.time(),
                                            row.values().stream()
                                                .limit(MOST_ASSETS)
                                                .map(
                                                    value ->
                                                        value.isNaN()
                                                            ? "-"
                                                            : new BigDecimal(
                                                                    value, new MathContext(8))
                                                                .stripTrailingZeros()
                                                                .toPlainString()))))
                            .toList())
                    .toText());
    try {
      reading.requireFittable(file);
    } catch (InputException unfit) {
      console.out().println("\nA fit would be refused: " + clean(unfit.getMessage()));
    }
    return Exit.DONE;
  }

  private static String clean(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }

  private void print(List<String> notes, List<ReadContext.Column> all) {
    notes.forEach(note -> console.out().println(clean(note)));
    Map<String, List<ReadContext.Column>> byFile =
        all.stream()
            .limit(MOST_COLUMNS)
            .collect(
                Collectors.groupingBy(
                    ReadContext.Column::file, LinkedHashMap::new, Collectors.toList()));
    byFile.forEach(
        (name, columns) ->
            console
                .out()
                .print(
                    "\n"
                        + new Table(
                                "The columns of " + clean(name),
                                "",
                                List.of("column", "heading", "holds"),
                                3,
                                columns.stream()
                                    .sorted(Comparator.comparingInt(ReadContext.Column::number))
                                    .map(
                                        column ->
                                            Table.row(
                                                "" + column.number(),
                                                clean(column.heading()),
                                                clean(column.role())))
                                    .toList())
                            .toText()));
    if (all.size() > MOST_COLUMNS) {
      console.out().println("… and " + (all.size() - MOST_COLUMNS) + " more columns.");
    }
  }
}
