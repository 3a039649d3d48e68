package org.vecgarch.report.internal.fit;

import java.util.List;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.report.internal.render.Listing;

/** A fit's tables for programs. */
public final class FitListings {
  private FitListings() {}

  public static Listing estimates(Estimates estimates) {
    return Listing.of(
        List.of(
            "label",
            "name",
            "row_index",
            "column_index",
            "estimate",
            "standard_error",
            "hessian_standard_error",
            "t_statistic",
            "p_value"),
        estimates.coefficients().stream()
            .map(
                one ->
                    List.of(
                        one.label(),
                        one.name(),
                        one.row() + 1,
                        one.column() + 1,
                        one.value(),
                        one.standardError(),
                        one.hessianStandardError(),
                        one.tStatistic(),
                        one.pValue())));
  }

  public static Listing tests(List<HypothesisTest> tests) {
    return Listing.of(
        List.of("name", "hypothesis", "statistic", "p_value", "note"),
        tests.stream()
            .map(
                test ->
                    List.of(
                        test.name(),
                        test.hypothesis(),
                        test.statistic(),
                        test.pValue(),
                        test.note())));
  }

  public static Listing hedges(History history) {
    return Listing.of(
        List.of(
            "asset",
            "hedged_with",
            "mean_ratio",
            "effectiveness",
            "constant_ratio",
            "constant_effectiveness"),
        history.hedges().stream()
            .map(
                hedge ->
                    List.of(
                        hedge.asset(),
                        hedge.against(),
                        hedge.meanRatio(),
                        hedge.effectiveness(),
                        hedge.constantRatio(),
                        hedge.constantEffectiveness())));
  }
}
