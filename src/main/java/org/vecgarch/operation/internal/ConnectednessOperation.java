package org.vecgarch.operation.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.internal.connectedness.ConnectednessResult;
import org.vecgarch.report.internal.connectedness.ConnectednessView;
import org.vecgarch.report.internal.connectedness.Connections;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;

/** Who sends shocks to whom. */
final class ConnectednessOperation {
  private enum Subject {
    RETURNS,
    LOG_VARIANCES
  }

  private static final Option<Subject> OF =
      Option.choice(
          "of",
          Subject.RETURNS,
          "What is connected. Log variances are those of --measure, which is range unless it is"
              + " given");
  private static final Option<String> MODEL =
      Option.text(
          "model",
          "MODEL.json",
          "A saved VEC, BEKK or DCC, whose volatility impulse responses take the VAR's place");
  private static final Option<Integer> LAGS =
      new Option<>("lags", "P|bic", "4", "The VAR's lags", Specification.LAGS.parser());
  private static final Option<Integer> HORIZON =
      Option.whole("horizon", 10, 1, 1000, "The forecast's steps");
  private static final Option<Decomposition> FORM =
      new Option<>(
          "form",
          Names.choices(Decomposition.class),
          "generalised",
          "The decomposition. cholesky depends on the assets' order",
          text -> Names.choose("form", text.replace("ized", "ised"), Decomposition.class));
  private static final Option<Integer> WINDOW =
      Option.whole("window", 1, Integer.MAX_VALUE, "Also fits the VAR to each N rows in turn");
  private static final Option<Integer> STEP =
      Option.whole(
          "step",
          1,
          1,
          Integer.MAX_VALUE,
          "Takes one window, or one of a model's days, in every N");
  private static final Option<Path> OUT =
      new Option<>(
          "out",
          "DIR",
          "",
          "Writes report.html with the charts, the tables as CSV and LaTeX, and path.csv",
          Path::of);

  private static final Option<Integer> DRAWS =
      Option.whole(
          "draws",
          SpilloverBands.FEWEST,
          100_000,
          "Refits N samples with the fit's spillover and N without, for 90% bands and a test of"
              + " direction. 199 is usual");

  static final Operation OPERATION =
      new Operation(
          "Gives Diebold and Yilmaz's table of who sends shocks to whom: from a VAR of returns or"
              + " log variances, also over a rolling window, or day by day from a fitted model.",
          List.of(
              "prices.csv --window 200 --out results/returns",
              "bars.csv --of log-variances --format latex",
              "prices.csv --model fit/model.json --draws 199 --out results/vec"),
          List.of(Operation.DATA),
          Operation.all(
              List.of(
                  OF,
                  MODEL,
                  LAGS,
                  HORIZON,
                  FORM,
                  WINDOW,
                  STEP,
                  DRAWS,
                  CompareOperation.STARTS,
                  Operation.SEED,
                  OUT,
                  Data.ASSETS,
                  Data.FIRST),
              ModelData.OPTIONS),
          List.of(Format.values()),
          ConnectednessOperation::result);

  private ConnectednessOperation() {}

  private static Result result(Call call) {
    Call.require(
        !call.has(STEP) || call.has(WINDOW) || call.has(MODEL), "--step needs --window or --model");
    call.find(OUT).ifPresent(ConnectednessResult.FOLDER::requireRoom);
    Call.require(
        !call.has(CompareOperation.STARTS) || (call.has(DRAWS) && call.has(MODEL)),
        "--starts needs --model and --draws");
    Result result =
        new ConnectednessResult(
                call.watch(
                    call.has(DRAWS) ? "Refitting" : "Working",
                    0,
                    () -> call.has(MODEL) ? ofModel(call) : ofData(call)))
            .result();
    call.find(OUT).ifPresent(folder -> call.write(ConnectednessResult.FOLDER, folder, result));
    return result;
  }

  private static Connections connections(Call call, Panel panel) {
    return new Connections(
        panel,
        call.get(FORM),
        call.get(HORIZON),
        call.get(STEP),
        call.find(DRAWS).orElse(0),
        call.get(Operation.SEED),
        call::note);
  }

  private static ConnectednessView ofModel(Call call) {
    Call.require(
        !call.hasAny(List.of(OF, LAGS, WINDOW, Data.ASSETS, Data.FIRST)),
        "a model gives its own assets' volatilities on each day; leave out --of, --lags, --window,"
            + " --assets and --first");
    Call.require(
        !Models.names().contains(call.get(MODEL)),
        "--model takes a saved model; write one with: vecgarch fit FILE --model %s --save model.json"
            .formatted(call.get(MODEL)));
    ModelData data = ModelData.of(call);
    ModelData.Rows rows = data.rows();
    return connections(call, rows.shown())
        .ofModel(data.model(), rows.all(), CompareOperation.starts(call));
  }

  private static ConnectednessView ofData(Call call) {
    Call.require(
        !call.hasAny(Data.REGRESSION), "--regressors are for a --model that was fitted with them");
    Call.require(call.get(LAGS) != 0, "--lags must be at least 1, or bic");
    Optional<String> measure = call.find(Data.MEASURE).filter(name -> !name.equals(Measures.NONE));
    boolean variances =
        call.find(OF).map(Subject.LOG_VARIANCES::equals).orElse(measure.isPresent());
    Call.require(
        variances || measure.isEmpty(),
        "returns need no --measure; leave it out, or use --of log-variances");
    ConnectedSeries series = new ConnectedSeries(new Data(call), variances, measure);
    PanelReader.Reading reading = series.read();
    reading.log().forEach(call::note);
    Panel panel = reading.panel();
    return connections(call, panel)
        .ofSeries(
            variances ? "log variances" : panel.quantity().noun(),
            series.of(panel),
            call.get(LAGS),
            call.find(WINDOW));
  }
}
