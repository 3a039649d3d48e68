package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
import org.vecgarch.report.internal.render.Units;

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
    Map<Double, Double> known = new HashMap<>();
    DoubleUnaryOperator quantile =
        share -> known.computeIfAbsent(share, own.orElse(Distribution.NORMAL)::quantile);
    return new Chart(
        byAsset(i -> quantiles(name(i), Matrices.column(residuals, i), reference, quantile)),
        "Quantiles of the residuals",
        "Dots that leave the line at its ends mean heavier tails than " + reference + "'s.",
        Axis.linear(reference + "'s quantile (standard deviations)"),
        Axis.linear("the residuals' quantile"));
  }

  private static List<Line> quantiles(
      String name, double[] residuals, String reference, DoubleUnaryOperator quantile) {
    double[] sorted = Arrays.stream(Gaps.known(residuals)).sorted().toArray();
    int days = sorted.length;
    List<Point> points =
        IntStream.range(0, days)
            .filter(k -> Math.min(k, days - 1 - k) < TAIL_POINTS || k % (1 + days / 100) == 0)
            .mapToObj(k -> new Point(quantile.applyAsDouble((k + 0.5) / days), sorted[k]))
            .toList();
    List<Point> ends = List.of(points.get(0), points.get(points.size() - 1));
    return List.of(
        new Line(name, Colours.other(0), Style.DOTS, points),
        Line.of(reference, Colours.INK, Style.DASHED, ends, end -> new Point(end.x(), end.x())));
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
    return Line.of(name, colour, Style.MARKED, values.length, k -> new Point(k + 1, values[k]));
  }

  Chart newsImpact() {
    double[] sizes = IntStream.rangeClosed(-20, 20).mapToDouble(k -> k / 4.0).toArray();
    Units scale = Units.of(analysis.panel());
    IntFunction<List<Line>> curve =
        i -> {
          double[] variances = analysis.newsImpact(i, sizes);
          IntFunction<Point> point =
              k -> new Point(sizes[k], scale.factor() * Math.sqrt(variances[k]));
          return List.of(Line.of(name(i), Colours.other(0), Style.SOLID, sizes.length, point));
        };
    return new Chart(
        byAsset(curve),
        "News impact",
        "The next volatility after a shock at the sample's covariance. The other assets move as"
            + " their correlations imply."
            + (analysis.model().dynamics().isAsymmetric()
                ? ""
                : " This model has no leverage effect."),
        Axis.linear("shock (standard deviations)"),
        Axis.linear("next volatility (" + scale.per(frequency().period()) + ")"));
  }

  private List<Line> responses(int shocked) {
    int[] among =
        IntStream.concat(
                IntStream.of(shocked), Arrays.stream(history.places()).filter(j -> j != shocked))
            .limit(PathCharts.MOST_LINES)
            .toArray();
    CovariancePath path = analysis.impulseResponse(shocked, among);
    List<Line> lines = new ArrayList<>();
    for (int asset : among) {
      int k = lines.size();
      double level = analysis.model().basis().secondMoment().get(asset, asset);
      IntFunction<Point> point = t -> new Point(t + 1, 100 * path.get(t, k, k) / level);
      lines.add(Line.of(name(asset), Colours.other(k), Style.SOLID, path.days(), point));
    }
    return lines;
  }

  Chart impulseResponses() {
    return new Chart(
        byAsset(this::responses),
        "Volatility impulse responses",
        "The change in each variance after the chosen asset falls by %s standard deviations. The others move on that %s as their correlations imply, which may be less than usual; so a response is no proof of spillover, and can be negative."
            .formatted(ImpulseResponses.SHOCK_SIZE, frequency().period()),
        Axis.linear(frequency().periods() + " later"),
        Axis.linear("change (% of the sample's variance)"));
  }
}
