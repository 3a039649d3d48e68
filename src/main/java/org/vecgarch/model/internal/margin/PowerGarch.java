package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * GARCH, GJR and Ding, Granger and Engle's APARCH, of any order and with regressors. A lag of
 * APARCH adds α·(|e| − γ·e)^δ to σ^δ, and one of GJR adds (α + γ·1[e &lt; 0])·e² to σ².
 */
final class PowerGarch implements Margin {
  private final PowerForm form;
  private final double[] values;

  /** The means of (z⁺)^δ and (z⁻)^δ under the shocks' law, which forecasts need. */
  private final double[] moments;

  private final Covariates regressors;
  private final PowerRecursion recursion;

  PowerGarch(PowerForm form) {
    this(
        form,
        new double[form.size()],
        new double[] {0.5, 0.5},
        Covariates.unknown(new double[form.regressors().size()]));
  }

  private PowerGarch(PowerForm form, double[] values, double[] moments, Covariates regressors) {
    this.form = form;
    this.values = values;
    this.moments = moments;
    this.regressors = regressors;
    recursion =
        new PowerRecursion(
            values[0],
            weights(1),
            weights(-1),
            Arrays.copyOfRange(values, form.beta(0), form.beta(form.q())),
            power(),
            this::added);
  }

  boolean isQuadratic() {
    return !form.hasPower();
  }

  private double power() {
    return form.hasPower() ? values[form.power()] : 2;
  }

  /** Each lag's weight on shocks of one sign. */
  private double[] weights(int sign) {
    return IntStream.range(0, form.p())
        .mapToDouble(
            i -> {
              double alpha = values[form.alpha(i)];
              double gamma = form.hasLeverage() ? values[form.gamma(i)] : 0;
              return form.hasPower()
                  ? alpha * Math.pow(1 - sign * gamma, power())
                  : alpha + (sign < 0 ? gamma : 0);
            })
        .toArray();
  }

  private double added(int day) {
    double sum = 0;
    for (int k = 0; k < regressors.means().length; k++) {
      sum += values[form.lambda(k)] * regressors.get(day, k);
    }
    return sum;
  }

  /** What the regressors add on average. */
  private double meanAdded() {
    return Vectors.dot(Arrays.copyOfRange(values, form.lambda(0), form.size()), regressors.means());
  }

  private PowerChart chart() {
    return new PowerChart(form, regressors.means());
  }

