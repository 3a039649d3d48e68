package org.vecgarch.model;

import org.vecgarch.data.InputException;

/**
 * How a forecast finds what has no formula.
 *
 * @param paths how many to simulate, or 0 for as many as take a few seconds, from 1,000 to 200,000
 */
public record ForecastOptions(Method method, int paths, long seed) {
  /** Where value at risk and expected shortfall take their tails from. */
  public enum Method {
    /** The model's distribution. */
    MODEL,
    /**
     * Filtered historical simulation: the portfolio's own standardised returns, with a Pareto tail.
     */
    HISTORICAL,
    /** Historical wherever the data have {@link #HISTORY} returns, and else the model's. */
    AUTO;

    /** The method that it stands for on so many returns. */
    public Method on(int returns) {
      return this != AUTO ? this : returns >= HISTORY ? HISTORICAL : MODEL;
    }
  }

  /** The returns from which history gives better tails than a model. */
  public static final int HISTORY = 250;

  /** Fewer are refused. */
  public static final int FEWEST_PATHS = 100;

  public ForecastOptions {
    if (paths != 0 && paths < FEWEST_PATHS) {
      throw new InputException(
          "a simulation needs at least %s paths, not %s".formatted(FEWEST_PATHS, paths));
    }
  }

  /** The best tails that the data allow, from as many paths as take a few seconds. */
  public static ForecastOptions standard() {
    return new ForecastOptions(Method.AUTO, 0, 1);
  }
}
