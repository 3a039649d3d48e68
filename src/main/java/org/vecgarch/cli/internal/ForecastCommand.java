package org.vecgarch.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.forecast.Portfolio;
import org.vecgarch.model.internal.forecast.Scenario;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.report.internal.forecast.Desk;
import org.vecgarch.report.internal.forecast.Exposure;
import org.vecgarch.report.internal.forecast.ForecastData;
import org.vecgarch.report.internal.forecast.ForecastNotes;
import org.vecgarch.report.internal.forecast.ForecastText;
import org.vecgarch.report.internal.forecast.ForecastView;
import org.vecgarch.report.internal.render.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "forecast",
    sortOptions = false,
    description =
        "Forecasts covariances, value at risk and minimum-variance weights, from a saved model and"
            + " a file.",
    footer = {
      "",
      "Examples:",
      "  vecgarch forecast model.json prices.csv --horizon 10 --weights A=0.6,B=0.4",
      "  vecgarch forecast model.json prices.csv --positions book.csv --stress A=-10%%"
    })
public final class ForecastCommand implements Callable<Integer> {
  /** Bounds the output, which holds a matrix for each step. */
  private static final long MOST_NUMBERS = 20_000_000;

  /** The paths are chosen to take about so long. */
  private static final double USUAL_SECONDS = 10;

  private enum Format {
    TEXT,
    CSV,
    EXCEL,
    JSON,
    HTML
  }

  private final Console console;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "How many days, or other periods of the data (default: 1).")
  private int horizon = 1;

  @Option(
      names = "--assets",
      paramLabel = "A,B",
      description = "The assets to forecast (default: all that are alive on the last day).")
  private Optional<String> assets = Optional.empty();

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "Names and amounts of money, negative if short. Gives the risk in money, and each"
              + " position's contribution.")
  private Optional<String> positions = Optional.empty();

  @Option(
      names = "--stress",
      paramLabel = "LIST",
      description =
          "Moves of some assets over the horizon, such as A=-10%%,B=5%%. Gives the others' expected"
              + " moves, and the loss.")
  private Optional<String> stress = Optional.empty();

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
          "The tails of value at risk (default: historical, the portfolio's own, from 250 returns"
              + " on; else the model's distribution).")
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
      paramLabel = "text|csv|excel|json|html",
      description =
          "How to print (default: text). CSV has a row for each step, or with --positions or"
              + " --stress for each asset; excel is CSV for a spreadsheet.")
  private Optional<String> format = Optional.empty();

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Mixin private ModelOnData inputs;

  public ForecastCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Format chosen = FormatFlags.choose(format, json, Format.class);
    List<String> notes = new ArrayList<>();
    String text = watched(() -> print(forecast(notes), chosen, notes));
    notes.forEach(console::note);
    console.out().print(text);
    return Exit.DONE;
  }

  /** Adds to some notes what the user should know of it. */
  public ForecastView forecast(List<String> notes) {
    Model model = inputs.model(console);
    int n = model.assets().size();
    if ((long) horizon * n * n > MOST_NUMBERS) {
      throw new InputException(
          "--horizon can be at most %s for %s asset(s)".formatted(MOST_NUMBERS / n / n, n));
    }
    requirePortfolios(model.basis().quantity());
    UnaryOperator<String> named = list -> PositionsFile.resolveEach(list, model.assets());
    assets = assets.map(named);
    weights = weights.map(named);
    stress = stress.map(named);
    Optional<List<PositionsFile.Position>> book =
        positions.map(path -> PositionsFile.read(console.open(path), model.assets(), notes::add));
    Panel panel = inputs.panel(model, console, notes::add, positions.isPresent());
    ForecastOptions options =
        new ForecastOptions(
            Names.choose("risk", risk.orElse("auto"), ForecastOptions.Method.class), paths, seed);
    Forecast whole = model.forecast(panel, horizon, options);
    Forecast forecast = whole.of(assets.map(Names::split).orElseGet(() -> covered(whole, book)));
    notes.addAll(ForecastNotes.of(forecast, panel));
    double probability = level.orElse(0.99);

    Optional<Exposure> exposure =
        book.isEmpty() && (model.basis().quantity() == Quantity.RETURNS || weights.isPresent())
            ? Optional.of(new Exposure(forecast, weights(forecast), probability))
            : Optional.empty();
    Optional<Scenario> scenario = stress.map(list -> Scenario.of(forecast, list));
    Optional<Desk> desk =
        book.map(held -> Desk.ofMoney(forecast, held, probability, scenario))
            .or(
                () ->
                    scenario.map(
                        any ->
                            new Desk(
                                forecast, weights(forecast), probability, List.of(), scenario)));
    ForecastView view =
        new ForecastView(
            model, panel, forecast, exposure, desk, longOnly, forecast.forecaster().options());
    view.gap().ifPresent(notes::add);
    return view;
  }

  private static String print(ForecastView view, Format format, List<String> notes) {
    return switch (format) {
      case TEXT -> new ForecastText(view).print();
      case HTML -> new ForecastText(view).toHtml(notes);
      case CSV -> new ForecastData(view).toListing().toCsv(Csv.CSV);
      case EXCEL -> new ForecastData(view).toListing().toCsv(Csv.EXCEL);
      case JSON -> Json.print(new ForecastData(view).toJson(notes));
    };
  }

  /** Does some work, and tells how far its simulations are. */
  public <T> T watched(Supplier<T> work) {
    try (Waiting waiting = new Waiting(console, "Simulating", USUAL_SECONDS)) {
      return Progress.watch(waiting::hear, work);
    }
  }

  /** Those that are alive, and any other that is held. */
  private List<String> covered(Forecast whole, Optional<List<PositionsFile.Position>> book) {
    List<String> held =
        Stream.concat(
                book.orElse(List.of()).stream()
                    .filter(position -> position.amount() != 0)
                    .map(PositionsFile.Position::asset),
                Portfolio.entries(weights.orElse("")).stream().map(Portfolio.Entry::asset))
            .toList();
    return whole.forecaster().model().assets().stream()
        .filter(asset -> whole.assets().contains(asset) || held.contains(asset))
        .toList();
  }

  private void requirePortfolios(Quantity quantity) {
    if (positions.isPresent() && weights.isPresent()) {
      throw new InputException("give --positions or --weights, not both");
    }
    if (quantity != Quantity.RETURNS
        && (longOnly
            || positions.isPresent()
            || weights
                .map("minimum-variance"::equals)
                .orElse(level.isPresent() || risk.isPresent()))) {
      throw new InputException(
          "the model is of %s, which have no portfolios; for the risk of a weighted sum of them, give its --weights"
              .formatted(quantity.noun()));
    }
  }

  private double[] weights(Forecast forecast) {
    String list = weights.orElse("");
    if (list.equals("minimum-variance")) {
      return forecast.minimumVarianceWeights(longOnly);
    }
    Portfolio.entries(list).stream()
        .map(Portfolio.Entry::asset)
        .filter(Predicate.not(String::isEmpty))
        .forEach(forecast::requireCovers);
    double[] given = Portfolio.weights(list, forecast.assets(), "--weights");
    Risk.require(forecast.assets(), given, level.orElse(0.99));
    return given;
  }
}
