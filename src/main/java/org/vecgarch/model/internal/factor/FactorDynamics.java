package org.vecgarch.model.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Law;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Streaming;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.internal.margin.MarginStates;

/** H_t = W·diag(factor variances)·W', where the mixing matrix W has columns of unit length. */
record FactorDynamics(DMatrixRMaj mixing, MarginSet factors, DMatrixRMaj first, int freeParameters)
    implements Dynamics {

  /** The factors of returns, one day a row. */
  DMatrixRMaj unmix(DMatrixRMaj shocks) {
    return Matrices.timesTransposed(shocks, Matrices.inverse(mixing));
  }

  private double[] firstVariances() {
    return CommonOps_DDRM.extractDiag(Matrices.congruence(Matrices.inverse(mixing), first), null)
        .data;
  }

  @Override
  public Dynamics on(Regressors regressors, int firstRow) {
    return new FactorDynamics(mixing, factors.on(regressors, firstRow), first, freeParameters);
  }

  @Override
  public Recursion start() {
    return new State(Matrices.inverse(mixing), factors.start(firstVariances()));
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(factors.parameters().stream(), Stream.of(Parameter.of("mixing", mixing)))
        .toList();
  }

  /** Uncorrelated assets, each fitted under a law of its own. */
  @Override
  public Optional<Law> law() {
    return factors.laws().get(0).elliptical().isPresent()
        ? Optional.empty()
        : Optional.of(Copula.of(factors.laws(), Distribution.NORMAL));
  }

  @Override
  public double persistence() {
    return factors.persistence();
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return factors
        .stationaryVariances()
        .map(variances -> Matrices.congruence(mixing, CommonOps_DDRM.diag(variances)));
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    double[] levels = firstVariances();
    return factors.activeConstraints(names(assets), i -> levels[i]);
  }

  @Override
  public List<String> notes(List<String> assets) {
    return factors.notes(names(assets));
  }

  @Override
  public boolean isAsymmetric() {
    return factors.get(0).isAsymmetric();
  }

  private IntFunction<String> names(List<String> assets) {
    return hasCorrelations() ? FactorDynamics::factorName : assets::get;
  }

  @Override
  public boolean hasCorrelations() {
    return !MatrixFeatures_DDRM.isIdentity(mixing, 0);
  }

  static String factorName(int i) {
    return "factor " + (i + 1);
  }

  private final class State implements Recursion {
    private final Vech vech = Vech.of(mixing.numRows);
    private final DMatrixRMaj unmixing;
    private final MarginStates variances;
    private final DMatrixRMaj scaled = mixing.createLike();
    private final DMatrixRMaj product = mixing.createLike();
    private final double[] covariance = new double[vech.length()];

    State(DMatrixRMaj unmixing, MarginStates variances) {
      this.unmixing = unmixing;
      this.variances = variances;
    }

    @Override
    public Recursion copy() {
      return new State(unmixing, variances.copy());
    }

    @Override
    public double[] covariance() {
      int n = mixing.numRows;
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
          scaled.data[i * n + k] = mixing.data[i * n + k] * variances.variance(k);
        }
      }
      if (Streaming.isNeeded(n)) {
        product.setTo(Matrices.timesTransposed(scaled, mixing));
      } else {
        CommonOps_DDRM.multTransB(scaled, mixing, product);
      }
      Arrays.setAll(covariance, k -> product.unsafe_get(vech.row(k), vech.column(k)));
      return covariance;
    }

    @Override
    public void observe(double[] shock) {
      variances.observe(Matrices.times(unmixing, shock));
    }

    @Override
    public void observe(double[] mean, double[] uncertainty) {
      DMatrixRMaj ofFactors = Matrices.congruence(unmixing, vech.math(uncertainty));
      variances.observe(Matrices.times(unmixing, mean), k -> ofFactors.get(k, k));
    }

    @Override
    public void expect(double[] outer) {
      DMatrixRMaj squares = Matrices.congruence(unmixing, vech.math(outer));
      variances.expect(k -> squares.get(k, k));
    }
  }

  @Override
  public List<String> seriesNames(List<String> assets) {
    return IntStream.range(0, assets.size()).mapToObj(names(assets)).toList();
  }

  @Override
  public Exactness exactness(Distribution law) {
    return factors.get(0).forecastsExactly(law) ? Exactness.ALL : Exactness.NONE;
  }

  @Override
  public boolean extrapolates() {
    return factors.get(0).extrapolates();
  }
}
