package org.vecgarch.model.internal.margin;

import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;

/**
 * Coordinates for those of some values that their constraints leave free, each in its unit. The
 * others are held, or move along with them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record FreeValues(double[] values, List<Direction> directions) implements Likelihood.Chart {
  /**
   * The value at {@code place} moves by one unit, and those after it by these multiples of that.
   */
  record Direction(Information.Label label, int place, double[] slopes) {}

  public List<Information.Label> labels() {
    return directions.stream().map(Direction::label).toList();
  }

  /** Those of the values themselves. */
  public double[] coordinates() {
    return directions.stream().mapToDouble(one -> values[one.place] / one.label.unit()).toArray();
  }

  @Override
  public double[] point(double[] coordinates) {
    double[] out = values.clone();
    for (int k = 0; k < coordinates.length; k++) {
      Direction one = directions.get(k);
      double change = coordinates[k] * one.label.unit() - values[one.place];
      IntStream.range(0, one.slopes.length)
          .forEach(j -> out[one.place + j] += change * one.slopes[j]);
    }
    return out;
  }

  @Override
  public double[] pullBack(double[] coordinates, double[] gradient) {
    return directions.stream()
        .mapToDouble(
            one ->
                one.label.unit()
                    * IntStream.range(0, one.slopes.length)
                        .mapToDouble(j -> gradient[one.place + j] * one.slopes[j])
                        .sum())
        .toArray();
  }

  Information information(Likelihood likelihood, Distribution law) {
    return Information.of(likelihood.through(this), coordinates(), law);
  }
}
