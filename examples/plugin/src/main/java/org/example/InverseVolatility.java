package org.example;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vecgarch.model.plugin.PortfolioRule;
import org.vecgarch.model.plugin.Rebalancing;

/** Weights in inverse proportion to the volatilities, as nearly as bounds and the penalty allow. */
public final class InverseVolatility implements PortfolioRule {
  @Override
  public String id() {
    return "inverse-volatility";
  }

  @Override
  public double[] weights(Rebalancing day) {
    double[] inverses =
        IntStream.range(0, day.assets().size())
            .mapToDouble(i -> day.covariance().get(i, i))
            .map(variance -> variance > 0 ? 1 / Math.sqrt(variance) : 0)
            .toArray();
    double sum = Arrays.stream(inverses).sum();
    return day.track(Arrays.stream(inverses).map(inverse -> inverse / sum).toArray(), true);
  }
}
