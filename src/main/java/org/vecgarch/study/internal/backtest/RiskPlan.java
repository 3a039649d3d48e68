package org.vecgarch.study.internal.backtest;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.internal.book.Holdings;
import org.vecgarch.model.internal.book.Portfolio;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.study.internal.config.Settings;

/** The portfolio whose risk a backtest forecasts, and what those forecasts need of the data. */
record RiskPlan(Settings.Windows windows, Panel panel, Optional<Holdings> positions) {
  /** Empty for equal weights. */
  Optional<Holdings> holdings(List<String> assets) {
    int[] places = assets.stream().mapToInt(panel.assets()::indexOf).toArray();
    return positions
        .map(own -> new Holdings(own.books(), Matrices.columns(own.exposures(), places)))
        .or(
            () ->
                Optional.of(assets)
                    .filter(any -> !windows.risks().weights().isEmpty())
                    .map(any -> Holdings.constant(weights(assets), panel.days())));
  }

  private void requirePositions(Holdings own, List<List<String>> sets) {
    if (!windows.risks().weights().isEmpty()) {
      throw new InputException("give backtest.positions or backtest.weights, not both");
    }
    DMatrixRMaj tested = Matrices.rows(own.exposures(), windows.window(), panel.days());
    List<String> held =
        IntStream.range(0, panel.dimension())
            .filter(i -> Vectors.norm(Matrices.column(tested, i)) > 0)
            .mapToObj(panel.assets()::get)
            .toList();
    if (held.isEmpty()) {
      throw new InputException(
          "the positions hold nothing on the days that are forecast, from %s on. A book is held from the close of its date"
              .formatted(panel.label(windows.window()).orElse("the first origin")));
    }
    if (!sets.stream().allMatch(assets -> assets.containsAll(held))) {
      throw new InputException(
          "backtest.positions needs all of its assets in each model, so leave out dimensions and"
              + " backtest.baskets");
    }
  }

  private double[] weights(List<String> assets) {
    return Portfolio.weights(
        PositionsFile.resolveEach(windows.risks().weights(), assets), assets, "backtest.weights");
  }

  void require(List<List<String>> sets) {
    Settings.Risks risks = windows.risks();
    positions.ifPresent(own -> requirePositions(own, sets));
    for (List<String> assets : sets) {
      if (weights(assets).length != assets.size()
          || !Vectors.isFinite(weights(assets))
          || Vectors.norm(weights(assets)) == 0) {
        throw new InputException(
            "backtest.weights needs one finite weight for each of "
                + Names.list(assets)
                + ", and not all zero");
      }
    }
    if (risks.methods().get(0) == ForecastOptions.Method.HISTORICAL
        && windows.window() < ParetoTail.FEWEST) {
      throw new InputException(
          "a backtest.window of %s is too short for historical simulation, which needs %s"
              .formatted(windows.window(), ParetoTail.FEWEST));
    }
    if (risks.horizons().size() > 1
        && !EmpiricalTail.reaches(risks.paths(), Collections.max(risks.levels()))) {
      throw new InputException(
          "%s backtest.paths are too few for the level %s"
              .formatted(risks.paths(), Collections.max(risks.levels())));
    }
    if (Collections.max(risks.horizons()) > panel.days() - windows.window()) {
      throw new InputException(
          "backtest.horizons asks for %s steps, and %s returns are left after the first window"
              .formatted(Collections.max(risks.horizons()), panel.days() - windows.window()));
    }
  }
}