  @Override
  public List<String> names() {
    return form.names();
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public PowerGarch with(double[] others) {
    return new PowerGarch(form, others.clone(), moments, regressors);
  }

  @Override
  public double[] start(double variance) {
    return recursion.start(variance);
  }

  @Override
  public void observe(double[] state, double shock) {
    recursion.observe(state, shock);
  }

  @Override
  public DoubleUnaryOperator forecasts(double[] state) {
    return recursion.forecasts(state, moments[0], moments[1]);
  }

  @Override
  public boolean forecastsExactly(Distribution law) {
    return !form.hasPower() && moments[0] == moments[1];
  }

  /** The largest root of the expected recursion, which for one lag is α + β. */
  @Override
  public double persistence() {
    double[] carried = recursion.carried(moments[0], moments[1]);
    DMatrixRMaj companion = new DMatrixRMaj(carried.length, carried.length);
    System.arraycopy(carried, 0, companion.data, 0, carried.length);
    IntStream.range(1, carried.length).forEach(i -> companion.set(i, i - 1, 1));
    return Matrices.spectralRadius(companion);
  }

  /** Of APARCH only the mean of σ^δ is known. */
  @Override
  public double stationaryVariance() {
    return form.hasPower()
        ? Double.NaN
        : (values[0] + meanAdded()) / (1 - Vectors.sum(recursion.carried(moments[0], moments[1])));
  }

  @Override
  public Margin scaled(double factor) {
    double[] out = values();
    IntStream.concat(IntStream.of(0), IntStream.range(form.lambda(0), form.size()))
        .forEach(k -> out[k] *= Math.pow(factor, power() / 2));
    return with(out);
  }

  @Override
  public double[] units(double level) {
    double[] out = Vectors.filled(form.size(), 1);
    out[0] = Math.pow(level, power() / 2);
    double[] means = regressors.means();
    IntStream.range(0, means.length)
        .forEach(k -> out[form.lambda(k)] = out[0] / (means[k] > 0 ? means[k] : 1));
    return out;
  }

  @Override
  public Margin mirrored() {
    double[] out = values();
    for (int i = 0; i < form.p() && form.hasLeverage(); i++) {
      out[form.alpha(i)] += form.hasPower() ? 0 : values[form.gamma(i)];
      out[form.gamma(i)] *= -1;
    }
    return new PowerGarch(form, out, new double[] {moments[1], moments[0]}, regressors);
  }

  @Override
  public boolean respondsToShocks() {
    return (Vectors.sum(weights(1)) + Vectors.sum(weights(-1))) / 2 + meanAdded() >= ON_BOUND;
  }

  @Override
  public boolean isAsymmetric() {
    return form.hasLeverage();
  }

  @Override
  public Margin under(UnivariateLaw law) {
    double[] others = {0.5, 0.5};
    if (form.hasPower() || (form.hasLeverage() && law.elliptical().isEmpty())) {
      double rise = law.partialMoment(power(), false);
      double fall = law.partialMoment(power(), true);
      others =
          form.hasPower()
              ? new double[] {rise, fall}
              : new double[] {rise / (rise + fall), fall / (rise + fall)};
    }
    return new PowerGarch(form, values, others, regressors);
  }

  @Override
  public Margin on(Regressors others, int firstRow) {
    return new PowerGarch(form, values, moments, regressors.on(positive(others), firstRow));
  }

  @Override
  public Margin fittedTo(Regressors others) {
    return others.isEmpty()
        ? this
        : new PowerGarch(form, values, moments, Covariates.of(positive(others)));
  }

  @Override
  public List<Margin> nested() {
    return form.nested().stream()
        .map(
            other ->
                other.p() == 1
                        && other.q() == 1
                        && !other.hasPower()
                        && other.regressors().isEmpty()
                    ? other.family().form()
                    : new PowerGarch(other)
                        .fittedTo(regressors.values().select(other.regressors())))
        .toList();
  }

  @Override
  public Margin holding(Margin simpler) {
    return with(form.holding(simpler));
  }

  /** With each weight spread evenly over its lags. */
  @Override
  public Margin like(double omega, double alpha, double beta, double tilt) {
    if (form.hasPower()) {
      return holding(
          new PowerGarch(new PowerForm(GarchFamily.GJR, form.p(), form.q(), List.of()))
              .like(omega, alpha, beta, tilt));
    }
    double[] out = new double[form.size()];
    out[0] = form.q() > 0 ? omega : omega / (1 - beta);
    double response = (form.q() > 0 ? alpha : alpha / (1 - beta)) / form.p();
    for (int i = 0; i < form.p(); i++) {
      out[form.alpha(i)] = response * (form.hasLeverage() ? 1 - tilt : 1);
      if (form.hasLeverage()) {
        out[form.gamma(i)] = 2 * response * tilt;
      }
    }
    Arrays.fill(out, form.beta(0), form.beta(form.q()), beta / form.q());
    double[] means = regressors.means();
    for (int k = 0; k < means.length && alpha > 0; k++) {
      out[form.lambda(k)] = means[k] > 0 ? omega / 4 / means[k] : 0;
    }
    return with(out);
  }

  @Override
  public List<String> constantNames() {
    return Stream.concat(
            Stream.of("positive_moment", "negative_moment").filter(any -> form.hasLeverage()),
            form.regressors().stream().map(name -> "mean_" + name))
        .toList();
  }

  @Override
  public double[] constants() {
    return Vectors.concatenate(form.hasLeverage() ? moments : new double[0], regressors.means());
  }

  @Override
  public Margin withConstants(double[] constants) {
    return new PowerGarch(
        form,
        values,
        form.hasLeverage() ? Arrays.copyOf(constants, 2) : moments,
        Covariates.unknown(
            Arrays.copyOfRange(constants, form.hasLeverage() ? 2 : 0, constants.length)));
  }

  @Override
  public Optional<String> activeConstraint() {
    return Optional.of(
            chart().bounds(values).stream()
                .map(PowerChart.Bound::text)
                .collect(Collectors.joining(" and ")))
        .filter(text -> !text.isEmpty());
  }

  @Override
  public List<double[]> freeDirections() {
    List<PowerChart.Bound> bounds = chart().bounds(values);
    return axes(
        k ->
            respondsToShocks()
                && bounds.stream()
                    .noneMatch(bound -> bound.held().isEmpty() || bound.held().contains(k)));
  }

  @Override
  public double[] coordinates() {
    return chart().coordinates(values);
  }

  @Override
  public Margin at(double[] coordinates) {
    return with(chart().values(coordinates));
  }

  @Override
  public double[] backward(
      double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    PowerRecursion.Slopes slopes = recursion.backward(series, variances, inVariances, inSeries);
    double[] out = new double[form.size()];
    out[0] = Vectors.sum(slopes.levels());
    System.arraycopy(slopes.memory(), 0, out, form.beta(0), form.q());
    for (int i = 0; i < form.p(); i++) {
      if (form.hasPower()) {
        throughPower(i, 1, slopes.rises()[i], out);
        throughPower(i, -1, slopes.falls()[i], out);
      } else {
        out[form.alpha(i)] = slopes.rises()[i] + slopes.falls()[i];
        if (form.hasLeverage()) {
          out[form.gamma(i)] = slopes.falls()[i];
        }
      }
    }
    if (form.hasPower()) {
      out[form.power()] += slopes.power();
    }
    for (int k = 0; k < regressors.means().length; k++) {
      for (int t = 1; t < series.length; t++) {
        out[form.lambda(k)] += slopes.levels()[t] * regressors.get(t, k);
      }
    }
    return out;
  }

  /** Carries the slope in a weight α·(1 ∓ γ)^δ to those three. */
  private void throughPower(int lag, int sign, double slope, double[] out) {
    double base = 1 - sign * values[form.gamma(lag)];
    double inAlpha = slope * Math.pow(base, power());
    out[form.alpha(lag)] += inAlpha;
    out[form.gamma(lag)] -= inAlpha * values[form.alpha(lag)] * power() * sign / base;
    out[form.power()] += inAlpha * values[form.alpha(lag)] * Math.log(base);
  }

  @Override
  public boolean extrapolates() {
    return !form.hasPower();
  }

  private static Regressors positive(Regressors values) {
    List<String> names = values.names();
    for (int k = 0; k < names.size(); k++) {
      for (int t = 0; t < values.rows(); t++) {
        if (values.get(t, k) < 0) {
          throw new InputException(
              "the regressor '%s' is %s for return %s, and would make a variance negative; give its square or its size, or shift it"
                  .formatted(names.get(k), values.get(t, k), t + 1));
        }
      }
    }
    return values;
  }
}
