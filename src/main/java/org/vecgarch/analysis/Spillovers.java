package org.vecgarch.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vecgarch.evaluate.Pair;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.bekk.BekkEstimator;
import org.vecgarch.model.catalog.Models;

/** Wald tests that one asset's past does not enter another's variance, or its mean. */
final class Spillovers {
  private final Analysis analysis;
  private final List<String> assets;
  private final String kind;
  private final String caution;

  /**
   * The coefficients that carry one asset's past to another. Their row is the one that receives.
   */
  private final List<Parameter.Entry> links;

  private Spillovers(Analysis analysis, String kind, List<String> parameters, String caution) {
    this.analysis = analysis;
    this.kind = kind;
    this.caution = caution;
    assets = analysis.model().assets();
    links =
        analysis.model().parameters().stream()
            .filter(parameter -> parameter.rank() == 2 && parameters.contains(parameter.name()))
            .flatMap(parameter -> parameter.entries().stream())
            .filter(entry -> source(entry) != entry.row())
            .toList();
  }

  static List<HypothesisTest> of(Analysis analysis) {
    Model model = analysis.model();
    List<HypothesisTest> tests = new ArrayList<>();
    if (model.assets().size() < 2) {
      return tests;
    }
    if (model.name().equals("vec")) {
      tests.add(
          HypothesisTest.missing(
              "volatility spillover, jointly",
              "no asset's past enters another's variance",
              "A VEC without spillover is on its boundary, where a Wald test fails. Fit bekk, or"
                  + " test against diagonal-bekk in a bootstrap study."));
    }
    if (Models.estimator(model.name()) instanceof BekkEstimator) {
      tests.addAll(
          new Spillovers(analysis, "volatility", List.of("A", "B", "G"), Sizes.SPILLOVER).tests());
    }
    if (!model.meanTerms().own()) {
      tests.addAll(new Spillovers(analysis, "mean", List.of(MeanTerms.ALL_LAGS), "").tests());
    }
    return tests;
  }

  private int source(Parameter.Entry entry) {
    return entry.column() % assets.size();
  }

  private List<HypothesisTest> tests() {
    if (links.isEmpty()) {
      return List.of();
    }
    List<HypothesisTest> tests =
        new ArrayList<>(
            List.of(
                test(
                    kind + " spillover, jointly",
                    "no asset's past enters another's " + kind,
                    links)));
    int shown = Pair.leading(assets.size());
    for (Pair pair : Pair.bothWays(shown)) {
      String from = assets.get(pair.first());
      String to = assets.get(pair.second());
      tests.add(
          test(
              "%s spillover from %s to %s".formatted(kind, from, to),
              "the past of %s does not enter the %s of %s".formatted(from, kind, to),
              links.stream()
                  .filter(entry -> source(entry) == pair.first() && entry.row() == pair.second())
                  .toList()));
    }
    return tests;
  }

  private HypothesisTest test(String name, String hypothesis, List<Parameter.Entry> tested) {
    StandardErrors errors = analysis.standardErrors();
    List<StandardErrors.Entry> known =
        tested.stream().map(errors::of).flatMap(Optional::stream).toList();
    if (known.size() < tested.size()) {
      return HypothesisTest.missing(name, hypothesis, String.join(" ", errors.notes()));
    }
    int days = analysis.panel().days();
    if (4 * tested.size() > days) {
      return HypothesisTest.missing(
          name,
          hypothesis,
          "There are too few returns to test %s coefficients together.".formatted(tested.size()));
    }
    return HypothesisTest.of(
        name,
        hypothesis,
        TestResult.wald(
            tested.stream().mapToDouble(Parameter.Entry::value).toArray(),
            errors.covariance(known)),
        tested.size(),
        caution);
  }
}
