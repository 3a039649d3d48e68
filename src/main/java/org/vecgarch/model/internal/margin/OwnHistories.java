package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.Effort;

/**
 * Margins through gaps: each is fitted to its own asset's shocks of one day. A history that is much
 * shorter than the others takes the dynamics of all the series pooled, at its own level.
 */
public final class OwnHistories {
  /** A GARCH needs about this many days. */
  private static final int ENOUGH_DAYS = 250;

  private final DMatrixRMaj daily;
  private final int[] counts;

  public OwnHistories(DMatrixRMaj shocks) {
    daily = Gaps.ofOneDay(shocks);
    counts = Gaps.counts(daily);
  }

  /** Whether an asset has too few days for a margin of its own. */
  public boolean borrows(int asset) {
    return counts[asset]
        < Math.max(
            Panel.FEWEST_DAYS,
            Math.min(ENOUGH_DAYS, Arrays.stream(counts).max().orElseThrow() / 2));
  }

  /** An asset's shocks of one day, and NaN on other days. */
  public double[] series(int asset) {
    return Matrices.column(daily, asset);
  }

  /**
   * {@code regressors} have a row for each day, and {@code search} fits one form to each column of
   * a matrix.
   */
  public MarginFit fit(
      Margin form, Regressors regressors, BiFunction<DMatrixRMaj, Margin, MarginFit> search) {
    if (!Gaps.any(daily)) {
      return search.apply(daily, form.fittedTo(regressors));
    }
    int[] assets = IntStream.range(0, counts.length).toArray();
    Optional<MarginFit> pooled =
        Arrays.stream(assets).anyMatch(this::borrows)
            ? Optional.of(fitPooled(form, regressors, search))
            : Optional.empty();
    List<MarginFit> fits =
        Arrays.stream(assets)
            .mapToObj(
                i ->
                    borrows(i)
                        ? pooled.orElseThrow()
                        : search.apply(
                            new DMatrixRMaj(Gaps.known(series(i))),
                            form.fittedTo(regressors.ofAsset(i).at(Gaps.seen(series(i))))))
            .toList();
    DMatrixRMaj moment = SampleMoments.ofDaily(daily);
    return new MarginFit(
        new MarginSet(
            Arrays.stream(assets)
                .mapToObj(i -> fits.get(i).set().get(0).scaled(borrows(i) ? moment.get(i, i) : 1))
                .toList(),
            fits.stream().map(fit -> fit.set().laws().get(0)).toList()),
        fits.get(0).law(),
        Double.NaN,
        fits.stream().allMatch(MarginFit::converged),
        fits.stream().distinct().map(MarginFit::effort).reduce(Effort.NONE, Effort::plus));
  }

  /** Gaussian margins of a form without regressors. */
  public MarginSet fit(Margin form) {
    return fit(form, Regressors.NONE, (columns, own) -> MarginFit.each(columns, own, false)).set();
  }

  private MarginFit fitPooled(
      Margin form, Regressors regressors, BiFunction<DMatrixRMaj, Margin, MarginFit> search) {
    double[][] units =
        IntStream.range(0, counts.length).mapToObj(this::unit).toArray(double[][]::new);
    // A series starts at the variance that the one before it left, so the file must not set the
    // order.
    int[] order =
        IntStream.range(0, units.length)
            .boxed()
            .sorted(Comparator.comparing(i -> units[i], Arrays::compare))
            .mapToInt(i -> i)
            .toArray();
    double[] joined =
        Vectors.concatenate(Arrays.stream(order).mapToObj(i -> units[i]).toArray(double[][]::new));
    return search.apply(new DMatrixRMaj(joined), form.fittedTo(pooled(regressors, order)));
  }

  private double[] unit(int asset) {
    return Vectors.scaled(unitFactor(asset), Gaps.known(series(asset)));
  }

  private double unitFactor(int asset) {
    return Math.sqrt(counts[asset]) / Vectors.norm(Gaps.known(series(asset)));
  }

  /** Those of each {@link #unit} series in turn. */
  private Regressors pooled(Regressors regressors, int[] order) {
    int[][] rows =
        IntStream.range(0, counts.length).mapToObj(i -> Gaps.seen(series(i))).toArray(int[][]::new);
    Regressors all =
        regressors
            .ofAsset(0)
            .at(Arrays.stream(order).flatMap(i -> Arrays.stream(rows[i])).toArray());
    return regressors
        .measure()
        .map(
            measure ->
                Arrays.stream(order)
                    .mapToObj(
                        i ->
                            Vectors.scaled(
                                Math.pow(unitFactor(i), 2),
                                Vectors.at(Matrices.column(measure, i), rows[i])))
                    .toArray(double[][]::new))
        .map(columns -> all.withMeasure(new DMatrixRMaj(Vectors.concatenate(columns))))
        .orElse(all);
  }

  /** Each shock of one day over its conditional volatility, and NaN on other days. */
  public DMatrixRMaj standardise(MarginSet margins, Regressors regressors) {
    return Matrices.mapColumns(
        daily,
        (i, series) -> {
          int[] rows = Gaps.seen(series);
          MarginSet own =
              MarginSet.of(List.of(margins.get(i).on(regressors.ofAsset(i).at(rows), 0)));
          return Vectors.spread(
              own.standardise(new DMatrixRMaj(Gaps.known(series))).data,
              rows,
              series.length,
              Double.NaN);
        });
  }
}
