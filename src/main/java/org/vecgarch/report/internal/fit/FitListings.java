package org.vecgarch.report.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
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
        List.of("name", "hypothesis", "statistic", "p_value", "note", "degrees_of_freedom"),
        tests.stream()
            .map(
                test ->
                    Arrays.asList(
                        test.name(),
                        test.hypothesis(),
                        test.statistic(),
                        test.pValue(),
                        test.note(),
                        test.degreesOfFreedom() == 0 ? null : test.degreesOfFreedom())));
  }

  public static Listing hedges(History history) {
    List<History.Hedge> hedges = history.hedges();
    double[] weights = meanWeights(history);
    return Listing.of(
        List.of(
            "asset",
            "hedged_with",
            "mean_ratio",
            "effectiveness",
            "constant_ratio",
            "constant_effectiveness",
            "mean_weight"),
        IntStream.range(0, hedges.size())
            .mapToObj(
                k -> {
                  History.Hedge hedge = hedges.get(k);
                  return List.of(
                      hedge.asset(),
                      hedge.against(),
                      hedge.meanRatio(),
                      hedge.effectiveness(),
                      hedge.constantRatio(),
                      hedge.constantEffectiveness(),
                      weights[k]);
                }));
  }

  /** Over the days on which both assets are alive. */
  static double[] meanWeights(History history) {
    DMatrixRMaj weights = history.pairWeights().values();
    return IntStream.range(0, weights.numCols)
        .mapToDouble(
            k ->
                Arrays.stream(Gaps.known(Matrices.column(weights, k))).average().orElse(Double.NaN))
        .toArray();
  }
}
