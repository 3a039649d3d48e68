package org.vecgarch.report.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;

/** Which parts of an analysis {@code fit} prints, in either form. */
public record FitSummary(Analysis analysis, boolean withErrors, boolean detailed) {
  /** Above this many assets the residuals cost as much as a DCC fit, and wait to be asked for. */
  private static final int QUICK_DIMENSION = 12;

  /** The change in expected covariances after a shock to one asset. */
  record Response(String asset, CovariancePath path) {}

  Fit fit() {
    return analysis.fit();
  }

  Model model() {
    return analysis.model();
  }

  Estimates estimates() {
    return withErrors ? analysis.estimates() : new Estimates(model(), StandardErrors.none());
  }

  boolean showsResiduals() {
    return detailed || model().assets().size() <= QUICK_DIMENSION;
  }

  List<Response> responses() {
    if (!detailed
        || !(model().dynamics() instanceof LinearDynamics
            || model().assets().size() <= QUICK_DIMENSION)) {
      return List.of();
    }

    List<String> assets = model().assets();
    return IntStream.range(0, assets.size())
        .mapToObj(
            i ->
                new Response(
                    assets.get(i),
                    analysis.impulseResponse(i, IntStream.range(0, assets.size()).toArray())))
        .toList();
  }
}
