package org.vecgarch.report.internal.forecast;

import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;

/**
 * A portfolio, or a weighted sum, whose risk is forecast. Step 0 stands for the sum of all steps.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Exposure(Forecast forecast, double[] weights, double level) {
  static final int SUMMED = 0;

  static String label(int step) {
    return step == SUMMED ? "summed" : "" + step;
  }

  Risk risk(int step) {
    return step == SUMMED
        ? forecast.summedRisk(weights, level)
        : forecast.risk(weights, level, step);
  }

  Risk error(int step) {
    return step == SUMMED
        ? forecast.summedRiskError(weights, level)
        : forecast.riskError(weights, level, step);
  }
}
