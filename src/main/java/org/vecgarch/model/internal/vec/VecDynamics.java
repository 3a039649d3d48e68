package org.vecgarch.model.internal.vec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Sigma;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.likelihood.Theta;

/** The recursion h_t = c + A·η_{t−1} + B·h_{t−1}. */
public final class VecDynamics implements LinearDynamics {
  /** Below this, an eigenvalue of a constraint matrix for standardised assets counts as zero. */
  private static final double ACTIVE = 1e-4;

  private static final double ACTIVE_INTERCEPT = 1e-5;

  private final Vech vech;
  private final double[] intercept;
  private final DMatrixRMaj shockLoading;
  private final DMatrixRMaj memoryLoading;
  private final DMatrixRMaj first;

  private VecDynamics(
      double[] intercept, DMatrixRMaj shockLoading, DMatrixRMaj memoryLoading, DMatrixRMaj first) {
    vech = Vech.of(first.numRows);
    this.intercept = intercept.clone();
    this.shockLoading = shockLoading.copy();
    this.memoryLoading = memoryLoading.copy();
    this.first = first.copy();
  }

  public static VecDynamics of(
      double[] intercept, DMatrixRMaj shockLoading, DMatrixRMaj memoryLoading, DMatrixRMaj first) {
    return new VecDynamics(intercept, shockLoading, memoryLoading, first);
  }

  public static VecDynamics restore(SavedParameters saved) {
    int length = Vech.length(saved.dimension());
    return of(
        saved.vector("c", length),
        saved.matrix("A", length, length),
        saved.matrix("B", length, length),
        saved.secondMoment());
  }

  /** A loading for the same process after each asset's returns are multiplied by a factor. */
  public static DMatrixRMaj rescale(DMatrixRMaj loading, double[] factors) {
    double[] units = Vech.of(factors.length).outer(factors);
    DMatrixRMaj out = Matrices.divideColumns(loading, units);
    CommonOps_DDRM.multRows(units, out);
    return out;
  }

  /** What the estimator divides each asset's returns by. */
  static double[] units(DMatrixRMaj moment, VecSettings settings) {
    return settings.scale() == VecSettings.Scale.EACH
        ? Matrices.deviations(moment)
        : Vectors.filled(moment.numRows, Math.sqrt(CommonOps_DDRM.trace(moment) / moment.numRows));
  }

  /** The same process after each asset's returns are divided by a unit. */
  VecDynamics over(double[] units) {
    double[] factors = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    DMatrixRMaj scale = CommonOps_DDRM.diag(factors);
    return of(
        vech.vech(Matrices.congruence(scale, vech.math(intercept))),
        rescale(shockLoading, factors),
        rescale(memoryLoading, factors),
        Matrices.congruence(scale, first));
  }

  @Override
  public double[] intercept() {
    return intercept.clone();
  }

  @Override
  public DMatrixRMaj shockLoading() {
    return shockLoading.copy();
  }

  @Override
  public DMatrixRMaj memoryLoading() {
    return memoryLoading.copy();
  }

  @Override
  public Recursion start() {
    // A row [η, h] times this is A·η + B·h.
    Block loadings = Block.padded(2 * vech.length(), vech.length());
    loadings.add(
        1, Matrices.transpose(CommonOps_DDRM.concatColumnsMulti(shockLoading, memoryLoading)));
    return from(vech.vech(first), loadings);
  }

  private Recursion from(double[] state, Block loadings) {
    int length = state.length;
    double[] work = new double[2 * length + loadings.rowStride()];
    return new Recursion() {
      @Override
      public double[] covariance() {
        return state;
      }

      @Override
      public void observe(double[] shock) {
        vech.outer(shock, 0, work, 0);
        advance();
      }

      @Override
      public void expect(double[] outer) {
        System.arraycopy(outer, 0, work, 0, length);
        advance();
      }

      @Override
      public Recursion copy() {
        return from(state.clone(), loadings);
      }

      private void advance() {
        System.arraycopy(state, 0, work, length, length);
        System.arraycopy(intercept, 0, work, 2 * length, length);
        Kernels.best().addRowTimes(work, 0, 2 * length, loadings);
        System.arraycopy(work, 2 * length, state, 0, length);
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of("c", intercept),
        Parameter.of("A", shockLoading),
        Parameter.of("B", memoryLoading));
  }

  @Override
  public int freeParameters() {
    return new Theta(vech).size();
  }

  /** The eigenvalues of Σ(A), largest first. */
  public double[] shockSpectrum() {
    return spectrum(shockLoading);
  }

  /** The eigenvalues of Σ(B), largest first. */
  public double[] memorySpectrum() {
    return spectrum(memoryLoading);
  }

  private double[] spectrum(DMatrixRMaj loading) {
    return Spectrum.of(Sigma.of(vech).apply(loading)).values();
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    return activeConstraints(VecSettings.standard());
  }

  /** The constraints that hold with equality, or nearly, under the given tolerances and bound. */
  public List<String> activeConstraints(VecSettings settings) {
    return over(units(first, settings)).active(settings);
  }

  private List<String> active(VecSettings settings) {
    double[] deviations = Matrices.deviations(first);
    double[] inverse = Arrays.stream(deviations).map(deviation -> 1 / deviation).toArray();
    VecSettings.Margins margins = settings.margins();
    Sigma sigma = Sigma.of(vech);
    DMatrixRMaj c = vech.math(intercept);
    DMatrixRMaj whitener = Matrices.invertLower(Matrices.root(first));
    List<String> active = new ArrayList<>();
    note(active, "stationarity, ‖A+B‖ < 1", ball(transition(), margins.stationarity()), ACTIVE);
    note(
        active,
        "positivity, Σ(A) ⪰ 0",
        sigma.apply(
            rescale(
                sigma.loading(Matrices.shifted(-margins.shock(), 1, sigma.apply(shockLoading))),
                inverse)),
        ACTIVE);
    note(
        active,
        "positivity, Σ(B) ⪰ 0",
        sigma.apply(
            rescale(
                sigma.loading(Matrices.shifted(-margins.memory(), 1, sigma.apply(memoryLoading))),
                inverse)),
        ACTIVE);
    note(active, "computability, ‖B‖ < 1", ball(memoryLoading, margins.computability()), ACTIVE);
    note(
        active,
        "positivity, math(c) ⪰ 0",
        Matrices.congruence(
            whitener, Matrices.shifted(-margins.intercept() * Spectrum.of(first).smallest(), 1, c)),
        ACTIVE_INTERCEPT);
    note(
        active,
        "compactness, math(c) ⪯ K·I",
        Matrices.shifted(1, -1 / (settings.boundFactor() * Vectors.norm(first.data)), c),
        ACTIVE);
    return active;
  }

  private static DMatrixRMaj ball(DMatrixRMaj m, double margin) {
    return Matrices.shifted(1 - margin, -1, Matrices.transposedTimes(m, m));
  }

  private static void note(
      List<String> active, String constraint, DMatrixRMaj slack, double threshold) {
    long zeros = Spectrum.countBelow(slack, threshold);
    if (zeros > 0) {
      active.add("%s (%s of %s eigenvalues at zero)".formatted(constraint, zeros, slack.numRows));
    }
  }

  @Override
  public boolean hasSpillover() {
    return first.numRows > 1;
  }

  @Override
  public boolean extrapolates() {
    return vech.dimension() == 1;
  }

  @Override
  public Map<String, double[]> spectra() {
    return new TreeMap<>(Map.of("A", shockSpectrum(), "B", memorySpectrum()));
  }
}
