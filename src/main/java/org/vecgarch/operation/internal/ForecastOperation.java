package org.vecgarch.operation.internal;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.data.internal.reader.PositionsFile.Position;
import org.vecgarch.data.internal.reader.ScenarioFile;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.model.internal.book.Portfolio;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.report.internal.forecast.Book;
import org.vecgarch.report.internal.forecast.Desk;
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
  private static final Option<String> GROUPS =
      Option.text(
          "groups",
          "COLUMN|LIST",
          "The positions' groups: a column of their file, or A=banks,B=oil (default: a column such"
              + " as sector or desk)");
  private static final Option<String> SCENARIOS =
      Option.text("scenarios", "FILE", "Named scenarios, as rows of a name, an asset and its move");
  private static final Option<List<String>> REPLAY =
      new Option<>(
          "replay",
          "LIST",
          "",
          "Past periods of the data as scenarios, such as lehman=2008-09-15..2008-10-10",
          Names::split);
  private static final Option<String> INDEX =
      Option.text(
          "index",
          "ASSET",
          "Gives each other asset's marginal expected shortfall and CoVaR against this one");
  private static final Option<Path> OUT =
      new Option<>(
          "out",
          "DIR",
          "",
          "Writes report.html, forecast.json, and each table and the simulated profits as CSV",
          Path::of);
  static final Option<Double> LEVEL =
      Option.number("level", 0.99, 0.5, 1, "The level of value at risk and expected shortfall");
  private static final Option<List<Double>> LEVELS =
      new Option<>(
          LEVEL.key(),
          "LIST",
          LEVEL.standard(),
          LEVEL.help() + ", or several. The first is the main one",
          text -> Stream.of(text.split(",", -1)).map(LEVEL::read).distinct().toList());
  static final Option<ForecastOptions.Method> RISK =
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
              "model.json prices.csv --positions book.csv --stress A=-10%",
              "model.json --positions book.csv --level 0.99,0.975 --scenarios scenarios.csv --out"
                  + " today"),
          List.of(Operation.MODEL, Operation.LATER_DATA),
          Operation.all(
              List.of(HORIZON, ASSETS, WEIGHTS, POSITIONS, GROUPS, NewNames.PROXIES),
              List.of(STRESS, SCENARIOS, REPLAY, INDEX, LEVELS, RISK, PATHS, OUT),
              List.of(Operation.SEED, ModelOperations.LONG_ONLY),
              ModelData.OPTIONS),
          List.of(Format.TEXT, Format.CSV, Format.EXCEL, Format.JSON, Format.HTML),
          call -> call.watch("Simulating", 0, new ForecastOperation(call)::result));

  private final Call call;
  private final ModelData data;
  private final Model model;
  private final boolean longOnly;
  private final List<Double> levels;
  private final NewNames newNames;

  private ForecastOperation(Call call) {
    this.call = call;
    data = ModelData.of(call);
    model = data.model();
    longOnly = call.get(ModelOperations.LONG_ONLY);
    levels = call.get(LEVELS);
    newNames = new NewNames(call, model);
  }

  /** With the assets spelled as the model has them. */
  private Optional<String> named(Option<String> option) {
    return call.find(option).map(list -> PositionsFile.resolveEach(list, newNames.known()));
  }

  private Result result() {
    int n = model.assets().size();
    int horizon = call.get(HORIZON);
    Call.require(
        (long) horizon * n * n <= MOST_NUMBERS,
        "--horizon can be at most %s for %s asset(s)".formatted(MOST_NUMBERS / n / n, n));
    requirePortfolios(model.basis().quantity());
    call.find(OUT).ifPresent(ForecastResult.FOLDER::requireRoom);
    Optional<NavigableMap<LocalDateTime, List<Position>>> statements =
        call.find(POSITIONS).map(this::statements);
    Panel panel = data.panel(statements.isPresent());
    Forecast whole =
        model.forecast(
            panel,
            horizon,
            new ForecastOptions(
                call.get(RISK), call.find(PATHS).orElse(0), call.get(Operation.SEED)));
    List<String> held = held(statements.map(all -> all.lastEntry().getValue()).orElse(List.of()));
    List<String> chosen =
        named(ASSETS)
            .map(Names::split)
            .orElseGet(
                () ->
                    Stream.concat(
                            model.assets().stream()
                                .filter(
                                    asset ->
                                        whole.assets().contains(asset) || held.contains(asset)),
                            held.stream())
                        .distinct()
                        .toList());
    List<NewName> newcomers = newNames.of(chosen);
    List<String> modelled =
        chosen.stream()
            .filter(
                asset ->
                    model.assets().contains(asset)
                        || (call.has(ASSETS)
                            && newcomers.stream().noneMatch(known -> known.name().equals(asset))))
            .toList();
    Forecast forecast = whole.of(modelled).with(newcomers);
    newcomers.forEach(known -> call.note(NewNames.note(known, whole.forecaster().past())));
    ForecastNotes.tell(forecast, panel, call::note);
    Optional<Exposure> exposure =
        statements.isEmpty() && (model.basis().quantity() == Quantity.RETURNS || call.has(WEIGHTS))
            ? Optional.of(new Exposure(forecast, weights(forecast), levels))
            : Optional.empty();
    List<Scenario> scenarios = scenarios(forecast);
    Optional<Book> book =
        statements
            .map(
                all ->
                    Book.ofMoney(
                        forecast, new Desk(forecast, all, newcomers, levels), levels, scenarios))
            .or(
                () ->
                    scenarios.stream()
                        .findFirst()
                        .map(
                            any ->
                                new Book(
                                    forecast,
                                    weights(forecast),
                                    List.of(),
                                    scenarios,
                                    Optional.empty())));
    named(INDEX).ifPresent(forecast::requireCovers);
    ForecastView view = new ForecastView(panel, forecast, exposure, book, named(INDEX), longOnly);
    view.gap().ifPresent(text -> call.note(Note.notice("no-risk", text)));
    Result result = ForecastResult.of(view, call.notes());
    call.find(OUT).ifPresent(folder -> call.write(ForecastResult.FOLDER, folder, result));
    return result;
  }

  private NavigableMap<LocalDateTime, List<Position>> statements(String path) {
    boolean listed = call.get(GROUPS).contains("=");
    NavigableMap<LocalDateTime, List<Position>> all =
        PositionsFile.read(
            call.open(path),
            new PositionsFile.Query(
                newNames.known(), listed ? "" : call.get(GROUPS), false, new Data(call).options()),
            call::note);
    if (all.size() > 1) {
      call.note(
          Note.notice(
              "positions",
              "The book has several dates, and the forecast is of the holdings of the last, %s."
                  .formatted(Names.of(all.lastKey()))));
    }
    if (listed) {
      Map<String, String> groups =
          Portfolio.entries(named(GROUPS).orElseThrow()).stream()
              .collect(
                  Collectors.toMap(
                      Portfolio.Entry::asset,
                      entry -> entry.text().strip(),
                      (first, last) -> last));
      all.replaceAll(
          (date, book) ->
              book.stream()
                  .map(
                      own ->
                          new Position(
                              own.asset(),
                              own.amount(),
                              own.place(),
                              groups.getOrDefault(own.asset(), "")))
                  .toList());
    }
    return all;
  }

  private List<Scenario> scenarios(Forecast forecast) {
    List<Scenario> all = new ArrayList<>();
    named(STRESS).ifPresent(list -> all.add(Scenario.of(forecast, list)));
    call.find(SCENARIOS)
        .ifPresent(
            path ->
                ScenarioFile.read(call.open(path), forecast.assets(), call::note)
                    .forEach(
                        (name, moves) ->
                            all.add(
                                Scenario.of(
                                    forecast,
                                    name,
                                    "the scenario '" + name + "'",
                                    moves.entrySet().stream()
                                        .map(
                                            move ->
                                                new Portfolio.Entry(move.getKey(), move.getValue()))
                                        .toList()))));
    call.find(REPLAY)
        .ifPresent(
            periods -> periods.forEach(period -> all.add(Scenario.replay(forecast, period))));
    Call.require(
        all.stream().map(Scenario::name).distinct().count() == all.size(),
        "each scenario needs a name of its own");
    return all;
  }

  /** The assets that the positions or the weights name. */
  private List<String> held(List<Position> positions) {
    return Stream.concat(
            positions.stream().filter(position -> position.amount() != 0).map(Position::asset),
            Portfolio.entries(named(WEIGHTS).orElse("")).stream()
                .map(Portfolio.Entry::asset)
                .filter(Predicate.not(String::isEmpty)))
        .toList();
  }

  private void requirePortfolios(Quantity quantity) {
    Call.require(call.has(POSITIONS) || !call.has(GROUPS), "--groups needs --positions");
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
    levels.forEach(level -> Risk.require(forecast.assets(), given, level));
    return given;
  }
}
