package org.vecgarch.model.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** No GARCH or GJR fit may end more than 0.05 below an independent dense search. */
class LocalOptimaTest {
  private static final List<String> MARKETS =
      List.of(
          "stocks200-2003-2018.csv",
          "uk30-2000-2023.csv",
          "etf18-2006-2022.csv",
          "fx6-1999-2026.csv");

  private static double[] real(List<Panel> markets, Random random) {
    Panel market = markets.get(Math.max(0, random.nextInt(7) - 3));
    int days = 250 + random.nextInt(1250);
    int first = random.nextInt(market.days() - days);
    return market
        .rows(first, first + days)
        .select(List.of(market.assets().get(random.nextInt(market.dimension()))))
        .returns()
        .data;
  }

  private static double[] jumpy(Random random) {
    double alpha = 0.02 + 0.15 * random.nextDouble();
    double[] series =
        Samples.garch(
                250 + random.nextInt(1250),
                1,
                alpha,
                (0.99 - alpha) * Math.sqrt(random.nextDouble()),
                random)
            .data;
    for (int jumps = 1 + random.nextInt(4); jumps > 0; jumps--) {
      int day = random.nextInt(series.length - 1);
      series[day] += (5 + 20 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
      series[day + 1] += random.nextInt(3) == 0 ? 10 * random.nextGaussian() : 0;
    }
    return series;
  }

  private static List<String> shortfalls(int from, int to) {
    List<Panel> markets = MARKETS.stream().map(SharedData::read).toList();
    return IntStream.range(from, to)
        .parallel()
        .boxed()
        .flatMap(
            seed -> {
              Random random = new Random(new java.util.SplittableRandom(seed).nextLong());
              double[] series = seed % 2 == 0 ? real(markets, random) : jumpy(random);
              return Stream.of("garch", "gjr")
                  .flatMap(
                      form -> {
                        Fit fit =
                            Models.fit(
                                "garch",
                                Samples.panel(DMatrixRMaj.wrap(series.length, 1, series)),
                                FitOptions.standard().with("margins", form));
                        double gap =
                            DenseSearch.best(series, form.equals("gjr")) - fit.logLikelihood();
                        return gap > 0.05 || !fit.converged()
                            ? Stream.of(
                                "seed %s, %s: %.2f below, converged %s"
                                    .formatted(seed, form, gap, fit.converged()))
                            : Stream.empty();
                      });
            })
        .toList();
  }

  @Test
  void onAFewSeries() {
    assertThat(shortfalls(0, 30)).isEmpty();
  }

  @Test
  @Tag("slow")
  void on400RealSeriesAnd400WithJumps() {
    assertThat(shortfalls(0, 800)).isEmpty();
  }
}
