package org.vecgarch.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.analysis.HypothesisTest.Kind;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.VolatilitySpillover;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.margin.GarchFamily;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.plugin.Margin;

/** Tests that one asset's past does not enter another's mean, or its variance. */
final class Spillovers {
  private final Analysis analysis;
  private final List<String> assets;

  /** The first of a pair sends, and the second receives. */
  private final List<Pair> shown;

  private Spillovers(Analysis analysis) {
    this.analysis = analysis;
    assets = analysis.model().assets();
    shown = Pair.bothWays(Pair.leading(assets.size()));
  }

  /** The joint tests, and then each direction's. */
  static List<HypothesisTest> of(Analysis analysis) {
    if (analysis.model().assets().size() < 2) {
      return List.of();
    }
    Spillovers tests = new Spillovers(analysis);
    List<HypothesisTest> volatility = tests.ofVolatility();
    return Stream.of(
            volatility.subList(0, 1),
            analysis.model().meanTerms().own() ? List.<HypothesisTest>of() : tests.ofMean(),
            volatility.subList(1, volatility.size()))
        .flatMap(List::stream)
        .toList();
  }

  private List<HypothesisTest> ofVolatility() {
    DMatrixRMaj shocks = analysis.model().shocks(analysis.panel());
    DMatrixRMaj leading =
        CommonOps_DDRM.extract(shocks, 0, shocks.numRows, 0, Pair.leading(assets.size()));
    // GJR holds the variance of every other model without spillover.
    Margin own = MarginForms.of(analysis.options());
    Margin form = own.equals(GarchFamily.EGARCH.form()) ? own : GarchFamily.GJR.form();
    VolatilitySpillover test = new VolatilitySpillover(leading, form);
    return tests(
        Kind.JOINT_VOLATILITY_SPILLOVER,
        "volatility",
        VolatilitySpillover.TERMS,
        test::of,
        "",
        own.equals(GarchFamily.GARCH.form()) || own.names().equals(form.names())
            ? ""
            : "Its null is a GJR(1,1) for each asset, which may lack terms that this fit's margins"
                + " have.");
  }

  /** Wald tests of a VAR's coefficients. */
  private List<HypothesisTest> ofMean() {
    StandardErrors errors = analysis.standardErrors();
    int n = assets.size();
    Map<Pair, List<Parameter.Entry>> links =
        analysis.model().parameters().stream()
            .filter(parameter -> parameter.name().equals(MeanTerms.ALL_LAGS))
            .flatMap(parameter -> parameter.entries().stream())
            .collect(Collectors.groupingBy(entry -> new Pair(entry.column() % n, entry.row())));
    if (links.isEmpty()) {
      return List.of();
    }
    boolean known = errors.of(links.get(shown.get(0)).get(0)).isPresent();
    return tests(
        Kind.JOINT_MEAN_SPILLOVER,
        "mean",
        analysis.model().meanTerms().lags(),
        pairs -> {
          List<Parameter.Entry> tested =
              pairs.stream().flatMap(pair -> links.get(pair).stream()).toList();
          return TestResult.wald(
              tested.stream().mapToDouble(Parameter.Entry::value).toArray(),
              errors.covariance(
                  tested.stream().map(entry -> errors.of(entry).orElseThrow()).toList()));
        },
        known ? "" : String.join(" ", errors.notes()),
        "");
  }

  /** {@code obstacle} says why no test can be made, or is empty. */
  private List<HypothesisTest> tests(
      Kind jointly,
      String kind,
      int termsPerPair,
      Function<List<Pair>, TestResult> test,
      String obstacle,
      String caution) {
    List<HypothesisTest> tests = new ArrayList<>();
    for (List<Pair> pairs :
        Stream.concat(Stream.of(Pair.bothWays(assets.size())), shown.stream().map(List::of))
            .toList()) {
      String from = assets.get(pairs.get(0).first());
      String to = assets.get(pairs.get(0).second());
      boolean joint = pairs.size() > 1;
      String name =
          kind + " spillover" + (joint ? ", jointly" : " from %s to %s".formatted(from, to));
      String hypothesis =
          joint
              ? "no asset's past enters another's " + kind
              : "the past of %s does not enter the %s of %s".formatted(from, kind, to);
      Kind about = joint ? jointly : Kind.DIRECTED_SPILLOVER;
      int terms = termsPerPair * pairs.size();
      String reason =
          4L * terms > analysis.panel().days() || pairs.size() > shown.size()
              ? "%s coefficients are too many to test together on these returns.".formatted(terms)
              : obstacle;
      tests.add(
          reason.isEmpty()
              ? HypothesisTest.of(about, name, hypothesis, test.apply(pairs), terms, caution)
              : HypothesisTest.missing(about, name, hypothesis, reason));
    }
    return tests;
  }
}
