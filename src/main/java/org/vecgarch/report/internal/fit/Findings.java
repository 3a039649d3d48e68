package org.vecgarch.report.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.analysis.HypothesisTest.Kind;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.risk.LeadLag;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Units;

/** What one fit found, in words. */
record Findings(Analysis analysis, History history) {
  private static final double SIGNIFICANT = 0.05;
  private static final int MOST_NAMED = 5;
  private static final String NONE = "no asset";

  List<String> paragraphs() {
    return List.of(
        trouble(),
        volatility(),
        correlation(),
        leads(analysis, history),
        tests(),
        spillover(),
        residuals());
  }

  private List<String> assets() {
    return analysis.model().assets();
  }

  private String when(int day) {
    return analysis.panel().label(day).map(label -> "on " + label).orElse("at return " + (day + 1));
  }

  private static int highest(double[] values) {
    return Arrays.stream(Gaps.seen(values))
        .reduce((a, b) -> values[b] > values[a] ? b : a)
        .orElse(0);
  }

  private String trouble() {
    if (!analysis.fit().converged()) {
      return "The fit did NOT CONVERGE, so all that follows is of the point where it stopped: "
          + analysis.message()
          + ".";
    }
    return analysis.message().isEmpty() ? "" : "Take care: " + analysis.message() + ".";
  }

  private String volatility() {
    DMatrixRMaj volatilities = history.volatilities().values();
    Units scale = Units.of(analysis.panel());
    int most =
        highest(
            IntStream.range(0, volatilities.numCols)
                .mapToDouble(i -> Vectors.mean(Gaps.known(Matrices.column(volatilities, i))))
                .toArray());
    double[] own = Matrices.column(volatilities, most);
    double[] known = Gaps.known(own);
    Frequency frequency = analysis.model().basis().frequency();
    double persistence = analysis.model().dynamics().persistence();
    double halfLife = Math.log(0.5) / Math.log(persistence);
    String memory =
        Double.isNaN(persistence)
            ? "The model does not state its persistence."
            : persistence >= 1 || halfLife > own.length
                ? "The slowest shock does not die away within the sample."
                : persistence == 0
                    ? "Shocks leave no trace."
                    : "The slowest shock halves in %s %s."
                        .formatted(Numbers.significant(halfLife, 2), frequency.periods());
    return "%s: %s a %s on average, %s at its peak %s, and %s at the end. %s"
        .formatted(
            assets().size() == 1
                ? "The volatility of " + assets().get(0)
                : assets().get(most) + " is the most volatile",
            scale.text(Vectors.mean(known)),
            frequency.period(),
            scale.text(own[highest(own)]),
            when(highest(own)),
            scale.text(known[known.length - 1]),
            memory);
  }

  private String correlation() {
    if (assets().size() < 2) {
      return "";
    }
    if (!analysis.model().dynamics().hasCorrelations()) {
      return analysis.model().name()
          + " takes the assets as uncorrelated. For correlations and hedges, fit dcc.";
    }
    double[] path = history.meanCorrelations();
    int top = highest(path);
    int bottom = highest(Vectors.scaled(-1, path));
    String subject = assets().size() == 2 ? "The correlation" : "The mean correlation";
    String moves =
        path[top] - path[bottom] < 1e-9
            ? "%s is constant in this fit, at %s.".formatted(subject, Numbers.fixed(path[0], 2))
            : "%s moves between %s %s and %s %s, and ends at %s."
                .formatted(
                    subject,
                    Numbers.fixed(path[bottom], 2),
                    when(bottom),
                    Numbers.fixed(path[top], 2),
                    when(top),
                    Numbers.fixed(path[path.length - 1], 2));
    return moves
        + history.hedges().stream()
            .filter(hedge -> !Double.isNaN(hedge.effectiveness()))
            .max(Comparator.comparingDouble(History.Hedge::effectiveness))
            .map(
                hedge ->
                    hedge.effectiveness() > 0
                        ? " The best hedge is %s with %s, which removes %s of its variance in sample."
                            .formatted(
                                hedge.asset(),
                                hedge.against(),
                                Numbers.percent(hedge.effectiveness()))
                        : " No hedge lowers a variance.")
            .orElse("");
  }

