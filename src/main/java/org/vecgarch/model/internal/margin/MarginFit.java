package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Margins fitted to data, with their law if they share one and the value of {@link
 * IndependentObjective}.
 */
public record MarginFit(
    MarginSet set, Distribution law, double value, boolean converged, Effort effort) {
  private static final QuasiNewton.Settings TOGETHER = new QuasiNewton.Settings(1e-6, 3000, 30);

  /**
   * Fits each column alone, under a Student-t of its own if asked, trying also the processes of any
   * given sets.
   */
  public static MarginFit each(
      DMatrixRMaj columns, Margin form, boolean student, MarginSet... moreStarts) {
    return each(
        columns,
        (i, series, level) ->
            new MarginSearch(series, MeasuredMargin.ofSeries(form, i, level), student)
                .find(
                    Arrays.stream(moreStarts)
                        .map(set -> set.get(i).scaled(1 / level).under(Elliptical.GAUSSIAN))
                        .toList()));
  }

  /** The same under a law of any family, with a shape for each column. */
  public static MarginFit each(DMatrixRMaj columns, Margin form, UnivariateLaw family) {
    return family
        .elliptical()
        .map(law -> each(columns, form, !law.isNormal()))
        .orElseGet(
            () ->
                each(
                    columns,
                    (i, series, level) ->
                        new ShapeSearch(series, MeasuredMargin.ofSeries(form, i, level), family)
                            .find()));
  }

  /** Of one column, divided by the root of its mean square. */
  private interface Search {
    MarginSearch.Found run(int column, double[] series, double level);
  }

  private static MarginFit each(DMatrixRMaj columns, Search search) {
    double[] levels = MarginSet.levels(columns);
    double[][] series = unit(columns, levels);
    List<MarginSearch.Found> found =
        Workers.map(series.length, i -> search.run(i, series[i], levels[i]));
    return new MarginFit(
        new MarginSet(
            IntStream.range(0, series.length)
                .mapToObj(i -> found.get(i).margin().scaled(levels[i]).under(found.get(i).law()))
                .toList(),
            found.stream().map(MarginSearch.Found::law).toList()),
        found.get(0).law().elliptical().orElse(Distribution.NORMAL),
        found.stream().mapToDouble(MarginSearch.Found::value).sum(),
        found.stream().allMatch(MarginSearch.Found::converged),
        found.stream().map(MarginSearch.Found::effort).reduce(Effort.NONE, Effort::plus));
  }

  /** Fits uncorrelated columns by their joint likelihood. One Student-t ties them together. */
  public static MarginFit together(
      DMatrixRMaj columns, Margin form, boolean student, MarginSet... moreStarts) {
    MarginFit alone = each(columns, form, student, moreStarts);
    if (!student || columns.numCols == 1) {
      return new MarginFit(
          MarginSet.of(alone.set.processes()),
          alone.law,
          alone.value,
          alone.converged,
          alone.effort);
    }
    double[] levels = MarginSet.levels(columns);
    IndependentObjective objective = new IndependentObjective(unit(columns, levels), form, true);
    Distribution first =
        new Distribution(
            alone.set.laws().stream()
                .mapToDouble(law -> law.shape()[0])
                .sorted()
                .skip(levels.length / 2)
                .findFirst()
                .orElseThrow());
    Solution best =
        Stream.concat(Stream.of(alone.set), Arrays.stream(moreStarts))
            .map(
                start ->
                    QuasiNewton.minimise(
                        objective,
                        objective.coordinates(
                            start.scaled(i -> 1 / levels[i]).under(Distribution.NORMAL).processes(),
                            first),
                        objective.scales(),
                        TOGETHER))
            .reduce(Solution::orBetter)
            .orElseThrow();
    Distribution law = objective.law(best.point());
    MarginSet found =
        MarginSet.of(objective.margins(best.point()))
            .scaled(i -> levels[i])
            .under(law)
            .withoutDrifts(columns);
    return new MarginFit(
        found, law, best.value(), best.converged(), alone.effort.plus(best.effort()));
  }

  private static double[][] unit(DMatrixRMaj columns, double[] levels) {
    return IntStream.range(0, levels.length)
        .mapToObj(i -> Vectors.scaled(1 / Math.sqrt(levels[i]), Matrices.column(columns, i)))
        .toArray(double[][]::new);
  }
}
