package org.vecgarch.report.internal.forecast;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;

/**
 * A portfolio, or a weighted sum, whose risk is forecast. Step 0 stands for the sum of all steps.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Exposure(Forecast forecast, double[] weights, List<Double> levels) {
  /** Simulated profits that nobody has given a number of. */
  private static final int PATHS = 20_000;

  static final int SUMMED = 0;

  /** The first. */
  double level() {
    return levels.get(0);
  }

  /** Over the whole horizon. */
  Table<Double> limits() {
    return Table.of("Risk at each level, over " + forecast.horizon() + " step(s)", levels)
        .field("steps", level -> forecast.horizon())
        .number("level", BookTables::level, level -> level)
        .named("level")
        .number("VaR", Numbers.USUAL, level -> forecast.summedRisk(weights, level).valueAtRisk())
        .named("value_at_risk")
        .number(
            "ES", Numbers.USUAL, level -> forecast.summedRisk(weights, level).expectedShortfall())
        .named("expected_shortfall");
  }

  /** Each simulated path's return over the whole horizon. */
  double[] profits() {
    int asked = forecast.forecaster().options().paths();
    DMatrixRMaj draws =
        forecast.draws(
            weights,
            forecast.horizon(),
            Math.min(asked > 0 ? asked : PATHS, forecast.forecaster().paths(forecast.horizon())));
    return EmpiricalTail.moved(
        Matrices.times(
            Matrices.minusRow(draws, Vectors.scaled(-1, forecast.summedMean())), weights),
        level(),
        risk(SUMMED).valueAtRisk());
  }

  static String label(int step) {
    return step == SUMMED ? "summed" : "" + step;
  }

  Risk risk(int step) {
    return step == SUMMED
        ? forecast.summedRisk(weights, level())
        : forecast.risk(weights, level(), step);
  }

  Risk error(int step) {
    return step == SUMMED
        ? forecast.summedRiskError(weights, level())
        : forecast.riskError(weights, level(), step);
  }
}
