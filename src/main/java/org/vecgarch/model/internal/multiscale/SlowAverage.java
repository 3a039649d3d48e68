package org.vecgarch.model.internal.multiscale;

import java.util.stream.IntStream;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;

/**
 * A slow average of the returns' outer products, which forecasts beyond tomorrow lean on. The
 * states are fitted to the next day alone. They forget how the assets stand to each other sooner
 * than markets do.
 */
final class SlowAverage {
  private static final double DECAY = Math.pow(0.5, 1 / 63.0);
  private static final double WEIGHT = 0.4;

  /** How much of the weight is still missing after each day. */
  private static final double LAG = 0.5;

  private final Vech vech;
  private final double[] average;

  SlowAverage(Vech vech, double[] first) {
    this.vech = vech;
    average = first.clone();
  }

  SlowAverage copy() {
    return new SlowAverage(vech, average);
  }

  void observe(double[] returns) {
    int k = 0;
    for (int j = 0; j < returns.length; j++) {
      double factor = (1 - DECAY) * returns[j];
      for (int i = j; i < returns.length; i++, k++) {
        average[k] = DECAY * average[k] + factor * returns[i];
      }
    }
  }

  /** Adds what was not seen of the last day. */
  void widen(double[] uncertainty) {
    Vectors.add(1 - DECAY, uncertainty, average);
  }

  /** A mixture with a forecast, whose common level it keeps. */
  double[] blend(int days, double[] forecast) {
    double weight = WEIGHT * (1 - Math.pow(LAG, days));
    double level =
        Math.exp(
            IntStream.range(0, vech.dimension())
                .map(i -> vech.position(i, i))
                .mapToDouble(k -> Math.log(forecast[k] / average[k]))
                .average()
                .orElseThrow());
    return Vectors.plus(Vectors.scaled(1 - weight, forecast), weight * level, average);
  }
}
