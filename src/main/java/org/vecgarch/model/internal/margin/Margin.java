package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vecgarch.model.Distribution;

/**
 * How one series' variance moves. An instance also stands for its form: {@link #with}, {@link #at}
 * and {@link #like} give others of it.
 */
public interface Margin {
  /** How near a bound an estimate counts as on it. */
  double ON_BOUND = 1e-5;

  /** The names of the estimated values. */
  List<String> names();

  double[] values();

  Margin with(double[] values);

  /** Tomorrow's variance, from today's and today's shock. */
  double next(double variance, double shock);

  /**
   * The derivatives of {@link #next}. Adds {@code weight} times those in the values to the first
   * entries of {@code out}, and sets the two after them to those in the variance and in the shock.
   */
  void slopes(double variance, double shock, double next, double weight, double[] out);

  /**
   * Gives each later day's expected variance in turn, from the day before's expected squared shock.
   */
  DoubleUnaryOperator forecasts(double variance);

  double persistence();

  /** What forecasts reach, if the persistence is below one. */
  double stationaryVariance();

  /** The same process for a series whose variance is multiplied by a factor. */
  Margin scaled(double factor);

  /**
   * What turns each value of a series with unit mean square into that of one with the given level.
   */
  double[] units(double level);

  boolean respondsToShocks();

  default boolean isAsymmetric() {
    return false;
  }

  /** The same process for the series with its sign turned. */
  Margin mirrored();

  /** The same process, stated for shocks of another law. */
  default Margin under(Distribution law) {
    return this;
  }

  /** Numbers that define it and are not estimated, by name. */
  default List<String> constantNames() {
    return List.of();
  }

  default double[] constants() {
    return new double[0];
  }

  default Margin withConstants(double[] constants) {
    return this;
  }

  /** The constraint that the estimate for a series with unit mean square rests on, if any. */
  Optional<String> activeConstraint();

  /**
   * The directions in which the values can move while they stay on their {@link #activeConstraint}.
   * Each has a 1 for the value that it stands for, before any other entry. There are none on a
   * constraint that leaves the others without a meaning or a normal limit.
   */
  List<double[]> freeDirections();

  /** The directions of some values, each alone. */
  default List<double[]> axes(IntPredicate isFree) {
    int size = names().size();
    return IntStream.range(0, size)
        .filter(isFree)
        .mapToObj(k -> IntStream.range(0, size).mapToDouble(j -> j == k ? 1 : 0).toArray())
        .toList();
  }

  /**
   * One that behaves about as a GARCH does. With a tilt of 1 only falls count, and with −1 only
   * rises.
   */
  Margin like(Garch garch, double tilt);

  /** Coordinates without bounds, for a search. */
  double[] coordinates();

  Margin at(double[] coordinates);

  /** Turns a gradient in the values into one in the coordinates. */
  double[] pullBack(double[] coordinates, double[] gradient);

  /** About the standard errors of the coordinates, times the root of the sample's size. */
  double[] scales();

  /** Whether {@link #forecasts} are exact under this law. */
  default boolean forecastsExactly(Distribution law) {
    return true;
  }

  /** As {@link VariancePath#backward}, along a series and its variances. */
  default double[] backward(
      double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    int size = names().size();
    double[] sums = new double[size + 2];
    double adjoint = inVariances[series.length - 1];
    for (int t = series.length - 2; t >= 0; t--) {
      slopes(variances[t], series[t], variances[t + 1], adjoint, sums);
      inSeries[t] += adjoint * sums[size + 1];
      adjoint = inVariances[t] + adjoint * sums[size];
    }
    return Arrays.copyOf(sums, size);
  }
}
