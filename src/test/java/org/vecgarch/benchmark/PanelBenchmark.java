package org.vecgarch.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vecgarch.SharedData;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Losses;
import org.vecgarch.evaluate.MinimumVariance;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;

/**
 * The 20-panel test: fit 1,258 days of six stocks, then score the next 500 with frozen parameters.
 */
final class PanelBenchmark {
  private static final int FITTED = 1258;
  private static final int DAYS = FITTED + 500;

  private record Score(double logLikelihood, double logVariance) {}

  private PanelBenchmark() {}

  static void run() {
    Panel all = SharedData.stocks30();
    List<Panel> panels =
        IntStream.range(0, 20)
            .mapToObj(
                p ->
                    all.select(
                            IntStream.range(0, 6)
                                .mapToObj(i -> all.assets().get(p / 4 + 5 * i))
                                .toList())
                        .rows(1000 * (p % 4), 1000 * (p % 4) + DAYS))
            .toList();
    Function<String, List<Score>> scores =
        model -> panels.parallelStream().map(panel -> score(model, panel)).toList();
    List<Score> dcc = scores.apply("dcc");
    System.out.println(
        "Out of sample, against dcc: mean log-likelihood, panels ahead, portfolio variance (mean"
            + " log ratio)");
    for (String model : Models.names().stream().filter(name -> !name.equals("dcc")).toList()) {
      List<Score> own = scores.apply(model);
      double[] gains =
          IntStream.range(0, 20)
              .mapToDouble(p -> own.get(p).logLikelihood - dcc.get(p).logLikelihood)
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "%-14s %+7.1f  %2d of 20  %+5.1f%%%n",
          model,
          Vectors.mean(gains),
          Arrays.stream(gains).filter(gain -> gain > 0).count(),
          100
              * IntStream.range(0, 20)
                  .mapToDouble(p -> own.get(p).logVariance - dcc.get(p).logVariance)
                  .average()
                  .orElseThrow());
    }
  }

  private static Score score(String name, Panel panel) {
    Fit fit = Models.fit(name, panel.rows(0, FITTED), FitOptions.standard());
    if (!fit.converged()) {
      System.out.println(
          name + " did not converge on " + panel.assets() + " from " + panel.date(0).orElseThrow());
    }
    CovariancePath path = fit.model().filter(panel).days(FITTED, DAYS);
    Panel later = panel.rows(FITTED, DAYS);
    return new Score(
        -Vectors.sum(Losses.qlike(later.returns(), path)),
        Math.log(MinimumVariance.variance(MinimumVariance.of(later, path))));
  }
}
