package org.vecgarch.operation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.data.internal.reader.PositionsFile.Position;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.Portfolio;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.report.internal.forecast.Book;
import org.vecgarch.report.internal.forecast.Exposure;
import org.vecgarch.report.internal.forecast.ForecastNotes;
import org.vecgarch.report.internal.forecast.ForecastResult;
import org.vecgarch.report.internal.forecast.ForecastView;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;

/** Forecasts from a saved model. */
final class ForecastOperation {
  /** Bounds the output, which holds a matrix for each step. */
  private static final long MOST_NUMBERS = 20_000_000;

  private static final String LEAST_VARIANCE = "minimum-variance";

  private static final Option<Integer> HORIZON =
      Option.whole(
          "horizon", 1, 1, Integer.MAX_VALUE, "How many days, or other periods of the data");
  private static final Option<String> ASSETS =
      Option.text(
          "assets", "A,B", "The assets to forecast (default: all that are alive on the last day)");
  private static final Option<String> WEIGHTS =
      Option.text(
          "weights",
          "LIST",
          "The portfolio: A=0.6,B=0.4, numbers in the model's order, or minimum-variance (default:"
              + " equal)");
  private static final Option<String> POSITIONS =
      Option.text(
          "positions",
          "FILE",
          "Names and amounts of money, negative if short. Gives the risk in money, and each"
              + " position's contribution");
  private static final Option<String> STRESS =
      Option.text(
          "stress",
          "LIST",
          "Moves of some assets over the horizon, such as A=-10%,B=5%. Gives the others' expected"
              + " moves, and the loss");
  private static final Option<Double> LEVEL =
      Option.number("level", 0.99, 0.5, 1, "The level of value at risk and expected shortfall");
  private static final Option<ForecastOptions.Method> RISK =
      Option.choice(
          "risk",
          ForecastOptions.Method.AUTO,
          "Whose tails value at risk takes: the model's, or those of the portfolio's own history."
              + " auto takes the history from 250 returns on");
  private static final Option<Integer> PATHS =
      Option.whole(
          "paths",
          0,
          Integer.MAX_VALUE,
          "The simulated paths beyond one step (default: 1000 to 200000, by their cost)");

  static final Operation OPERATION =
      new Operation(
          "Forecasts covariances, value at risk and minimum-variance weights, from a model and its"
              + " data.",
          List.of(
              "model.json prices.csv --horizon 10 --weights A=0.6,B=0.4",
              "model.json prices.csv --positions book.csv --stress A=-10%"),
          List.of(Operation.MODEL, Operation.DATA),
          Operation.all(
              List.of(HORIZON, ASSETS, WEIGHTS, POSITIONS, STRESS, LEVEL, RISK, PATHS),
              List.of(Operation.SEED, ModelOperations.LONG_ONLY),
              ModelData.OPTIONS),
          List.of(Format.TEXT, Format.CSV, Format.EXCEL, Format.JSON, Format.HTML),
          call -> call.watch("Simulating", 0, new ForecastOperation(call)::result));

  private final Call call;
  private final ModelData data;
  private final Model model;
  private final boolean longOnly;
  private final double level;

  private ForecastOperation(Call call) {
    this.call = call;
    data = ModelData.of(call);
    model = data.model();
    longOnly = call.get(ModelOperations.LONG_ONLY);
    level = call.get(LEVEL);
  }

  /** With the assets spelled as the model has them. */
  private Optional<String> named(Option<String> option) {
    return call.find(option).map(list -> PositionsFile.resolveEach(list, model.assets()));
  }

  private Result result() {
    int n = model.assets().size();
    int horizon = call.get(HORIZON);
    Call.require(
        (long) horizon * n * n <= MOST_NUMBERS,
        "--horizon can be at most %s for %s asset(s)".formatted(MOST_NUMBERS / n / n, n));
    requirePortfolios(model.basis().quantity());
    Optional<List<Position>> positions =
        call.find(POSITIONS)
            .map(path -> PositionsFile.read(call.open(path), model.assets(), call::note));
    Panel panel = data.panel(positions.isPresent());
    Forecast whole =
        model.forecast(
            panel,
            horizon,
            new ForecastOptions(
                call.get(RISK), call.find(PATHS).orElse(0), call.get(Operation.SEED)));
    Forecast forecast =
        whole.of(
            named(ASSETS)
                .map(Names::split)
                .orElseGet(() -> covered(whole, positions.orElse(List.of()))));
    ForecastNotes.tell(forecast, panel, call::note);
    Optional<Exposure> exposure =
        positions.isEmpty() && (model.basis().quantity() == Quantity.RETURNS || call.has(WEIGHTS))
            ? Optional.of(new Exposure(forecast, weights(forecast), level))
            : Optional.empty();
    Optional<Scenario> scenario = named(STRESS).map(list -> Scenario.of(forecast, list));
    Optional<Book> book =
        positions
            .map(held -> Book.ofMoney(forecast, held, level, scenario))
            .or(
                () ->
                    scenario.map(
                        any -> new Book(forecast, weights(forecast), level, List.of(), scenario)));
    ForecastView view = new ForecastView(panel, forecast, exposure, book, longOnly);
    view.gap().ifPresent(text -> call.note(Note.notice("no-risk", text)));
    return ForecastResult.of(view, call.notes());
  }

  /** Those that are alive, and any other that is held. */
  private List<String> covered(Forecast whole, List<Position> positions) {
    List<String> held =
        Stream.concat(
                positions.stream().filter(position -> position.amount() != 0).map(Position::asset),
                Portfolio.entries(named(WEIGHTS).orElse("")).stream().map(Portfolio.Entry::asset))
            .toList();
    return model.assets().stream()
        .filter(asset -> whole.assets().contains(asset) || held.contains(asset))
        .toList();
  }

  private void requirePortfolios(Quantity quantity) {
    Call.require(
        !call.has(POSITIONS) || !call.has(WEIGHTS), "give --positions or --weights, not both");
    boolean invests =
        longOnly
            || call.has(POSITIONS)
            || call.find(WEIGHTS)
                .map(LEAST_VARIANCE::equals)
                .orElse(call.has(LEVEL) || call.has(RISK));
    Call.require(
        quantity == Quantity.RETURNS || !invests,
        "the model is of %s, which have no portfolios; for the risk of a weighted sum of them, give its --weights"
            .formatted(quantity.noun()));
  }

  private double[] weights(Forecast forecast) {
    String list = named(WEIGHTS).orElse("");
    if (list.equals(LEAST_VARIANCE)) {
      return forecast.minimumVarianceWeights(longOnly);
    }
    Portfolio.entries(list).stream()
        .map(Portfolio.Entry::asset)
        .filter(Predicate.not(String::isEmpty))
        .forEach(forecast::requireCovers);
    double[] given = Portfolio.weights(list, forecast.assets(), "--weights");
    Risk.require(forecast.assets(), given, level);
    return given;
  }
}
