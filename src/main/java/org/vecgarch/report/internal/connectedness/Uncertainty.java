package org.vecgarch.report.internal.connectedness;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.analysis.internal.SpilloverBands.Band;
import org.vecgarch.analysis.internal.SpilloverDraws;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.Day;

/** What the draws say of a table of connectedness, and of its path. */
record Uncertainty(ConnectednessView view, SpilloverBands all) {
  private List<String> names() {
    return SpilloverDraws.names(view.table().assets());
  }

  private static <R> Table<R> withBands(Table<R> table, Function<R, Band> band) {
    DoubleFunction<String> share = Numbers.fixed(1);
    return table
        .number("estimate", share, row -> band.apply(row).estimate())
        .named("estimate")
        .number("lower", share, row -> band.apply(row).lower())
        .named("lower")
        .number("upper", share, row -> band.apply(row).upper())
        .named("upper")
        .number("no spillover", share, row -> band.apply(row).noSpillover())
        .named("no_spillover")
        .number("its 95th percentile", share, row -> band.apply(row).noSpilloverUpper())
        .named("no_spillover_upper");
  }

  private Table<Integer> table(IntPredicate isShown) {
    List<String> names = names();
    return withBands(
            Table.of(
                    "How sure the shares are (%)",
                    IntStream.range(0, names.size()).filter(isShown).boxed().toList())
                .text("figure", k -> spelled(k, names.get(k)))
                .field("figure", names::get),
            all.bands()::get)
        .note(
            "Bands of %s, from %s refits. 'no spillover' is what the same estimator shows where nothing spills over."
                .formatted(Numbers.percent(SpilloverBands.CONFIDENCE, 0), all.draws()));
  }

  private String spelled(int place, String name) {
    return place > Math.pow(view.table().assets().size(), 2) ? name.replaceFirst("_", " ") : name;
  }

  /** The total, and each asset's sums. */
  Table<Integer> summary() {
    return table(k -> k == 0 || k > Math.pow(view.table().assets().size(), 2))
        .atMost(40, "the CSV has them all");
  }

  List<Band> path() {
    return all.bands()
        .subList(all.bands().size() - view.path().orElseThrow().rows().size(), all.bands().size());
  }

  void addTo(Result result) {
    result.put(
        "p_value",
        "With draws: of the hypothesis that nothing spills over, against any direction.",
        all.pValue());
    result.detail("draws", all::draws);
    result.detail("direction", all::direction);
    result.add(
        "bands",
        "With draws: each figure's 90% band, and what the same estimator shows with no spillover."
            + " A:B is what A sends B.",
        () -> table(k -> true));
    result.file("bands.csv", () -> table(k -> true)).file("bands.tex", this::summary);
    view.path()
        .ifPresent(
            path -> {
              Supplier<Table<Band>> dated =
                  () ->
                      withBands(
                          Table.of("", path()).key(Index.days(view.panel(), path.rows())),
                          band -> band);
              result
                  .file("total_bands.csv", dated)
                  .add("total_bands", "With draws: the same for the total on each date.", dated)
                  .key("path.total_bands");
            });
  }

  String sentences() {
    Band total = all.bands().get(0);
    String band =
        Double.isNaN(total.lower())
            ? "Too few refits converged for a band."
            : "Its %s band is from %s%% to %s%%."
                .formatted(
                    Numbers.percent(SpilloverBands.CONFIDENCE, 0),
                    Numbers.fixed(total.lower(), 1),
                    Numbers.fixed(total.upper(), 1));
    return band
        + (Double.isNaN(all.pValue())
            ? " The model has no parameters of spillover, so there is no test of direction."
            : " With no spillover, the same estimator would show %s%% on average. The test of direction has the p-value %s."
                .formatted(Numbers.fixed(total.noSpillover(), 1), Numbers.fixed(all.pValue(), 3)));
  }

  /** Beside the total's own. */
  List<Chart.Line> lines(List<Day> days) {
    List<Band> path = path();
    BiFunction<String, ToDoubleFunction<Band>, Chart.Line> line =
        (name, value) ->
            Chart.Line.of(
                name,
                name.equals("band") ? Colours.MUTED : Colours.other(1),
                name.equals("band") ? Chart.Style.SOLID : Chart.Style.DASHED,
                days.size(),
                k -> Chart.Point.on(days.get(k), value.applyAsDouble(path.get(k))));
    return Stream.of(
            line.apply("band", Band::lower),
            line.apply("band", Band::upper),
            line.apply("no spillover", Band::noSpillover))
        .filter(own -> !own.points().isEmpty())
        .toList();
  }
}