  /** Empty unless the assets lead and lag each other. */
  static String leads(Analysis analysis, History history) {
    DMatrixRMaj shocks =
        CommonOps_DDRM.elementDiv(
            Gaps.ofOneDay(analysis.model().shocks(analysis.panel())),
            history.volatilities().values(),
            null);
    return shocks.numRows >= ParetoTail.FEWEST && new LeadLag(shocks).understatesCorrelations()
        ? "Some assets follow others one row later, as where markets close at different times. So"
            + " the correlations of one row understate how closely they are tied. Forecasts of"
            + " longer sums allow for that."
        : "";
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  /** The assets for which one of their own tests rejects. */
  private String rejected(Kind test) {
    List<String> names =
        IntStream.range(0, assets().size())
            .filter(i -> analysis.tests().ofAsset(i, test).pValue() < SIGNIFICANT)
            .mapToObj(assets()::get)
            .toList();
    return names.isEmpty() ? NONE : some(names);
  }

  /** Those that have a p-value. */
  private Stream<HypothesisTest> overall(Kind... kinds) {
    return analysis.tests().overall().stream()
        .filter(test -> List.of(kinds).contains(test.kind()) && Double.isFinite(test.pValue()));
  }

  private String tests() {
    return overall(Kind.CONSTANT_CORRELATION)
            .map(
                test ->
                    "Constant correlation is %srejected (p-value %s). "
                        .formatted(
                            test.pValue() < SIGNIFICANT ? "" : "not ",
                            Numbers.pValue(test.pValue())))
            .collect(Collectors.joining())
        + "At the 5% level, there is a leverage effect, or its reverse, for "
        + rejected(Kind.ASYMMETRY)
        + ".";
  }

  private String spillover() {
    // Holm's method, so that the chance of any false finding is 5%, however many the tests.
    List<HypothesisTest> ranked =
        overall(Kind.DIRECTED_SPILLOVER)
            .sorted(Comparator.comparingDouble(HypothesisTest::pValue))
            .toList();
    List<String> found =
        IntStream.range(0, ranked.size())
            .takeWhile(k -> ranked.get(k).pValue() < SIGNIFICANT / (ranked.size() - k))
            .mapToObj(k -> ranked.get(k).name())
            .toList();
    String directions =
        "Of %s single directions, at the 5%% level for all of them together (Holm's method), %s."
            .formatted(
                ranked.size(),
                found.isEmpty() ? "none stands out by itself" : "these reject: " + some(found));
    return overall(Kind.JOINT_VOLATILITY_SPILLOVER, Kind.JOINT_MEAN_SPILLOVER)
            .map(Findings::jointly)
            .collect(Collectors.joining())
        + (ranked.isEmpty() ? "" : directions);
  }

  private static String jointly(HypothesisTest test) {
    return "The joint test %s %s spillover (p-value %s). "
        .formatted(
            test.pValue() < SIGNIFICANT ? "finds" : "does not find",
            test.kind() == Kind.JOINT_MEAN_SPILLOVER ? "mean" : "volatility",
            Numbers.pValue(test.pValue()));
  }

  private String residuals() {
    String own = rejected(Kind.AUTOCORRELATION);
    String arch = rejected(Kind.ARCH);
    return (own.equals(NONE) && arch.equals(NONE)
            ? "No asset's residuals keep autocorrelation or ARCH effects."
            : "The residuals keep autocorrelation for %s, and ARCH effects for %s."
                .formatted(own, arch))
        + (assets().size() > MOST_NAMED ? " One test in twenty rejects by chance." : "")
        + analysis
            .portmanteau()
            .map(test -> test.result().pValue())
            .filter(p -> p < SIGNIFICANT)
            .map(
                p ->
                    " Taken together, their squares and cross-products still cluster (p-value "
                        + Numbers.pValue(p)
                        + ").")
            .orElse("");
  }
}
