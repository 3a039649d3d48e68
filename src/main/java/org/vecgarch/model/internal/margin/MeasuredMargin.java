package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * Any margin, moved by sign(e)·√((1 − w)·e² + w·m) in place of the shock e, where m is the day's
 * scaled measure. Around a GARCH, w = 1 gives Molnár's range GARCH, and a free w the GARCH-X.
 *
 * @param measure a row for each day of the series; a form has a column for each series
 */
record MeasuredMargin(Margin inner, double weight, Optional<DMatrixRMaj> measure)
    implements Margin {
  private static final Unknown WEIGHT = new Unknown("measure_weight", 0, 1, 0.7);
  private static final Box BOX = new Box(List.of(WEIGHT));

  static Margin around(Margin form) {
    return new MeasuredMargin(form, WEIGHT.start(), Optional.empty());
  }

  /** Any form, for one of its series after that was divided by the root of its level. */
  static Margin ofSeries(Margin form, int series, double level) {
    return form instanceof MeasuredMargin own
        ? new MeasuredMargin(
            own.inner,
            own.weight,
            own.measure.map(
                all -> new DMatrixRMaj(Vectors.scaled(1 / level, Matrices.column(all, series)))))
        : form;
  }

  private Margin holds(Margin other) {
    return new MeasuredMargin(other, weight, measure);
  }

  private double[] ofInner(double[] all) {
    return Arrays.copyOf(all, all.length - 1);
  }

  private double[] ofWeight(double[] all) {
    return Arrays.copyOfRange(all, all.length - 1, all.length);
  }

  /** Without a measure it is the shock itself. */
  double driver(double shock, double variance) {
    if (Double.isNaN(variance)) {
      return shock;
    }
    double size = Math.sqrt((1 - weight) * shock * shock + weight * variance);
    return shock < 0 ? -size : size;
  }

  private double[] drivers(double[] series) {
    double[] out = series.clone();
    measure.ifPresent(own -> Arrays.setAll(out, t -> driver(series[t], own.data[t])));
    return out;
  }

  /** Whether only the mean of the driver's square matters to forecasts, which is the variance. */
  private boolean isQuadratic() {
    return inner instanceof Garch
        || inner instanceof Gjr
        || (inner instanceof PowerGarch general && general.isQuadratic());
  }

  @Override
  public List<String> names() {
    return Stream.concat(inner.names().stream(), Stream.of(WEIGHT.name())).toList();
  }

  @Override
  public double[] values() {
    return Vectors.concatenate(inner.values(), new double[] {weight});
  }

  @Override
  public Margin with(double[] values) {
    return new MeasuredMargin(inner.with(ofInner(values)), ofWeight(values)[0], measure);
  }

  @Override
  public double[] start(double variance) {
    return inner.start(variance);
  }

  /** It takes the day's {@link #driver}. */
  @Override
  public void observe(double[] state, double shock) {
    inner.observe(state, shock);
  }

  @Override
  public DoubleUnaryOperator forecasts(double[] state) {
    return inner.forecasts(state);
  }

  @Override
  public boolean forecastsExactly(Distribution law) {
    return isQuadratic() && inner.forecastsExactly(law);
  }

  @Override
  public double persistence() {
    return inner.persistence();
  }

  @Override
  public double stationaryVariance() {
    return isQuadratic() ? inner.stationaryVariance() : Double.NaN;
  }

  @Override
  public Margin scaled(double factor) {
    return new MeasuredMargin(
        inner.scaled(factor), weight, measure.map(own -> Matrices.scaled(factor, own)));
  }

  @Override
  public Margin mirrored() {
    return holds(inner.mirrored());
  }

  @Override
  public double[] units(double level) {
    return Vectors.concatenate(inner.units(level), new double[] {1});
  }

  @Override
  public boolean respondsToShocks() {
    return inner.respondsToShocks();
  }

  @Override
  public boolean isAsymmetric() {
    return inner.isAsymmetric();
  }

  @Override
  public Margin under(UnivariateLaw law) {
    return holds(inner.under(law));
  }

  @Override
  public Margin on(Regressors regressors, int firstRow) {
    return new MeasuredMargin(inner.on(regressors, firstRow), weight, regressors.measure());
  }

  @Override
  public Margin fittedTo(Regressors regressors) {
    return new MeasuredMargin(inner.fittedTo(regressors), weight, regressors.measure());
  }

  @Override
  public List<Margin> nested() {
    return Stream.concat(Stream.of(inner), inner.nested().stream().map(this::holds)).toList();
  }

  @Override
  public Margin holding(Margin simpler) {
    return simpler instanceof MeasuredMargin own
        ? new MeasuredMargin(inner.holding(own.inner), own.weight, measure)
        : new MeasuredMargin(simpler, 0, measure);
  }

  @Override
  public List<String> constantNames() {
    return inner.constantNames();
  }

  @Override
  public double[] constants() {
    return inner.constants();
  }

  @Override
  public Margin withConstants(double[] constants) {
    return holds(inner.withConstants(constants));
  }

  @Override
  public Optional<String> activeConstraint() {
    return Stream.concat(
            inner.activeConstraint().stream(),
            BOX.activeConstraints(new double[] {weight}).stream())
        .reduce((first, second) -> first + " and " + second);
  }

  @Override
  public List<double[]> freeDirections() {
    int last = inner.names().size();
    List<double[]> all = new ArrayList<>();
    inner.freeDirections().forEach(slopes -> all.add(Arrays.copyOf(slopes, last + 1)));
    boolean free = !all.isEmpty() && BOX.isFree(0, new double[] {weight});
    all.addAll(axes(k -> free && k == last));
    return all;
  }

  /** A series without any measure gives it no weight. */
  @Override
  public Margin like(double omega, double alpha, double beta, double tilt) {
    boolean moves =
        alpha > 0
            && measure
                .filter(own -> Arrays.stream(own.data).anyMatch(Double::isFinite))
                .isPresent();
    return new MeasuredMargin(
        inner.like(omega, alpha, beta, tilt), moves ? WEIGHT.start() : 0, measure);
  }

  @Override
  public double[] coordinates() {
    return Vectors.concatenate(inner.coordinates(), BOX.angles(new double[] {weight}));
  }

  @Override
  public Margin at(double[] coordinates) {
    return new MeasuredMargin(
        inner.at(ofInner(coordinates)), BOX.values(ofWeight(coordinates))[0], measure);
  }

  @Override
  public double[] pullBack(double[] coordinates, double[] gradient) {
    return Vectors.concatenate(
        inner.pullBack(ofInner(coordinates), ofInner(gradient)),
        Vectors.scaled(Math.sin(2 * ofWeight(coordinates)[0]), ofWeight(gradient)));
  }

  @Override
  public double[] scales() {
    return Vectors.concatenate(inner.scales(), new double[] {3});
  }

  @Override
  public void forward(double[] series, double first, double[] variances) {
    inner.forward(drivers(series), first, variances);
  }

  @Override
  public double[] backward(
      double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    double[] drivers = drivers(series);
    double[] inDrivers = new double[series.length];
    double[] inValues = inner.backward(drivers, variances, inVariances, inDrivers);
    double inWeight = 0;
    for (int t = 0; t < series.length; t++) {
      double variance = measure.isPresent() ? measure.get().data[t] : Double.NaN;
      if (Double.isNaN(variance) || drivers[t] == 0) {
        inSeries[t] += inDrivers[t];
      } else {
        inSeries[t] += inDrivers[t] * (1 - weight) * series[t] / drivers[t];
        inWeight += inDrivers[t] * (variance - series[t] * series[t]) / (2 * drivers[t]);
      }
    }
    return Vectors.concatenate(inValues, new double[] {inWeight});
  }

  @Override
  public boolean extrapolates() {
    return inner.extrapolates();
  }
}
