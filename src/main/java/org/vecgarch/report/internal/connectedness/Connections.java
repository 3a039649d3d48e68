package org.vecgarch.report.internal.connectedness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.internal.ModelDraws;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.analysis.internal.SeriesDraws;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.analysis.internal.SpilloverDraws;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.evaluate.internal.VectorAutoregression;
import org.vecgarch.evaluate.internal.VolatilityShares;
import org.vecgarch.evaluate.internal.VolatilitySpillover;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.margin.GarchFamily;
import org.vecgarch.optim.internal.Parallel;
import org.vecgarch.report.internal.render.Numbers;

/**
 * Works out a panel's connectedness, from a VAR or from a fitted model.
 *
 * @param step a path has one row in so many, counted back from the last
 * @param draws of each kind, for bands and the test of direction; 0 for none
 */
public record Connections(
    Panel panel,
    Decomposition form,
    int horizon,
    int step,
    int draws,
    long seed,
    Consumer<Note> notes) {
  private static final double NEARLY_INTEGRATED = 0.999;
  private static final int ROWS_PER_COEFFICIENT = 5;

  public Connections {
    if (panel.dimension() < 2) {
      throw new InputException("connectedness needs at least two assets, and there is one");
    }
  }

  private void warn(String code, String text) {
    notes.accept(Note.warning(code, text));
  }

  private void leftOut(int rows, String needed) {
    notes.accept(
        Note.notice(
            "rows-left-out",
            "Left out %s of %s %s, on which not every asset %s."
                .formatted(rows, panel.days(), periods(), needed)));
  }

  private String periods() {
    return panel.frequency().periods();
  }

  private String decomposition() {
    return "the %s decomposition over %s %s"
        .formatted(form == Decomposition.CHOLESKY ? "Cholesky" : "generalised", horizon, periods());
  }

  private Connectedness table(DMatrixRMaj shares) {
    return new Connectedness(panel.assets(), horizon, shares);
  }

  private static final double SIGNIFICANT = 0.05;

  /** {@code series} has the panel's shape. Rows in which one has no value are left out. */
  public ConnectednessView ofSeries(
      String subject, DMatrixRMaj series, int asked, Optional<Integer> window) {
    int[] rows = Gaps.fullRows(series);
    if (rows.length < series.numRows) {
      leftOut(series.numRows - rows.length, "has a value");
    }
    DMatrixRMaj whole = Matrices.rows(series, rows);
    require("too few rows: there are " + rows.length, rows.length, Math.max(1, asked));
    int lags = asked == FitOptions.LAGS_BY_BIC ? VectorAutoregression.lagsByBic(whole) : asked;
    VectorAutoregression fit =
        VectorAutoregression.fit(whole, lags)
            .orElseThrow(
                () ->
                    new InputException(
                        "the VAR cannot be fitted, since one of the series is constant, or is a"
                            + " combination of the others; leave it out with --assets"));
    double persistence = fit.persistence();
    if (persistence > NEARLY_INTEGRATED) {
      warn(
          "unit-root",
          "the VAR's largest root is %s, so the series may be levels and not stationary. The shares then say little; --kind levels takes their changes."
              .formatted(Numbers.fixed(persistence, 4)));
    }
    String method =
        "A VAR(%s) with a constant on %s %s%s, and %s."
                .formatted(
                    lags,
                    rows.length,
                    periods(),
                    asked == lags ? "" : ", whose lags BIC chose",
                    decomposition())
            + window
                .map(
                    length ->
                        " The path is of windows of %s %s, each dated by its end."
                            .formatted(length, periods()))
                .orElse("");
    Connectedness table = table(fit.shares(form, horizon));
    Optional<SharePath> path = window.map(length -> rolling(whole, rows, lags, length));
    Optional<SpilloverBands> bands =
        Optional.of(whole).filter(any -> draws > 0).map(any -> ofSeries(whole, lags, seed));
    Optional<SpilloverBands> withPath =
        bands.map(
            own ->
                path.map(
                        windows ->
                            withWindows(
                                own,
                                windows.rows().stream()
                                    .map(row -> Arrays.binarySearch(rows, row) + 1)
                                    .map(
                                        end ->
                                            Matrices.rows(whole, end - window.orElseThrow(), end))
                                    .toList(),
                                lags))
                    .orElse(own));
    return new ConnectednessView(
        panel,
        subject,
        List.of(Hindsight.IN),
        method,
        form,
        lags,
        table,
        path,
        withPath,
        sender(
            table,
            bands,
            pair ->
                SeriesTests.granger(
                    Matrices.column(whole, pair.first()),
                    Matrices.column(whole, pair.second()),
                    lags)));
  }

  private SpilloverBands ofSeries(DMatrixRMaj series, int lags, long stream) {
    SeriesDraws source = new SeriesDraws(panel.assets(), series, lags, form, horizon, stream);
    return SpilloverBands.of(source.figures(), panel.dimension(), source, draws);
  }

  /** Each window has draws of its own, for its total. */
  private SpilloverBands withWindows(SpilloverBands whole, List<DMatrixRMaj> windows, int lags) {
    List<SpilloverBands.Band> totals =
        Parallel.map(windows.size(), k -> ofSeries(windows.get(k), lags, seed).bands().get(0));
    return new SpilloverBands(
        Stream.concat(whole.bands().stream(), totals.stream()).toList(),
        whole.direction(),
        whole.pValue(),
        whole.draws());
  }

  private void require(String problem, int rows, int lags) {
    int fewest = VectorAutoregression.fewestRows(panel.dimension(), lags);
    if (rows < fewest) {
      throw new InputException(
          "%s, and a VAR(%s) of %s series needs %s; take fewer lags or assets"
              .formatted(problem, lags, panel.dimension(), fewest));
    }
    if (rows < ROWS_PER_COEFFICIENT * panel.dimension() * lags) {
      warn(
          "few-rows",
          "on %s rows, a VAR(%s) of %s series fits much noise, which raises the connectedness."
              .formatted(rows, lags, panel.dimension()));
    }
  }

  private SharePath rolling(DMatrixRMaj whole, int[] rows, int lags, int window) {
    if (window > rows.length) {
      throw new InputException(
          "--window is %s, and the data have only %s rows".formatted(window, rows.length));
    }
    require("--window is " + window, window, lags);
    SharePath path = new SharePath(panel.assets());
    int windows = 0;
    for (int end = window + (rows.length - window) % step; end <= rows.length; end += step) {
      Cancellation.check();
      int row = rows[end - 1];
      VectorAutoregression.fit(Matrices.rows(whole, end - window, end), lags)
          .ifPresent(fit -> path.add(row, table(fit.shares(form, horizon))));
      windows++;
    }
    if (path.rows().isEmpty()) {
      throw new InputException("in every window some series is constant; take a longer --window");
    }
    if (path.rows().size() < windows) {
      warn(
          "rows-left-out",
          "left out %s of %s windows, in which some series is constant."
              .formatted(windows - path.rows().size(), windows));
    }
    return path;
  }

  /**
   * On the days when all of its assets are alive. {@code all} has the panel's history too, and the
   * starts are those of any refits.
   */
  public ConnectednessView ofModel(Model model, Panel all, List<Start> starts) {
    if (!model.dynamics().followsMoments()) {
      throw new InputException(
          model.name()
              + " has no volatility impulse responses to one asset's shock alone; take a VEC, a"
              + " BEKK or a DCC");
    }

    int earlier = all.days() - panel.days();
    List<Life> lives = all.select(model.assets()).lives();
    int from = Math.max(0, lives.stream().mapToInt(Life::from).max().orElseThrow() - earlier);
    int to = lives.stream().mapToInt(Life::to).min().orElseThrow() - earlier;
    if (from >= to) {
      throw new InputException(
          "the model's assets are never all alive together; fit it to some that are");
    }
    if (to - from < panel.days()) {
      leftOut(panel.days() - to + from, "is alive");
    }
    DMatrixRMaj shocks = model.shocks(all);
    int[] rows =
        IntStream.iterate(from + (to - 1 - from) % step, t -> t < to, t -> t + step).toArray();
    SharePath path = along(model, all, rows);
    List<Hindsight> sample =
        path.rows().stream().map(t -> Hindsight.ofRow(model, panel, t)).distinct().toList();
    String method =
        "The %s model's volatility impulse responses on each of %s %s, by %s. The table is their mean."
                .formatted(model.name(), path.rows().size(), periods(), decomposition())
            + (Models.estimator(model.name()).hasFirstStep()
                ? " Each of its variances follows its own shocks alone, so the shares come from the"
                    + " correlations, and show no direction of spillover."
                : "");
    Connectedness table = table(path.meanShares());
    Optional<SpilloverBands> bands =
        Optional.of(model)
            .filter(any -> draws > 0)
            .map(
                any ->
                    ofModel(
                        model,
                        starts,
                        table,
                        path,
                        other -> along(other, all, rows).total().values().data));
    Optional<Integer> sender =
        Optional.of(shocks)
            .filter(any -> !Models.estimator(model.name()).hasFirstStep())
            .map(any -> new VolatilitySpillover(shocks, GarchFamily.GJR.form()))
            .flatMap(test -> sender(table, bands, pair -> test.of(List.of(pair))));
    return new ConnectednessView(
        panel, "volatilities", sample, method, form, 0, table, Optional.of(path), bands, sender);
  }

  private SharePath along(Model model, Panel all, int[] rows) {
    VolatilityShares shares = new VolatilityShares(model, form, horizon);
    Filter filter = new Filter(model.on(all).dynamics().start(), model.shocks(all));
    SharePath path = new SharePath(panel.assets());
    for (int t : rows) {
      Cancellation.check();
      path.add(t, table(shares.at(filter.to(all.days() - panel.days() + t).state())));
    }
    return path;
  }

  private SpilloverBands ofModel(
      Model model,
      List<Start> starts,
      Connectedness table,
      SharePath path,
      Function<Model, double[]> totals) {
    Refitted fit =
        Refitted.ofSaved(model, starts)
            .orElseThrow(
                () ->
                    new InputException(
                        "--draws refits the model, and this one was saved without its returns; fit"
                            + " it again"));
    SpilloverBands bands =
        SpilloverBands.of(
            SpilloverDraws.figures(table, path.total().values().data),
            panel.dimension(),
            new ModelDraws(fit, form, horizon, seed, totals),
            draws);
    if (bands.draws() < draws - draws / 20) {
      warn(
          "refits",
          "only %s of %s refits converged, and those that were lost may be the odd ones."
              .formatted(bands.draws(), draws));
    }
    return bands;
  }

  /**
   * Without draws there are tests of pairs. The shares choose the sender, so those allow for every
   * pair that they could have chosen.
   */
  private static Optional<Integer> sender(
      Connectedness table, Optional<SpilloverBands> bands, Function<Pair, TestResult> test) {
    int n = table.assets().size();
    return IntStream.range(0, n)
        .boxed()
        .max(Comparator.comparingDouble(table::net))
        .filter(
            from ->
                table.net(from) > 0.05
                    && bands
                        .map(own -> own.pValue() <= SIGNIFICANT)
                        .orElseGet(
                            () ->
                                IntStream.range(0, n)
                                    .anyMatch(
                                        to ->
                                            to != from
                                                && test.apply(new Pair(from, to)).pValue()
                                                    < SIGNIFICANT / (n * (n - 1)))));
  }
}
