package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Chart.View;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.TableReader;

/**
 * A Monte Carlo study's grid, as a reader sees it: the factors that vary, and each design's levels.
 */
final class Designs {
  /** More panels than these go into a menu. */
  static final int MOST_PANELS = 12;

  private static final int MOST_VIEWS = 200;

  /** {@code number} is NaN for a design at which the factor has none. */
  private record Factor(
      String name, Function<DesignRow, String> level, ToDoubleFunction<DesignRow> number) {
    static Factor numeric(String name, ToDoubleFunction<DesignRow> number) {
      return new Factor(
          name,
          design ->
              Numbers.significant(number.applyAsDouble(design), 7)
                  .replaceFirst("(\\.\\d*[1-9])0+$|\\.0+$", "$1"),
          number);
    }
  }

  /** A mean of one line of a chart in one design. */
  record Mark(Cell cell, String line, double mean, double error) {}

  private final List<DesignRow> all;
  private final List<Factor> factors;

  Designs(Report report) {
    List<DesignRow> stored = report.list(DesignRow.class);
    all = stored.isEmpty() ? implied(report) : stored;
    Factor size = Factor.numeric(report.periods(), DesignRow::observations);
    List<Factor> varying =
        Stream.of(
                Stream.of(new Factor("truth", DesignRow::truth, design -> Double.NaN)),
                all.stream()
                    .flatMap(design -> design.swept().keySet().stream())
                    .distinct()
                    .map(
                        name ->
                            Factor.numeric(
                                name, design -> design.swept().getOrDefault(name, Double.NaN))),
                Stream.of(
                    new Factor("shocks", Designs::shocks, DesignRow::degreesOfFreedom),
                    Factor.numeric("n", DesignRow::dimension),
                    size))
            .flatMap(own -> own)
            .filter(factor -> levels(factor).size() > 1)
            .toList();
    factors = varying.isEmpty() ? List.of(size) : varying;
  }

  /** A study begun before format 3 has one truth, at some dimensions and sample sizes. */
  private static List<DesignRow> implied(TableReader reader) {
    String family =
        reader.list(ModelRow.class).stream()
            .map(row -> row.key().model())
            .findFirst()
            .orElse("unknown");
    return reader.list(ConvergenceRow.class).stream()
        .map(ConvergenceRow::cell)
        .map(
            cell ->
                new DesignRow(
                    0,
                    family,
                    family,
                    cell.dimension(),
                    cell.observations(),
                    "truth",
                    Double.NaN,
                    Double.NaN,
                    cell.dimension(),
                    Map.of()))
        .distinct()
        .toList();
  }

  private static String shocks(DesignRow design) {
    String shape =
        Stream.of(design.degreesOfFreedom(), design.skewness())
            .filter(Double::isFinite)
            .map(value -> value.toString().replaceFirst("\\.0$", ""))
            .collect(Collectors.joining(", "));
    return design.shocks() + (shape.isEmpty() ? "" : "(" + shape + ")");
  }

  private List<String> levels(Factor factor) {
    return all.stream().map(factor.level).distinct().toList();
  }

  List<DesignRow> all() {
    return all;
  }

  DesignRow of(Cell cell) {
    return cell.design() != null
        ? all.get(cell.design() - 1)
        : all.stream()
            .filter(
                design ->
                    design.dimension() == cell.dimension()
                        && design.observations() == cell.observations())
            .findFirst()
            .orElseThrow();
  }

  /** Whether they differ in more than their size. */
  boolean haveSeveralTruths() {
    return all.stream()
            .map(design -> design.truth() + design.swept() + shocks(design))
            .distinct()
            .count()
        > 1;
  }

  /** A table that begins with the factors of each row's design. */
  <R> Table<R> table(String title, Collection<R> rows, Function<R, Cell> cell) {
    Table<R> table = Table.of(title, rows);
    factors.forEach(
        factor -> table.text(factor.name, row -> factor.level.apply(of(cell.apply(row)))));
    return table;
  }

  /** Its levels of all the factors but one. */
  String describe(DesignRow design, String without) {
    return factors.stream()
        .filter(factor -> !factor.name.equals(without) && !factor.level.apply(design).equals("-"))
        .map(factor -> factor.name + " = " + factor.level.apply(design))
        .collect(Collectors.joining(", "));
  }

  private boolean isNumeric(Factor factor) {
    return all.stream().mapToDouble(factor.number).filter(Double::isFinite).distinct().count()
        == levels(factor).size();
  }

  /** The factor with the most levels. Numbers make curves, so they count double. */
  private Factor across() {
    return Collections.max(
        factors,
        Comparator.comparingDouble(
            factor ->
                levels(factor).contains("-")
                    ? 0
                    : levels(factor).size() * (isNumeric(factor) ? 2 : 1)
                        + 0.1 * factors.indexOf(factor) / factors.size()));
  }

  /** A measure against one factor, with a view for each combination of the others. */
  Chart chart(
      String title,
      String measure,
      List<Mark> marks,
      Function<String, String> colour,
      int mostPanels) {
    Factor x = across();
    boolean numeric = isNumeric(x);
    List<String> levels = levels(x);
    ToDoubleFunction<DesignRow> place =
        numeric ? x.number : design -> levels.indexOf(x.level.apply(design));
    Function<Mark, Point> point =
        mark -> new Point(place.applyAsDouble(of(mark.cell)), mark.mean, 2 * mark.error);
    List<View> views = new ArrayList<>();
    Groups.of(marks, mark -> describe(of(mark.cell), x.name))
        .forEach(
            (view, some) -> {
              List<Line> lines = new ArrayList<>();
              Groups.of(some, Mark::line)
                  .forEach(
                      (line, own) ->
                          lines.add(
                              new Line(
                                  line,
                                  colour.apply(line),
                                  Style.MARKED,
                                  own.stream()
                                      .map(point)
                                      .sorted(Comparator.comparingDouble(Point::x))
                                      .toList())));
              views.add(new View(view, lines));
            });
    return new Chart(
        views.stream().limit(MOST_VIEWS).toList(),
        title,
        "The bars reach two Monte Carlo standard errors."
            + (views.size() > MOST_VIEWS
                ? " The first %s of %s views.".formatted(MOST_VIEWS, views.size())
                : ""),
        numeric ? Axis.linear(x.name) : Axis.of(x.name, levels),
        Axis.linear(measure),
        views.size() <= mostPanels);
  }
}
