package org.vecgarch.report.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Analysis.Search;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.FitTests;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.History.Hedge;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.analysis.HypothesisTest.Kind;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.ShareTables;
import org.vecgarch.report.internal.render.Table;

/** The tables of one fit, for people and for programs. */
final class FitTables {
  static final int MOST_ROWS = 40;

  private FitTables() {}

  static Table<Search> searches(List<Search> searches) {
    return Table.of("Starts", searches)
        .text("start", row -> row.start() + (row.isBest() ? " (best)" : ""))
        .field("start", Search::start)
        .text("status", row -> row.status().replace('_', ' '))
        .field("status", Search::status)
        .number("log-likelihood", Numbers.fixed(3), Search::logLikelihood)
        .named("log_likelihood")
        .figure("gradient calls", Search::gradientCalls)
        .named("gradient_calls")
        .field("is_best", Search::isBest);
  }

  static String cautions(Stream<HypothesisTest> tests) {
    return tests
        .map(HypothesisTest::note)
        .filter(note -> !note.isEmpty())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  static Table<HypothesisTest> tests(List<HypothesisTest> tests) {
    Function<HypothesisTest, Integer> degrees =
        test -> test.degreesOfFreedom() == 0 ? null : test.degreesOfFreedom();
    return Table.of("Tests, in sample", tests)
        .note("A small p-value speaks for moving correlations, for asymmetry, or for spillover.")
        .note(cautions(tests.stream()))
        .text("test", HypothesisTest::name)
        .named("name")
        .field("hypothesis", HypothesisTest::hypothesis)
        .number("statistic", Numbers.fixed(3), HypothesisTest::statistic)
        .named("statistic")
        .figure("degrees of freedom", degrees)
        .number("p-value", Numbers::pValue, HypothesisTest::pValue)
        .named("p_value")
        .field("note", HypothesisTest::note)
        .field("degrees_of_freedom", degrees)
        .atMost(MOST_ROWS, "the JSON has them all");
  }

  static Table<Integer> residuals(Analysis analysis) {
    DMatrixRMaj residuals = analysis.residuals();
    List<Diagnostics.Shape> shapes =
        IntStream.range(0, residuals.numCols)
            .mapToObj(i -> Diagnostics.shape(Gaps.known(Matrices.column(residuals, i))))
            .toList();
    FitTests tests = analysis.tests();
    return Table.of("Standardised residuals, in sample", shapes.size())
        .note(
            analysis
                .portmanteau()
                .map(FitTables::portmanteau)
                .orElse(
                    "Too few returns for a portmanteau test of this many squares and"
                        + " cross-products."))
        .note("Sign bias is Engle and Ng's test that no leverage effect is left.")
        .note(cautions(tests.byAsset().stream().flatMap(List::stream)))
        .text("asset", analysis.model().assets()::get)
        .number("mean", Numbers.fixed(3), i -> shapes.get(i).mean())
        .number("variance", Numbers.fixed(3), i -> shapes.get(i).variance())
        .number("skewness", Numbers.fixed(3), i -> shapes.get(i).skewness())
        .number("kurtosis", Numbers.fixed(3), i -> shapes.get(i).kurtosis())
        .number(
            "Ljung-Box p", Numbers::pValue, i -> tests.ofAsset(i, Kind.AUTOCORRELATION).pValue())
        .number("ARCH-LM p", Numbers::pValue, i -> tests.ofAsset(i, Kind.ARCH).pValue())
        .number("sign bias p", Numbers::pValue, i -> tests.ofAsset(i, Kind.SIGN_BIAS).pValue())
        .atMost(MOST_ROWS, "the JSON has every asset's tests");
  }

  private static String portmanteau(Diagnostics.Portmanteau test) {
    return "Portmanteau test on the ranks of their squares and cross-products, %s lags: %s on %s degrees of freedom, p-value %s."
        .formatted(
            test.lags(),
            Numbers.fixed(test.result().statistic(), 1),
            test.degreesOfFreedom(),
            Numbers.pValue(test.result().pValue()));
  }

  /** Of a VAR mean. */
  static Table<Integer> connectedness(Connectedness table, Panel panel) {
    return ShareTables.shares(
            "Connectedness of " + panel.quantity().noun() + " (%), in sample",
            table,
            Pair.leading(table.assets().size()))
        .note(
            "Diebold and Yilmaz's shares of the error variance in forecasts of each row after %s %s, by whose shocks they come from. The total is %s%%. It says nothing of volatility spillover."
                .formatted(
                    table.horizon(), panel.frequency().periods(), Numbers.fixed(table.total(), 1)));
  }

  static Table<Hedge> hedges(History history) {
    return Table.of("Hedges, in sample", history.hedges())
        .note(
            "The ratio is how much of the second asset to sell against one unit of the first."
                + " Effectiveness is the share of the variance that goes; the constant ratio is"
                + " chosen with hindsight. The weight is the first asset's in the pair's long-only"
                + " portfolio of lowest variance. Best first.")
        .text("asset", Hedge::asset)
        .named("asset")
        .text("hedged with", Hedge::against)
        .named("hedged_with")
        .number("mean ratio", Numbers.fixed(3), Hedge::meanRatio)
        .named("mean_ratio")
        .number("effectiveness", Numbers::percent, Hedge::effectiveness)
        .named("effectiveness")
        .number("constant ratio", Numbers.fixed(3), Hedge::constantRatio)
        .named("constant_ratio")
        .number("its effectiveness", Numbers::percent, Hedge::constantEffectiveness)
        .named("constant_effectiveness")
        .number("mean weight", Numbers.fixed(3), Hedge::meanWeight)
        .named("mean_weight")
        .sorted(Comparator.comparingDouble(hedge -> -hedge.effectiveness()))
        .atMost(MOST_ROWS / 2, "hedges.csv has them all");
  }

  static Table<Integer> response(Analysis analysis, int shocked) {
    List<String> assets = analysis.model().assets();
    CovariancePath path =
        analysis.impulseResponse(shocked, IntStream.range(0, assets.size()).toArray());
    String title =
        "Volatility impulse response: the change in each variance after a fall of %s standard"
            + " deviations in %s";
    return Table.of(
            title.formatted(ImpulseResponses.SHOCK_SIZE, assets.get(shocked)),
            ImpulseResponses.STEPS)
        .text(analysis.panel().frequency().periods() + " later", step -> step)
        .numbers(assets, Numbers.USUAL, (step, i) -> path.get(step - 1, i, i));
  }
}
