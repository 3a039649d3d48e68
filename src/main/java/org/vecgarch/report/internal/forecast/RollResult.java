package org.vecgarch.report.internal.forecast;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Life;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Risk;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.render.Units;
import org.vecgarch.study.internal.backtest.Outlook;
import org.vecgarch.study.internal.backtest.Rolled;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;

/**
 * Dated forecasts out of sample. A row dated t is of the period that begins with t's return, and is
 * made from the rows before it.
 */
public final class RollResult {
  public static final OutputFolder FOLDER =
      new OutputFolder(
          "roll",
          List.of("report.html", "roll.csv", "volatilities.csv", "covariances.csv"),
          folder ->
              OutputFolder.holds(
                  folder.resolve("roll.csv"),
                  "value_at_risk,expected_shortfall,portfolio_return,breach"));

  private static final Risk NONE = new Risk(Double.NaN, Double.NaN, Double.NaN);

  private record Row(Rolled window, Outlook outlook) {
    Risk risk() {
      return outlook.risks().values().stream().findFirst().orElse(NONE);
    }

    /** Null where there is no limit, or no outcome yet. */
    Boolean breach() {
      return Double.isNaN(outlook.profit() + risk().valueAtRisk())
          ? null
          : outlook.profit() < -risk().valueAtRisk();
    }
  }

  private final Panel panel;
  private final Settings settings;
  private final int horizon;
  private final boolean isMoney;
  private final List<Rolled> windows;
  private final List<Row> rows;
  private final Index days;
  private final List<Life> lives;

  public RollResult(
      Panel panel, Settings settings, int horizon, boolean isMoney, List<Rolled> windows) {
    this.panel = panel;
    this.settings = settings;
    this.horizon = horizon;
    this.isMoney = isMoney;
    this.windows = windows;
    rows =
        windows.stream()
            .flatMap(window -> window.outlooks().stream().map(outlook -> new Row(window, outlook)))
            .toList();
    days = Index.days(panel, rows.stream().map(row -> row.outlook.row()).toList());
    lives = panel.lives();
  }

  public Result result(Consumer<Note> notes) {
    List<FitRow> troubled =
        windows.stream()
            .flatMap(window -> window.fit().stream())
            .filter(fit -> fit.status() != Attempt.Status.CONVERGED)
            .toList();
    if (rows.isEmpty()) {
      throw new ArithmeticException(
          "no window could be fitted"
              + troubled.stream().findFirst().map(fit -> ": " + fit.message()).orElse(""));
    }
    troubled.forEach(
        fit ->
            notes.accept(
                Note.warning(
                    "not-converged",
                    "the fit up to %s %s: %s."
                        .formatted(
                            origin(fit.key()),
                            fit.status() == Attempt.Status.FAILED
                                ? "failed, so its rows are missing"
                                : "did not converge",
                            fit.message()))));
    Index assets = Index.assets(panel.assets());
    Supplier<Array> volatilities =
        () -> Array.rows(days, assets, k -> Matrices.deviations(covariance(rows.get(k))));
    Result result = new Result().about(panel).troubled(!troubled.isEmpty());
    result.put("model", "The model's name.", settings.models().get(0));
    result.put("sample", "Always out: each row is made from the rows before it.", "out");
    result.put("horizon", "The rows that each forecast sums.", horizon);
    result.put("level", "The level of the value at risk.", settings.backtest().level());
    result.put(
        "breach_rate",
        "The share of the forecasts whose value at risk was breached.",
        breachRate());
    result.add(
        "risk",
        "Each date's volatility, value at risk and expected shortfall, with what was then earned.",
        this::risk);
    result.part(
        "means",
        "The expected returns, summed over the horizon.",
        () -> Array.rows(days, assets, k -> means(rows.get(k))));
    result.add("volatilities", "Of the returns summed over the horizon.", volatilities);
    result.part("covariances", "Of those sums, with a column A:B for each pair.", this::pairs);
    result
        .add(
            "covariance_matrices",
            "The same, as a matrix for each date.",
            () -> Array.matrices(days, panel.assets(), k -> covariance(rows.get(k))))
        .key("covariances");
    result
        .file("report.html", this::page)
        .file("roll.csv", this::risk)
        .file("volatilities.csv", volatilities)
        .file("covariances.csv", this::pairs);
    return result
        .layout(Format.TEXT, this::page)
        .layout(Format.HTML, this::page)
        .layout(Format.CSV, this::wide);
  }

