package org.vecgarch.support;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;

/** Simulated data that breaks careless estimators. */
public enum HardCase {
  NEARLY_COLLINEAR,
  ONE_ASSET_100_TIMES_AS_VOLATILE,
  FALL_OF_90_PERCENT,
  MANY_ZERO_RETURNS,
  NO_GARCH_EFFECT,
  NEARLY_INTEGRATED;

  public Panel panel(int n, int days, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj columns =
        switch (this) {
          case NO_GARCH_EFFECT -> Samples.garch(days, n, 0, 0, random);
          case NEARLY_INTEGRATED -> Samples.garch(days, n, 0.05, 0.9499, random);
          default -> Samples.garch(days, n, 0.07, 0.9, random);
        };
    DMatrixRMaj returns = Samples.correlated(columns, this == NEARLY_COLLINEAR ? 0.999 : 0.4);
    for (int t = 0; t < days; t++) {
      returns.set(t, 0, returns.get(t, 0) * (this == ONE_ASSET_100_TIMES_AS_VOLATILE ? 0.01 : 1));
    }
    if (this == FALL_OF_90_PERCENT) {
      returns.set(random.nextInt(days), 0, Math.log(0.1));
    }
    if (this == MANY_ZERO_RETURNS) {
      Arrays.setAll(returns.data, e -> random.nextDouble() < 0.3 ? 0 : returns.data[e]);
    }
    return Samples.panel(returns);
  }
}
