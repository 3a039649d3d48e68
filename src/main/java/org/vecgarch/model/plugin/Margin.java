package org.vecgarch.model.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.likelihood.Information;

/**
 * How one series' variance moves. An instance is immutable, and also stands for its form: {@link
 * #with}, {@link #at} and {@link #like} give others of it.
 *
 * <p>Its state is an array whose first entry is the day's variance. The rest is the margin's own,
 * such as earlier lags.
 */
public interface Margin {
  /** How near a bound an estimate counts as on it. */
  double ON_BOUND = 1e-5;

  /** The names of the estimated values. */
  List<String> names();

  /** The estimated values, in the order of their {@link #names}. */
  double[] values();

  /** The same form with other values. */
  Margin with(double[] values);

  /** The state on a first day with this variance. */
  default double[] start(double variance) {
    return new double[] {variance};
  }

  /** Moves a state on a day, given that day's shock. */
  void observe(double[] state, double shock);

  /**
   * Gives each later day's expected variance in turn, from the day before's expected squared shock.
   * It leaves the state as it is.
   */
  DoubleUnaryOperator forecasts(double[] state);

  /** Whether {@link #forecasts} are exact under this law. If not, they are simulated. */
  default boolean forecastsExactly(Distribution law) {
    return true;
  }

  /** The rate at which the slowest shock dies away, or NaN if that is not known. */
  double persistence();

  /** What forecasts reach, if the persistence is below one. */
  double stationaryVariance();

  /** The same process for a series whose variance is multiplied by a factor. */
  Margin scaled(double factor);

  /** The same process for the series with its sign turned. */
  Margin mirrored();

  /**
   * What turns each value of a series with unit mean square into that of one with the given level.
   */
  double[] units(double level);

  /** False if the variance would be constant but for its first value. */
  boolean respondsToShocks();

  /** Whether the form has a leverage effect. */
  default boolean isAsymmetric() {
    return false;
  }

  /** The same process, stated for shocks of another law. */
  default Margin under(UnivariateLaw law) {
    return this;
  }

  /** As {@link org.vecgarch.model.Dynamics#on}. */
  default Margin on(Regressors regressors, int firstRow) {
    return this;
  }

  /** A form that will be fitted with these regressors. */
  default Margin fittedTo(Regressors regressors) {
    return this;
  }

  /**
   * The next simpler forms that this one holds. A search also starts from their fits, so it never
   * ends below them.
   */
  default List<Margin> nested() {
    return List.of();
  }

  /** The process of one of the {@link #nested} forms, in this form. */
  default Margin holding(Margin simpler) {
    return simpler;
  }

  /** The names of the numbers that define it and are not estimated. */
  default List<String> constantNames() {
    return List.of();
  }

  /** Those numbers. */
  default double[] constants() {
    return new double[0];
  }

  /** The same values with other constants. */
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
   * One that behaves about as this GARCH(1,1) does, for a search to start from. With a tilt of 1
   * only negative shocks count, and with −1 only positive ones.
   */
  Margin like(double omega, double alpha, double beta, double tilt);

  /** Coordinates without bounds, for a search on a series with unit mean square. */
  double[] coordinates();

  /** The margin of this form at some {@link #coordinates}. */
  Margin at(double[] coordinates);

  /** Turns a gradient in the values into one in the coordinates. */
  default double[] pullBack(double[] coordinates, double[] gradient) {
    return Matrices.times(
        Matrices.transpose(Information.differences(coordinates, x -> at(x).values())), gradient);
  }

  /** About the standard errors of the coordinates, times the root of the sample's size. */
  default double[] scales() {
    return names().stream().mapToDouble(any -> 1).toArray();
  }

  /** Fills in the variances along a series, from the first. */
  default void forward(double[] series, double first, double[] variances) {
    double[] state = start(first);
    for (int t = 0; t < series.length; t++) {
      variances[t] = state[0];
      observe(state, series[t]);
    }
  }

  /**
   * Turns a gradient in the variances of {@link #forward} into one in the values. It adds to {@code
   * inSeries} what reaches the series by way of them, at a fixed first variance.
   */
  double[] backward(double[] series, double[] variances, double[] inVariances, double[] inSeries);

  /** As {@link org.vecgarch.model.Dynamics#extrapolates}. */
  default boolean extrapolates() {
    return true;
  }
}