  private static Object origin(Key key) {
    return Stream.of(key.originTime(), key.origin(), key.originDay())
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  private double breachRate() {
    return rows.stream()
        .map(Row::breach)
        .filter(Objects::nonNull)
        .mapToDouble(breach -> breach ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * The places in the data of a row's assets. A forecast cannot know that an asset's last quote was
   * its last.
   */
  private int[] places(Row row) {
    return row.outlook.assets().stream().mapToInt(panel.assets()::indexOf).toArray();
  }

  private double[] means(Row row) {
    double[] all = Vectors.spread(row.outlook.means(), places(row), panel.dimension(), Double.NaN);
    return IntStream.range(0, all.length)
        .mapToDouble(i -> lives.get(i).holds(row.outlook.row() - 1) ? all[i] : Double.NaN)
        .toArray();
  }

  /** With NaN for an asset that the model lacks, or that has left. */
  private DMatrixRMaj covariance(Row row) {
    Vech vech = Vech.of(panel.dimension());
    double[] all =
        Vectors.spread(
            row.outlook.covariance(), vech.positions(places(row)), vech.length(), Double.NaN);
    return new CovariancePath(vech, DMatrixRMaj.wrap(1, all.length, all))
        .within(lives, row.outlook.row() - 1)
        .covariance(0);
  }

  private Table<Row> risk() {
    return Table.of("", rows)
        .key(days)
        .field("origin", row -> origin(row.window.key()))
        .field(
            "converged", row -> row.window.fit().orElseThrow().status() == Attempt.Status.CONVERGED)
        .field("volatility", row -> row.risk().volatility())
        .field("value_at_risk", row -> row.risk().valueAtRisk())
        .field("expected_shortfall", row -> row.risk().expectedShortfall())
        .field("portfolio_return", row -> row.outlook.profit())
        .field("breach", Row::breach);
  }

  private Array pairs() {
    List<Pair> pairs = Pair.withOwn(panel.dimension());
    return Array.rows(
        days,
        Index.of("pair", pairs.stream().map(pair -> pair.name(panel.assets())).toList()),
        k -> Vech.of(panel.dimension()).vech(covariance(rows.get(k))));
  }

  private Table<Row> wide() {
    Array pairs = pairs();
    List<String> names =
        pairs.axes().get(1).labels().stream().map(pair -> "covariance_" + pair).toList();
    Map<Integer, Integer> places =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.toMap(k -> rows.get(k).outlook.row(), k -> k));
    return risk()
        .numbers(
            names,
            Numbers.USUAL,
            (row, k) -> pairs.numbers()[places.get(row.outlook.row()) * names.size() + k]);
  }

  private Page page() {
    String level = BookTables.level(settings.backtest().level());
    Units units = Units.of(panel);
    double factor = isMoney ? 1 : units.factor();
    DoubleFunction<String> figure = isMoney ? Numbers.significant(6) : Numbers.USUAL;
    BiFunction<Row, Double, Chart.Point> point =
        (row, height) -> Chart.Point.on(Day.of(panel, row.outlook.row(), 0), factor * height);
    return new Page("Rolling forecasts, out of sample", "Data: " + panel.describe() + ".")
        .say(
            "%s made %s forecasts of %s %s(s), out of sample, from %s fit(s) to %s%s rows."
                .formatted(
                    settings.models().get(0),
                    rows.size(),
                    horizon,
                    panel.frequency().period(),
                    windows.size(),
                    settings.backtest().expanding() ? "at least " : "",
                    settings.backtest().window()))
        .say(
            "The %s value at risk was breached by %s of them."
                .formatted(level, Numbers.percent(breachRate())))
        .add(
            new Chart(
                "Profits against the value at risk",
                "",
                Chart.Axis.days(Day.of(panel, 0, 0)),
                Chart.Axis.linear(
                    isMoney ? "profit (money)" : units.one() + (units.isOfReturns() ? " (%)" : "")),
                List.of(
                    Chart.Line.of(
                        level + " VaR",
                        Colours.other(0),
                        Chart.Style.SOLID,
                        rows,
                        row -> point.apply(row, -row.risk().valueAtRisk())),
                    Chart.Line.of(
                        "profit",
                        Colours.MUTED,
                        Chart.Style.DOTS,
                        rows,
                        row -> point.apply(row, row.outlook.profit())),
                    Chart.Line.of(
                        "breach",
                        Colours.ALARM,
                        Chart.Style.DOTS,
                        rows.stream().filter(row -> Boolean.TRUE.equals(row.breach())).toList(),
                        row -> point.apply(row, row.outlook.profit())))),
            Table.of(
                    "The last forecasts, "
                        + (isMoney ? "in money" : panel.quantity().inUnits(panel.isPercent())),
                    rows.subList(Math.max(0, rows.size() - 5), rows.size()))
                .note("--format csv has every date, with its covariances.")
                .text(
                    "from",
                    row -> panel.label(row.outlook.row()).orElse("" + (row.outlook.row() + 1)))
                .number("volatility", figure, row -> row.risk().volatility())
                .number("VaR", figure, row -> row.risk().valueAtRisk())
                .number("ES", figure, row -> row.risk().expectedShortfall())
                .number("outcome", figure, row -> row.outlook.profit()));
  }
}
