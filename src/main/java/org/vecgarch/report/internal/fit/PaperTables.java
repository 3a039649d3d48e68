package org.vecgarch.report.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.report.internal.render.Latex;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;

/** A fit's tests and hedges with all their rows, which a report cuts short and a paper does not. */
public final class PaperTables {
  private PaperTables() {}

  public static String tests(Analysis analysis) {
    return latex(tests(analysis.tests().all()));
  }

  public static String hedges(History history) {
    return latex(bestHedges(history));
  }

  private static String latex(Table table) {
    return Latex.comment(table.title()) + Latex.of(table);
  }

  static Table tests(List<HypothesisTest> tests) {
    return new Table(
        "Tests, in sample",
        ("A small p-value speaks for moving correlations, for asymmetry, or for spillover. "
                + FitTables.cautions(tests.stream()))
            .strip(),
        List.of("test", "statistic", "degrees of freedom", "p-value"),
        1,
        tests.stream()
            .map(
                test ->
                    Table.row(
                        test.name(),
                        Numbers.fixed(test.statistic(), 3),
                        test.degreesOfFreedom() == 0 ? "-" : "" + test.degreesOfFreedom(),
                        Numbers.pValue(test.pValue())))
            .toList());
  }

  static Table bestHedges(History history) {
    List<History.Hedge> hedges = history.hedges();
    double[] weights = FitListings.meanWeights(history);
    return new Table(
        "Hedges, in sample",
        "The ratio is how much of the second asset to sell against one unit of the first."
            + " Effectiveness is the share of the variance that goes; the constant ratio is chosen"
            + " with hindsight. The weight is the first asset's in the pair's long-only portfolio"
            + " of lowest variance. Best first.",
        List.of(
            "asset",
            "hedged with",
            "mean ratio",
            "effectiveness",
            "constant ratio",
            "its effectiveness",
            "mean weight"),
        2,
        IntStream.range(0, hedges.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -hedges.get(k).effectiveness()))
            .map(
                k -> {
                  History.Hedge hedge = hedges.get(k);
                  return Table.row(
                      hedge.asset(),
                      hedge.against(),
                      Numbers.fixed(hedge.meanRatio(), 3),
                      Numbers.percent(hedge.effectiveness()),
                      Numbers.fixed(hedge.constantRatio(), 3),
                      Numbers.percent(hedge.constantEffectiveness()),
                      Numbers.fixed(weights[k], 3));
                })
            .toList());
  }
}
