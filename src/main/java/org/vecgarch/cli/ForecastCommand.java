package org.vecgarch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.forecast.Forecaster;
import org.vecgarch.model.internal.forecast.Portfolio;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.spark.internal.store.Locations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forecast",
    sortOptions = false,
    description =
        "Forecasts covariances, value at risk and minimum-variance weights, from a saved model and"
            + " a file.",
    footer = {
      "",
      "Example:",
      "  vecgarch forecast model.json prices.csv --horizon 10 --weights A=0.6,B=0.4"
    })
final class ForecastCommand implements Callable<Integer> {
  /** Bounds the output, which holds a matrix for each step. */
  private static final long MOST_NUMBERS = 20_000_000;

  private enum Format {
    TEXT,
    CSV,
    EXCEL,
    JSON
  }

  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "MODEL.json",
      description = "A model from fit --save or --out.")
  private String modelFile;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "Data with the model's assets, which are matched by name.")
  private String file;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "How many days, or other periods of the data (default: 1).")
  private int horizon = 1;

  @Option(
      names = "--weights",
      paramLabel = "LIST",
      description =
          "The portfolio: A=0.6,B=0.4, numbers in the model's order, or minimum-variance (default:"
              + " equal).")
  private Optional<String> weights = Optional.empty();

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The level of value at risk and expected shortfall (default: 0.99).")
  private Optional<Double> level = Optional.empty();

  @Option(
      names = "--risk",
      paramLabel = "model|historical",
      description =
          "The tails of value at risk: the model's distribution (default), or filtered historical"
              + " simulation from the file's residuals.")
  private Optional<String> risk = Optional.empty();

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Simulated paths beyond one step (default: 1000 to 200000, by their cost).")
  private int paths;

  @Option(names = "--seed", paramLabel = "S", description = "For those paths (default: 1).")
  private long seed = 1;

  @Option(names = "--long-only", description = "Minimum-variance weights without short sales.")
  private boolean longOnly;

  @Option(
      names = "--format",
      paramLabel = "text|csv|excel|json",
      description =
          "How to print (default: text). CSV has a row for each step; excel is CSV for a"
              + " spreadsheet.")
  private Optional<String> format = Optional.empty();

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Mixin private RegressorOption regressors;

  @Mixin private FileOptions fileOptions;

  ForecastCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Model model = ModelFile.read(Locations.source(modelFile));
    int n = model.assets().size();
    if ((long) horizon * n * n > MOST_NUMBERS) {
      throw new InputException(
          "--horizon can be at most %s for %s asset(s)".formatted(MOST_NUMBERS / n / n, n));
    }
    Format chosen = FormatFlags.choose(format, json, Format.class);
    boolean ofReturns = model.basis().quantity() == Quantity.RETURNS;
    if (!ofReturns
        && (longOnly
            || weights
                .map("minimum-variance"::equals)
                .orElse(level.isPresent() || risk.isPresent()))) {
      throw new InputException(
          "the model is of %s, which have no portfolios; for the risk of a weighted sum of them, give its --weights"
              .formatted(model.basis().quantity().noun()));
    }
    Optional<double[]> given =
        weights.orElse("").equals("minimum-variance")
            ? Optional.empty()
            : Optional.of(Portfolio.weights(weights.orElse(""), model.assets(), "--weights"));
    PanelReader.Reading reading =
        PanelReader.read(
            Locations.source(file),
            fileOptions.toReadOptions(model.basis().quantity()).withAssets(model.assets()));
    List<String> notes = new ArrayList<>(reading.notes());
    Panel panel =
        regressors
            .readFor(model, notes::add)
            .map(found -> found.joinTo(reading.panel()))
            .orElse(reading.panel());
    ForecastOptions options =
        new ForecastOptions(
            Names.choose("risk", risk.orElse("model"), ForecastOptions.Method.class), paths, seed);
    Forecast forecast = model.forecast(panel, horizon, options);
    notes.addAll(ForecastNotes.of(model, panel, horizon));
    double probability = level.orElse(0.99);
    if (options.method() == ForecastOptions.Method.HISTORICAL && probability < 1) {
      Forecaster.thinTail(panel.days(), probability).ifPresent(notes::add);
    }
    Optional<Exposure> exposure =
        ofReturns || weights.isPresent()
            ? Optional.of(
                new Exposure(
                    forecast,
                    given.orElseGet(() -> forecast.minimumVarianceWeights(longOnly)),
                    probability))
            : Optional.empty();
    ForecastView view = new ForecastView(model, panel, forecast, exposure, longOnly, options);
    view.gap().ifPresent(notes::add);
    String text =
        switch (chosen) {
          case TEXT -> new ForecastText(view).print();
          case CSV -> new ForecastData(view).toCsv(Csv.CSV);
          case EXCEL -> new ForecastData(view).toCsv(Csv.EXCEL);
          case JSON -> Json.print(new ForecastData(view).toJson(notes));
        };
    notes.forEach(console::note);
    console.out().print(text);
    return Main.DONE;
  }
}
