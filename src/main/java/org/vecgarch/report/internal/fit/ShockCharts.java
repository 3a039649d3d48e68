package org.vecgarch.report.internal.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Chart.View;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Scale;

/**
 * The charts of how well a fit describes its shocks, and of what a shock does. Each has a menu of
 * the paired assets.
 */
record ShockCharts(Analysis analysis, History history) {
  private static final int LAGS = 20;
  private static final int TAIL_POINTS = 40;

  private List<View> byAsset(IntFunction<List<Line>> lines) {
    return Arrays.stream(history.places())
        .mapToObj(i -> new View(name(i), lines.apply(i)))
        .toList();
  }

  private String name(int asset) {
    return analysis.model().assets().get(asset);
  }

  private Frequency frequency() {
    return analysis.model().basis().frequency();
  }

  Chart quantiles() {
    DMatrixRMaj residuals = analysis.residuals();
    // Under a copula the decorrelated residuals have no simple law.
    Optional<Distribution> own = analysis.model().law().elliptical();
    String reference = own.isPresent() ? "the model" : "a Gaussian";
    Map<Double, Double> quantiles = new HashMap<>();
    return new Chart(
        byAsset(
            i -> {
              double[] sorted =
                  Arrays.stream(Gaps.known(Matrices.column(residuals, i))).sorted().toArray();
              int days = sorted.length;
              List<Point> points =
                  IntStream.range(0, days)
                      .filter(
                          k -> Math.min(k, days - 1 - k) < TAIL_POINTS || k % (1 + days / 100) == 0)
                      .mapToObj(
                          k ->
                              new Point(
                                  quantiles.computeIfAbsent(
                                      (k + 0.5) / days, own.orElse(Distribution.NORMAL)::quantile),
                                  sorted[k]))
                      .toList();
              return List.of(
                  new Line(name(i), Colours.other(0), Style.DOTS, points),
                  new Line(
                      reference,
                      Colours.INK,
                      Style.DASHED,
                      Stream.of(points.get(0), points.get(points.size() - 1))
                          .map(end -> new Point(end.x(), end.x()))
                          .toList()));
            }),
        "Quantiles of the residuals",
        "Dots that leave the line at its ends mean heavier tails than " + reference + "'s.",
        Axis.linear(reference + "'s quantile (standard deviations)"),
        Axis.linear("the residuals' quantile"));
  }

  Chart clustering() {
    DMatrixRMaj residuals = analysis.residuals();
    DMatrixRMaj returns = Gaps.ofOneDay(analysis.panel().returns());
    double[] bands =
        Arrays.stream(Gaps.counts(residuals)).mapToDouble(days -> 1.96 / Math.sqrt(days)).toArray();
    return new Chart(
        byAsset(
            i ->
                List.of(
                    autocorrelations("squared returns", Colours.MUTED, Matrices.column(returns, i)),
                    autocorrelations(
                        "squared residuals", Colours.other(0), Matrices.column(residuals, i)),
                    new Line(
                        "chance (95%)",
                        Colours.INK,
                        Style.DASHED,
                        List.of(new Point(1, bands[i]), new Point(LAGS, bands[i]))))),
        "Volatility clustering, before and after the fit",
        "The residuals' line should stay near zero.",
        Axis.linear("lag (" + frequency().periods() + ")"),
        Axis.linear("autocorrelation"));
  }

  private static Line autocorrelations(String name, String colour, double[] series) {
    double[] values = SeriesTests.autocorrelations(SeriesTests.squares(Gaps.known(series)), LAGS);
    return new Line(
        name,
        colour,
        Style.MARKED,
        IntStream.range(0, values.length).mapToObj(k -> new Point(k + 1, values[k])).toList());
  }

  Chart newsImpact() {
    double[] sizes = IntStream.rangeClosed(-20, 20).mapToDouble(k -> k / 4.0).toArray();
    Scale scale = Scale.of(analysis.panel());
    return new Chart(
        byAsset(
            i -> {
              double[] variances = analysis.newsImpact(i, sizes);
              return List.of(
                  new Line(
                      name(i),
                      Colours.other(0),
                      Style.SOLID,
                      IntStream.range(0, sizes.length)
                          .mapToObj(
                              k -> new Point(sizes[k], scale.factor() * Math.sqrt(variances[k])))
                          .toList()));
            }),
        "News impact",
        "The next volatility after a shock at the sample's covariance. The other assets move as"
            + " their correlations imply."
            + (analysis.model().dynamics().isAsymmetric()
                ? ""
                : " This model has no leverage effect."),
        Axis.linear("shock (standard deviations)"),
        Axis.linear("next volatility (" + scale.per(frequency().period()) + ")"));
  }

  Chart impulseResponses() {
    int[] places = history.places();
    DMatrixRMaj level = analysis.model().basis().secondMoment();
    return new Chart(
        byAsset(
            i -> {
              int[] among =
                  IntStream.concat(IntStream.of(i), Arrays.stream(places).filter(j -> j != i))
                      .limit(PathCharts.MOST_LINES)
                      .toArray();
              CovariancePath path = analysis.impulseResponse(i, among);
              return IntStream.range(0, among.length)
                  .mapToObj(
                      k ->
                          new Line(
                              name(among[k]),
                              Colours.other(k),
                              Style.SOLID,
                              IntStream.range(0, path.days())
                                  .mapToObj(
                                      t ->
                                          new Point(
                                              t + 1,
                                              100
                                                  * path.get(t, k, k)
                                                  / level.get(among[k], among[k])))
                                  .toList()))
                  .toList();
            }),
        "Volatility impulse responses",
        "The change in each variance after the chosen asset falls by %s standard deviations. The others move on that %s as their correlations imply, which may be less than usual; so a response is no proof of spillover, and can be negative."
            .formatted(ImpulseResponses.SHOCK_SIZE, frequency().period()),
        Axis.linear(frequency().periods() + " later"),
        Axis.linear("change (% of the sample's variance)"));
  }
}
