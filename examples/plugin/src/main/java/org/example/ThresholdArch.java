package org.example;

import java.util.List;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.plugin.SimpleMargin;

/** Zakoïan's margin, in the volatility: σ ← ω + α·|e| + γ·max(−e, 0) + β·σ. */
public final class ThresholdArch extends SimpleMargin {
  @Override
  public String id() {
    return "tarch";
  }

  @Override
  protected List<Unknown> unknowns(Specification specification) {
    return List.of(
        new Unknown("omega", 0, 2, 0.03),
        new Unknown("alpha", 0, 1, 0.05),
        new Unknown("gamma", 0, 1, 0.05),
        new Unknown("beta", 0, 1, 0.9));
  }

  @Override
  protected void observe(double[] values, double[] state, double shock) {
    double volatility =
        values[0]
            + values[1] * Math.abs(shock)
            + values[2] * Math.max(-shock, 0)
            + values[3] * Math.sqrt(state[0]);
    state[0] = volatility * volatility;
  }
}
