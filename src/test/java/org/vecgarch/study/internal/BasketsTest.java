package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.MemberRow;
import org.vecgarch.support.Samples;

class BasketsTest {
  private static MemoryRun run(Panel panel, String... more) {
    return MemoryRun.of(
        panel,
        Stream.concat(
                Stream.of(
                    "study=backtest",
                    "models=ewma,ccc",
                    "portfolios=0",
                    "backtest={ window = 200, refit = 150, scored-days = 100, resamples = 100,"
                        + " baskets.size = 2 }"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static LeadRow lead(MemoryRun run, String criterion) {
    return run.list(
            LeadRow.class, row -> row.criterion().equals(criterion) && row.model().equals("ccc"))
        .get(0);
  }

  /** The log-likelihood and the log of the portfolio's variance. */
  private static double[] score(String model, Panel panel) {
    CovariancePath path =
        Models.fit(model, panel.rows(0, 200), FitOptions.standard())
            .model()
            .filter(panel)
            .days(200, 300);
    Panel later = panel.rows(200, 300);
    return new double[] {
      Vectors.sum(path.logDensities(later.returns(), Distribution.NORMAL)),
      Math.log(MinimumVariance.variance(MinimumVariance.of(later, path)))
    };
  }

  @Test
  void theRankingIsThatOfPanelsScoredOneByOne() {
    Panel all = Samples.shipped(5, 590);
    MemoryRun run = run(all);
    assertThat(run.list(MemberRow.class))
        .extracting(MemberRow::asset)
        .containsExactly("SIM1", "SIM3", "SIM2", "SIM4");
    // The third origin has only 90 days left.
    List<double[]> leads =
        Stream.of(List.of("SIM1", "SIM3"), List.of("SIM2", "SIM4"))
            .flatMap(
                basket ->
                    Stream.of(0, 150).map(first -> all.select(basket).rows(first, first + 300)))
            .map(panel -> Vectors.plus(score("ccc", panel), -1, score("ewma", panel)))
            .toList();
    LeadRow likelihood = lead(run, "log_likelihood");
    assertThat(likelihood.panels()).isEqualTo(4);
    assertThat((long) likelihood.ahead())
        .isEqualTo(leads.stream().filter(own -> own[0] > 0).count());
    assertThat(likelihood.meanDifference())
        .isCloseTo(leads.stream().mapToDouble(own -> own[0]).sum() / 4, within(1e-8));
    assertThat(lead(run, "log_portfolio_variance").meanDifference())
        .isCloseTo(leads.stream().mapToDouble(own -> own[1]).sum() / 4, within(1e-10));
  }

  @Test
  void basketsThatRepeatEachOtherAddNoCertainty() {
    LeadRow one = lead(run(Samples.shipped(2, 500)), "qlike");
    LeadRow many =
        lead(
            run(
                Samples.shipped(2, 500),
                "backtest.baskets.draw=random",
                "backtest.baskets.count=5"),
            "qlike");
    assertThat(many.panels()).isEqualTo(5 * one.panels());
    assertThat(many.meanDifferenceSe())
        .isPositive()
        .isCloseTo(one.meanDifferenceSe(), within(1e-9));
    assertThat(many.pValue()).isCloseTo(one.pValue(), within(1e-9));
  }

  @Test
  void moreRandomBasketsKeepTheFirst() {
    List<MemberRow> few =
        run(Samples.shipped(8, 300), "backtest.baskets.draw=random", "backtest.baskets.count=3")
            .list(MemberRow.class);
    assertThat(
            run(Samples.shipped(8, 300), "backtest.baskets.draw=random", "backtest.baskets.count=6")
                .list(MemberRow.class))
        .hasSize(12)
        .doesNotHaveDuplicates()
        .startsWith(few.toArray(MemberRow[]::new));
  }

  @Test
  void impossibleBasketsAreRefused() {
    assertThatThrownBy(() -> run(Samples.shipped(1, 500)))
        .hasMessageContaining("size is 2, and the data has 1");
    assertThatThrownBy(() -> run(Samples.shipped(4, 500), "dimensions=3"))
        .hasMessageContaining("'dimensions' must be empty");
    assertThatThrownBy(() -> run(Samples.shipped(4, 500), "backtest.scored-days=151"))
        .hasMessageContaining("from 0 to 150");
  }
}
