package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.book.Distress;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.support.SharedData;

/** CoVaR and the marginal expected shortfall, out of sample. */
@Tag("slow")
class DistressTest {
  private static final int WINDOW = 1258;
  private static final int REFIT = 1000;
  private static final int TAIL_DAYS = 20;

  /** Ten assets, and then the mean of all as their index. */
  private static Panel withIndex(Panel all) {
    DMatrixRMaj returns = Matrices.rows(all.returns(), Gaps.sharedDays(all.returns()));
    double[] index =
        Matrices.times(returns, Vectors.filled(all.dimension(), 1.0 / all.dimension()));
    Panel some = all.first(Math.min(10, all.dimension() - 2));
    return Panel.of(
        Stream.concat(some.assets().stream(), Stream.of("index")).toList(),
        List.of(),
        CommonOps_DDRM.concatColumnsMulti(
            Matrices.columns(returns, IntStream.range(0, some.dimension()).toArray()),
            DMatrixRMaj.wrap(index.length, 1, index)),
        false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"multiscale", "dcc"})
  void coVarIsBreachedAtItsLevel(String family) {
    double[] total = new double[4];
    for (String file :
        List.of(
            "stocks30-2000-2019.csv",
            "uk30-2000-2023.csv",
            "ohlc-india30-2007-2022.csv.gz",
            "stocks200-2003-2018.csv",
            "indices10-2010-2025.csv")) {
      Panel panel = withIndex(SharedData.read(file));
      double[] sums = new double[4];
      for (int origin = WINDOW; origin < panel.days(); origin += REFIT) {
        Panel data = panel.rows(origin - WINDOW, Math.min(panel.days(), origin + REFIT));
        score(Models.fit(family, data.rows(0, WINDOW), FitOptions.standard()).model(), data, sums);
      }
      print(family + " on " + file, sums);
      Vectors.add(1, sums, total);
    }
    print(family, total);
    assertThat(total[1] / total[0]).isBetween(0.05 * 2 / 3, 0.05 * 4 / 3);
    assertThat(total[2] / total[3]).isBetween(0.85, 1.15);
  }

  private static void print(String title, double[] sums) {
    System.out.printf(
        "%s: CoVaR breached on %.2f%% of %.0f days of distress; losses over MES %.2f%n",
        title, 100 * sums[1] / sums[0], sums[0], sums[2] / sums[3]);
  }

  /**
   * Adds the days of distress, their breaches, and the assets' losses and their forecasts where the
   * index is in distress.
   */
  private static void score(Model model, Panel data, double[] sums) {
    int m = data.dimension() - 1;
    DMatrixRMaj volatilities = Filter.of(model, data).volatilities();
    DMatrixRMaj standardised = CommonOps_DDRM.elementDiv(data.returns(), volatilities, null);
    Forecaster forecaster = new Forecaster(model, data.rows(0, WINDOW), ForecastOptions.standard());
    Filter filter = Filter.of(model, data);
    double[] limits =
        IntStream.rangeClosed(0, m)
            .mapToDouble(
                i ->
                    new ParetoTail(Arrays.copyOf(Matrices.column(standardised, i), WINDOW))
                        .valueAtRisk(Distress.LEVEL))
            .toArray();
    for (int t = WINDOW; t < data.days(); t++) {
      int row = t;
      double[] today = Matrices.row(standardised, t);
      IntPredicate isInDistress = i -> -today[i] > limits[i];
      int[] distressed = IntStream.range(0, m).filter(isInDistress).toArray();
      // A forecast's tail has all days so far. Taking it anew on each day would be slow.
      forecaster =
          (t - WINDOW) % TAIL_DAYS == 0
              ? new Forecaster(model, data.rows(0, t), ForecastOptions.standard())
              : forecaster;
      if (distressed.length > 0 || isInDistress.test(m)) {
        List<Distress> forecasts =
            Distress.of(forecaster.from(filter.to(t).state(), data.rows(0, t), 1, ""), "index");
        sums[0] += distressed.length;
        sums[1] +=
            (double)
                Arrays.stream(distressed)
                    .filter(i -> -today[m] * volatilities.get(row, m) > forecasts.get(i).covar())
                    .count();
        for (int i = 0; i < m && isInDistress.test(m); i++) {
          sums[2] -= today[i];
          sums[3] += forecasts.get(i).marginalShortfall() / volatilities.get(t, i);
        }
      }
    }
  }
}
