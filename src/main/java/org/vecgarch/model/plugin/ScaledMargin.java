package org.vecgarch.model.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.likelihood.Information;

/**
 * A {@link SimpleMargin}'s recursion, on a series in any units. Its state is the family's, with the
 * variance in the series' units.
 *
 * @param scale what the series is divided by; negative for one with its sign turned
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record ScaledMargin(
    SimpleMargin family, Specification specification, Box box, double[] values, double scale)
    implements Margin {
  @Override
  public List<String> names() {
    return box.names();
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public Margin with(double[] others) {
    return new ScaledMargin(family, specification, box, others.clone(), scale);
  }

  @Override
  public double[] start(double variance) {
    double[] state = family.start(variance / (scale * scale), specification);
    state[0] *= scale * scale;
    return state;
  }

  @Override
  public void observe(double[] state, double shock) {
    state[0] /= scale * scale;
    family.observe(values, state, shock / scale);
    state[0] *= scale * scale;
  }

  /** Along the mean of the states after a shock of either sign. */
  @Override
  public DoubleUnaryOperator forecasts(double[] from) {
    double[] state = from.clone();
    return square -> {
      double[] other = state.clone();
      observe(state, Math.sqrt(square));
      observe(other, -Math.sqrt(square));
      Arrays.setAll(state, k -> (state[k] + other[k]) / 2);
      return state[0];
    };
  }

  @Override
  public boolean forecastsExactly(Distribution law) {
    return false;
  }

  @Override
  public double persistence() {
    return Double.NaN;
  }

  @Override
  public double stationaryVariance() {
    return Double.NaN;
  }

  @Override
  public Margin scaled(double factor) {
    return withConstants(new double[] {scale * Math.sqrt(factor)});
  }

  @Override
  public Margin mirrored() {
    return withConstants(new double[] {-scale});
  }

  @Override
  public double[] units(double level) {
    return Vectors.filled(values.length, 1);
  }

  @Override
  public boolean respondsToShocks() {
    return true;
  }

  @Override
  public boolean isAsymmetric() {
    double[] rise = start(scale * scale);
    double[] fall = rise.clone();
    observe(rise, scale);
    observe(fall, -scale);
    return rise[0] != fall[0];
  }

  @Override
  public List<String> constantNames() {
    return List.of("scale");
  }

  @Override
  public double[] constants() {
    return new double[] {scale};
  }

  @Override
  public Margin withConstants(double[] constants) {
    return new ScaledMargin(family, specification, box, values, constants[0]);
  }

  @Override
  public Optional<String> activeConstraint() {
    return Optional.of(String.join(" and ", box.activeConstraints(values)))
        .filter(text -> !text.isEmpty());
  }

  @Override
  public List<double[]> freeDirections() {
    return axes(k -> box.isFree(k, values));
  }

  /** It has one start, whatever the GARCH. */
  @Override
  public Margin like(double omega, double alpha, double beta, double tilt) {
    return with(box.starts());
  }

  @Override
  public double[] coordinates() {
    return box.angles(values);
  }

  @Override
  public Margin at(double[] coordinates) {
    return with(box.values(coordinates));
  }

  /** In reverse through the states, with each day's derivatives by differences. */
  @Override
  public double[] backward(
      double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    ScaledMargin unit = new ScaledMargin(family, specification, box, values, 1);
    double[][] states = new double[series.length][];
    states[0] = unit.start(variances[0] / (scale * scale));
    for (int t = 1; t < series.length; t++) {
      states[t] = states[t - 1].clone();
      unit.observe(states[t], series[t - 1] / scale);
    }
    int size = states[0].length;
    double[] out = new double[values.length];
    double[] adjoint = new double[size];
    for (int t = series.length - 1; t > 0; t--) {
      adjoint[0] += inVariances[t] * scale * scale;
      double[] later = adjoint;
      double[] slopes =
          Information.slopes(
              Vectors.concatenate(states[t - 1], values, new double[] {series[t - 1] / scale}),
              x -> {
                double[] state = Arrays.copyOf(x, size);
                family.observe(Arrays.copyOfRange(x, size, x.length - 1), state, x[x.length - 1]);
                return Vectors.dot(later, state);
              });
      adjoint = Arrays.copyOf(slopes, size);
      Vectors.add(1, Arrays.copyOfRange(slopes, size, slopes.length - 1), out);
      inSeries[t - 1] += slopes[slopes.length - 1] / scale;
    }
    return out;
  }
}
