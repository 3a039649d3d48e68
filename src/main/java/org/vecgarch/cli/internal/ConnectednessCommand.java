package org.vecgarch.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.connectedness.ConnectednessReport;
import org.vecgarch.report.internal.connectedness.ConnectednessView;
import org.vecgarch.report.internal.connectedness.Connections;
import org.vecgarch.report.internal.render.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "connectedness",
    sortOptions = false,
    description =
        "Diebold and Yilmaz's table of who sends shocks to whom: from a VAR of returns or log"
            + " variances, also over a rolling window, or day by day from a fitted model.",
    footer = {
      "",
      "Example:",
      "  vecgarch connectedness prices.csv --window 200 --out results/returns",
      "  vecgarch connectedness bars.csv --of log-variances --format latex",
      "  vecgarch connectedness prices.csv --model fit/model.json --out results/bekk"
    })
public final class ConnectednessCommand implements Callable<Integer> {
  private static final int MOST_STEPS = 1000;
  private static final String USUAL_LAGS = "4";

  private enum Format {
    TEXT,
    CSV,
    EXCEL,
    LATEX,
    JSON,
    HTML
  }

  private enum Subject {
    RETURNS,
    LOG_VARIANCES
  }

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "Prices or returns; or with --kind values, variances or their logarithms.")
  private String file;

  @Option(
      names = "--of",
      paramLabel = "returns|log-variances",
      description =
          "What is connected (default: returns). Log variances are those of --measure, which is"
              + " range unless it is given.")
  private Optional<String> of = Optional.empty();

  @Option(
      names = "--model",
      paramLabel = "MODEL.json",
      description =
          "A saved VEC, BEKK or DCC, whose volatility impulse responses take the VAR's place.")
  private Optional<String> model = Optional.empty();

  @Option(
      names = "--lags",
      paramLabel = "P|bic",
      description = "The VAR's (default: " + USUAL_LAGS + ").")
  private Optional<String> lags = Optional.empty();

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "The forecast's steps (default: 10).")
  private int horizon = 10;

  @Option(
      names = "--form",
      paramLabel = "generalised|cholesky",
      description =
          "The decomposition (default: generalised). cholesky depends on the assets' order.")
  private String form = Names.of(Decomposition.GENERALISED);

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Also fits the VAR to each N rows in turn.")
  private Optional<Integer> window = Optional.empty();

  @Option(
      names = "--step",
      paramLabel = "N",
      description = "Takes one window, or one of a model's days, in every N (default: 1).")
  private Optional<Integer> step = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Writes report.html with the charts, the tables as CSV and LaTeX, and path.csv.")
  private Optional<Path> out = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "text|csv|excel|latex|json|html",
      description =
          "How to print (default: text). With --window or --model, the CSV has a row for each"
              + " date.")
  private Optional<String> format = Optional.empty();

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Mixin private AssetOptions assetOptions;
  @Mixin private DataOptions data;

  public ConnectednessCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Format chosen = FormatFlags.choose(format, json, Format.class);
    ConnectednessReport report = report();
    console
        .out()
        .print(
            switch (chosen) {
              case TEXT -> report.toText();
              case CSV -> report.toListing().toCsv(Csv.CSV);
              case EXCEL -> report.toListing().toCsv(Csv.EXCEL);
              case LATEX -> report.toLatex();
              case JSON -> Json.print(report.toJson());
              case HTML -> report.toHtml();
            });
    write(report);
    return Exit.DONE;
  }

  public void write(ConnectednessReport report) {
    out.ifPresent(
        folder -> {
          report.write(folder);
          console.accept("Report: " + folder.resolve("report.html"));
        });
  }

  public ConnectednessReport report() {
    require(
        horizon >= 1 && horizon <= MOST_STEPS,
        "--horizon must be from 1 to " + MOST_STEPS + ", not " + horizon);
    require(step.orElse(1) >= 1, "--step must be at least 1");
    require(
        step.isEmpty() || window.isPresent() || model.isPresent(),
        "--step needs --window or --model");
    out.ifPresent(ConnectednessReport.FOLDER::requireRoom);
    List<String> notes = new ArrayList<>();
    ConnectednessView view =
        model.isPresent() ? ofModel(model.get(), notes::add) : ofData(notes::add);
    notes.stream().distinct().forEach(console::note);
    return new ConnectednessReport(view);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InputException(otherwise);
    }
  }

  private Connections connections(Panel panel, Consumer<String> notes) {
    Decomposition chosen = Names.choose("form", form.replace("ized", "ised"), Decomposition.class);
    return new Connections(panel, chosen, horizon, step.orElse(1), notes);
  }

  private ConnectednessView ofModel(String path, Consumer<String> notes) {
    require(
        of.isEmpty() && lags.isEmpty() && window.isEmpty() && !assetOptions.isGiven(),
        "a model gives its own assets' volatilities on each day; leave out --of, --lags, --window,"
            + " --assets and --first");
    require(
        !Models.names().contains(path),
        "--model takes a saved model; write one with: vecgarch fit FILE --model %s --save model.json"
            .formatted(path));
    Model saved = ModelFile.read(console.open(path));
    FilteredRows rows = data.rows(saved, file, console, notes);
    return connections(rows.shown(), notes).ofModel(saved, rows.all());
  }

  private ConnectednessView ofData(Consumer<String> notes) {
    require(!data.regressors.isGiven(), "--regressors are for a --model that was fitted with them");
    int order = Specification.LAGS.read(lags.orElse(USUAL_LAGS));
    require(order != 0, "--lags must be at least 1, or bic");
    Optional<String> measure = data.measure.given().filter(name -> !name.equals(Measures.NONE));
    boolean variances =
        of.map(text -> Names.choose("series", text, Subject.class) == Subject.LOG_VARIANCES)
            .orElse(measure.isPresent());
    require(
        variances || measure.isEmpty(),
        "returns need no --measure; leave it out, or use --of log-variances");
    ConnectedSeries series =
        new ConnectedSeries(console, file, assetOptions, data.fileOptions, variances, measure);
    PanelReader.Reading reading = series.read();
    reading.notes().forEach(notes);
    Panel panel = reading.panel();
    return connections(panel, notes)
        .ofSeries(
            variances ? "log variances" : panel.quantity().noun(),
            series.of(panel, notes),
            order,
            window);
  }
}
