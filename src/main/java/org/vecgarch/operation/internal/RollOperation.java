package org.vecgarch.operation.internal;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.report.internal.forecast.RollResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.study.internal.backtest.Backtest;
import org.vecgarch.study.internal.backtest.Rolled;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.task.Lineage;
import org.vecgarch.study.internal.task.StudyInputs;

/** A backtest's forecasts of one model, without Spark. */
record RollOperation(Call call) {
  private static final int USUAL_WINDOW = 1258;

  private static final Option<Integer> WINDOW =
      Option.whole(
          "window",
          Panel.FEWEST_DAYS,
          Integer.MAX_VALUE,
          "The rows that each fit sees (default: 1258, or half of fewer)");
  private static final Option<Integer> REFIT =
      Option.whole("refit", 250, 1, 1_000_000, "The rows between fits");
  private static final Option<Boolean> EXPANDING =
      Option.flag("expanding", "Each window keeps the first row");
  private static final Option<Integer> HORIZON =
      Option.whole("horizon", 1, 1, 250, "The rows that each forecast sums, from its date on");
  private static final Option<Integer> STEP =
      Option.whole("step", 1, 1, Integer.MAX_VALUE, "Forecasts from one row in every N");
  private static final Option<String> WEIGHTS =
      Option.text("weights", "LIST", "The portfolio, such as A=0.6,B=0.4 (default: equal)");
  private static final Option<String> POSITIONS =
      Option.text(
          "positions",
          "FILE",
          "Names and amounts of money, with dates if the book changes. Gives the risk in money");
  private static final Option<Integer> PATHS =
      Option.whole(
          "paths",
          5000,
          ForecastOptions.FEWEST_PATHS,
          80_000,
          "The simulated paths of each forecast that has no formula");
  private static final Option<Path> OUT =
      new Option<>(
          "out",
          "DIR",
          "",
          "Writes report.html, and the risk, volatilities and covariances as CSV",
          Path::of);

  private static Option<String> model() {
    return FitOperation.model("multiscale");
  }

  static Operation operation() {
    return new Operation(
        "Gives dated covariances and risk out of sample, with refits. They are a backtest's,"
            + " without Spark.",
        List.of(
            "prices.csv --model dcc --format csv > forecasts.csv",
            "prices.csv --positions holdings.csv --horizon 10 --step 5 --out results/book"),
        List.of(Operation.DATA),
        Operation.all(
            List.of(model(), WINDOW, REFIT, EXPANDING, HORIZON, STEP),
            List.of(
                WEIGHTS, POSITIONS, ForecastOperation.LEVEL, ForecastOperation.RISK, PATHS, OUT),
            Registry.current().options(),
            List.of(Operation.SEED),
            Data.REGRESSION,
            Data.OPTIONS),
        List.of(Format.TEXT, Format.CSV, Format.EXCEL, Format.JSON, Format.HTML),
        call -> new RollOperation(call).result());
  }

  private Result result() {
    call.find(OUT).ifPresent(RollResult.FOLDER::requireRoom);
    Call.require(
        !call.has(POSITIONS) || !call.has(WEIGHTS), "give --positions or --weights, not both");
    Specification parts = FitOperation.parts(call);
    Assembly.of(call.get(model()), FitOptions.standard().withSpecification(parts)).require();
    Data data = new Data(call);
    Panel read =
        data.read(FitOperation.reading(call, Models.estimator(call.get(model())), parts)).panel();
    Panel panel = data.regressors().map(found -> found.joinTo(read)).orElse(read);
    int window =
        call.find(WINDOW)
            .orElse(
                panel.days() >= USUAL_WINDOW + Panel.FEWEST_DAYS ? USUAL_WINDOW : panel.days() / 2);
    Call.require(
        window >= Panel.FEWEST_DAYS && window + 2 <= panel.days(),
        "too few rows: a window of %s leaves too few of the %s returns to forecast"
            .formatted(Math.max(window, Panel.FEWEST_DAYS), panel.days()));
    Call.require(
        panel.days() - window
            <= 100_000_000L / panel.dimension() / panel.dimension() * call.get(STEP),
        "so many covariances of %s assets are too many to hold; raise --step"
            .formatted(panel.dimension()));
    StudyInputs inputs =
        new StudyInputs(
            study(parts, window),
            List.of(panel),
            List.of(),
            panel.regressors(),
            List.of(),
            StudyInputs.holdings(
                call.get(POSITIONS), panel, data.options(), call::open, call::note),
            Map.of(),
            Lineage.NEW);
    Backtest backtest = new Backtest(inputs, inputs.settings());
    if (!panel.regressors().isEmpty() && call.get(Data.LAG) < call.get(HORIZON)) {
      call.note(
          Note.notice(
              "regressors",
              "The forecasts are conditional on the regressors' values in the periods forecast."));
    }
    call.tell();
    List<Rolled> windows =
        call.watch("Rolling", 0, () -> backtest.roll(call.get(HORIZON), call.get(STEP)));
    Result result =
        new RollResult(panel, inputs.settings(), call.get(HORIZON), call.has(POSITIONS), windows)
            .result(call::note);
    call.find(OUT).ifPresent(folder -> call.write(RollResult.FOLDER, folder, result));
    return result;
  }

  /** The backtest that it stands for. */
  private String study(Specification parts, int window) {
    Map<String, Object> keys = new HashMap<>(parts.values());
    keys.putAll(
        Map.of(
            "study",
            "backtest",
            "models",
            List.of(call.get(model())),
            "seed",
            call.get(Operation.SEED)));
    keys.put(
        "backtest",
        Map.of(
            "window",
            window,
            "refit",
            call.get(REFIT),
            "expanding",
            call.get(EXPANDING),
            "weights",
            call.get(WEIGHTS),
            "level",
            call.get(ForecastOperation.LEVEL),
            "risk",
            List.of(Names.of(call.get(ForecastOperation.RISK))),
            "paths",
            call.get(PATHS)));
    return ConfigFactory.parseMap(keys)
        .withFallback(ConfigFiles.defaults())
        .root()
        .render(ConfigRenderOptions.concise());
  }
}
