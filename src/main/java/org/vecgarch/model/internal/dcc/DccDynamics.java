package org.vecgarch.model.internal.dcc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Law;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.MeasuredRecursion;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.internal.margin.MarginStates;
import org.vecgarch.model.plugin.Margin;

/**
 * Margins joined by conditional correlations.
 *
 * <p>Beyond one step, the expected path takes the expected outer product of the standardised
 * residuals to be the forecast correlation, and that of their negative parts to be its target. Only
 * its variances are exact.
 *
 * @param weights empty for CCC, (b, a) for DCC and (b, a, g) for asymmetric DCC
 * @param copula if there is one, its scores drive the correlations in place of the residuals
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record DccDynamics(
    MarginSet margins,
    CorrelationTargets targets,
    double[] weights,
    DMatrixRMaj first,
    Optional<Copula> copula,
    TargetShift shift)
    implements Dynamics {
  static final List<String> WEIGHT_NAMES = List.of("b", "a", "g");

  DccDynamics(MarginSet margins, CorrelationTargets targets, double[] weights, DMatrixRMaj first) {
    this(margins, targets, weights, first, Optional.empty(), TargetShift.NONE);
  }

  /** With the margins' own laws, and the copula of this one. */
  DccDynamics joinedBy(Distribution joint) {
    return new DccDynamics(
        margins, targets, weights, first, Optional.of(Copula.of(margins.laws(), joint)), shift);
  }

  @Override
  public Optional<Law> law() {
    return copula.map(Law.class::cast);
  }

  @Override
  public Dynamics on(Regressors regressors, int firstRow) {
    int ofMargins = Math.max(0, regressors.names().size() - shift.shifts().length);
    TargetShift known =
        new TargetShift(
            shift.shifts(),
            shift
                .covariates()
                .on(regressors.columns(ofMargins, regressors.names().size()), firstRow));
    return new DccDynamics(
        margins.on(regressors.columns(0, ofMargins), firstRow),
        targets,
        weights,
        first,
        copula,
        known);
  }

  @Override
  public Recursion start() {
    return MeasuredRecursion.of(
        new State(
            new CorrelationState(targets, weights, shift),
            margins.start(CommonOps_DDRM.extractDiag(first, null).data)),
        margins.measure());
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(margins.parameters());
    if (copula.isEmpty()) {
      all.addAll(Laws.parameters(margins.laws()));
    }
    WEIGHT_NAMES.stream()
        .limit(weights.length)
        .sorted()
        .forEach(name -> all.add(Parameter.of(name, weights[WEIGHT_NAMES.indexOf(name)])));
    all.addAll(shift.parameters());
    all.add(Parameter.of("target", targets.vech().math(targets.second())));
    if (weights.length == 3) {
      all.add(Parameter.of("negative_target", targets.vech().math(targets.negative())));
    }
    return all;
  }

  @Override
  public int freeParameters() {
    int n = margins.size();
    return margins.freeParameters()
        + n * (n - 1) / 2
        + (n > 1 ? weights.length + shift.shifts().length : 0);
  }

  @Override
  public double persistence() {
    return Collections.max(persistences().values());
  }

  @Override
  public Map<String, Double> persistences() {
    return new TreeMap<>(
        Map.of("margins", margins.persistence(), "a + b", Vectors.sum(Arrays.copyOf(weights, 2))));
  }

  /** The fixed point of the forecast recursion. */
  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    double b = Arrays.copyOf(weights, 2)[0];
    double a = Arrays.copyOf(weights, 2)[1];
    DMatrixRMaj intercept = Matrices.scaled(1 - a - b, targets.vech().math(targets.second()));
    return margins
        .stationaryVariances()
        .filter(variances -> a + b < 1)
        .map(
            variances -> {
              DMatrixRMaj out = CommonOps_DDRM.diag(variances);
              for (int i = 0; i < out.numRows; i++) {
                for (int j = 0; j < out.numRows; j++) {
                  double gap = Math.sqrt((intercept.get(i, i) + a) * (intercept.get(j, j) + a)) - a;
                  out.set(i, j, intercept.get(i, j) / gap * Math.sqrt(variances[i] * variances[j]));
                }
              }
              return out;
            });
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    return Stream.concat(
            margins.activeConstraints(assets::get, i -> first.get(i, i)).stream(),
            activeWeights().stream())
        .toList();
  }

  @Override
  public List<String> notes(List<String> assets) {
    return Stream.concat(
            margins.notes(assets::get).stream(),
            Stream.of(
                    "a regressor of the correlations has no weight, since it does not vary in the"
                        + " sample")
                .filter(any -> Arrays.stream(shift.shifts()).anyMatch(own -> own == 0)))
        .toList();
  }

  @Override
  public boolean isAsymmetric() {
    return margins.get(0).isAsymmetric();
  }

  @Override
  public Exactness exactness(Distribution law) {
    if (!margins.get(0).forecastsExactly(law)) {
      return Exactness.NONE;
    }
    return margins.size() == 1 ? Exactness.ALL : Exactness.VARIANCES;
  }

  List<String> activeWeights() {
    List<String> active = new ArrayList<>();
    for (int k = 0; k < weights.length && margins.size() > 1; k++) {
      if (weights[k] < Margin.ON_BOUND) {
        active.add(WEIGHT_NAMES.get(k) + " ≥ 0");
      }
    }
    double[] all = Arrays.copyOf(weights, 3);
    if (all[0] + all[1] + (all[2] > 0 ? all[2] * targets.asymmetryCost() : 0)
        > 1 - Margin.ON_BOUND) {
      active.add("stationary correlations");
    }
    return active;
  }

  private final class State implements Recursion {
    private final Vech vech = targets.vech();
    private final CorrelationState correlation;
    private final MarginStates variances;
    private final double[] volatilities = new double[vech.dimension()];
    private final double[] residuals = new double[vech.dimension()];
    private final double[] covariance = new double[vech.length()];

    State(CorrelationState correlation, MarginStates variances) {
      this.correlation = correlation;
      this.variances = variances;
      refresh();
    }

    @Override
    public Recursion copy() {
      return new State(
          new CorrelationState(targets, weights, shift).setTo(correlation), variances.copy());
    }

    @Override
    public double[] covariance() {
      correlation.correlations(volatilities, covariance, 0);
      return covariance;
    }

    @Override
    public void measure(double[] measures) {
      variances.measure(measures);
    }

    @Override
    public void observe(double[] shock) {
      for (int i = 0; i < residuals.length; i++) {
        residuals[i] = shock[i] / volatilities[i];
      }
      copula.ifPresent(own -> Arrays.setAll(residuals, i -> own.score(i, residuals[i])));
      correlation.observe(residuals, 0);
      variances.observe(shock);
      refresh();
    }

    @Override
    public void observe(double[] mean, double[] uncertainty) {
      IntToDoubleFunction variance = i -> uncertainty[vech.position(i, i)];
      Arrays.setAll(residuals, i -> mean[i] / volatilities[i]);
      copula.ifPresent(
          own ->
              Arrays.setAll(
                  residuals,
                  i -> variance.applyAsDouble(i) == 0 ? own.score(i, residuals[i]) : residuals[i]));
      correlation.observe(residuals, standardised(uncertainty));
      variances.observe(mean, variance);
      refresh();
    }

    private double[] standardised(double[] moments) {
      double[] out = new double[moments.length];
      Arrays.setAll(
          out, k -> moments[k] / (volatilities[vech.row(k)] * volatilities[vech.column(k)]));
      return out;
    }

    @Override
    public void expect(double[] outer) {
      correlation.expect(standardised(outer));
      variances.expect(i -> outer[vech.position(i, i)]);
      refresh();
    }

    private void refresh() {
      Arrays.setAll(volatilities, i -> Math.sqrt(variances.variance(i)));
    }
  }

  @Override
  public boolean extrapolates() {
    return margins.get(0).extrapolates();
  }
}
