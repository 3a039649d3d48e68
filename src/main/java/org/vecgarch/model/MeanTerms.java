package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * What moves the mean about its level: y_t = Σ Φ_k·y_{t−k} + Δ·x_t + e_t, for y = z − μ. Before the
 * first row y is zero.
 *
 * @param own whether each asset has only its own lags
 * @param lagLoadings a row for each asset: its own lags' coefficients, or else [Φ_1 | Φ_2 | …]
 * @param loadings Δ
 */
public record MeanTerms(
    boolean own, DMatrixRMaj lagLoadings, List<String> regressors, DMatrixRMaj loadings) {
  /** The name of an AR's coefficients. */
  public static final String OWN_LAGS = "phi";

  /** The name of a VAR's. */
  public static final String ALL_LAGS = "Phi";

  /** The name of the regressors'. */
  public static final String LOADINGS = "delta";

  /** Those of a zero or constant mean. */
  public static MeanTerms none(int n) {
    return new MeanTerms(true, new DMatrixRMaj(n, 0), List.of(), new DMatrixRMaj(n, 0));
  }

  /** From a saved model. */
  public static MeanTerms restore(SavedParameters saved, List<String> regressors) {
    int n = saved.dimension();
    Optional<Parameter> lags =
        saved.all().stream()
            .filter(part -> List.of(OWN_LAGS, ALL_LAGS).contains(part.name()))
            .findFirst();
    boolean own = lags.map(part -> part.name().equals(OWN_LAGS)).orElse(true);
    int block = own ? 1 : n;
    MeanTerms terms =
        new MeanTerms(
            own,
            lags.map(
                    part ->
                        saved.matrix(
                            part.name(), n, Math.max(1, part.value().numCols / block) * block))
                .orElse(new DMatrixRMaj(n, 0)),
            regressors,
            regressors.isEmpty()
                ? new DMatrixRMaj(n, 0)
                : saved.matrix(LOADINGS, n, regressors.size()));
    if (!terms.isStationary()) {
      throw new InputException("the autoregression of its mean is not stationary");
    }
    return terms;
  }

  private int dimension() {
    return lagLoadings.numRows;
  }

  /** The order of the autoregression. */
  public int lags() {
    return lagLoadings.numCols / (own ? 1 : dimension());
  }

  /** Whether there are neither lags nor regressors. */
  public boolean isEmpty() {
    return lags() == 0 && regressors.isEmpty();
  }

  /** The lagged asset that a column of an asset's {@link #lagLoadings} belongs to. */
  public int source(int asset, int column) {
    return own ? asset : column % dimension();
  }

  /** The lag of that column, from 1. */
  public int lag(int column) {
    return 1 + (own ? column : column / dimension());
  }

  List<Parameter> parameters() {
    return Stream.of(
            Parameter.of(own ? OWN_LAGS : ALL_LAGS, lagLoadings), Parameter.of(LOADINGS, loadings))
        .filter(part -> part.value().numCols > 0)
        .toList();
  }

  /** The regressors that did not vary in the sample, and were given no weight. */
  List<String> idle() {
    return IntStream.range(0, regressors.size())
        .filter(k -> Vectors.norm(Matrices.column(loadings, k)) == 0)
        .mapToObj(regressors::get)
        .toList();
  }

  int freeParameters() {
    return lagLoadings.getNumElements() + dimension() * (regressors.size() - idle().size());
  }

  /** The matrix that moves (y_{t−1}, …, y_{t−p}) on by one period. */
  public DMatrixRMaj companion() {
    int n = dimension();
    DMatrixRMaj out = new DMatrixRMaj(n * lags(), n * lags());
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < lagLoadings.numCols; k++) {
        out.set(i, (lag(k) - 1) * n + source(i, k), lagLoadings.get(i, k));
      }
    }
    for (int i = n; i < out.numRows; i++) {
      out.set(i, i - n, 1);
    }
    return out;
  }

  /** Whether the autoregression's roots lie inside the unit circle. */
  public boolean isStationary() {
    return lags() == 0 || Matrices.spectralRadius(companion()) < 1;
  }

  /** I − ΣΦ, which turns μ into the regression's intercept. */
  public DMatrixRMaj levelToIntercept() {
    DMatrixRMaj out = CommonOps_DDRM.identity(dimension());
    for (int i = 0; i < dimension(); i++) {
      for (int k = 0; k < lagLoadings.numCols; k++) {
        out.add(i, source(i, k), -lagLoadings.get(i, k));
      }
    }
    return out;
  }

  /** The expected y of a row, from the rows before it and one row of the regressors. */
  public double[] expected(DMatrixRMaj centred, int row, Regressors values, int valuesRow) {
    double[] out = new double[dimension()];
    for (int i = 0; i < out.length; i++) {
      out[i] = fromLags(centred, row, i);
      for (int k = 0; k < regressors.size(); k++) {
        out[i] += loadings.get(i, k) * values.get(valuesRow, k);
      }
    }
    return out;
  }

  /** Each row's e, from its y. After a gap, both are sums over the days since the last quote. */
  public DMatrixRMaj shocks(DMatrixRMaj centred, Regressors all) {
    return isEmpty() ? centred : fill(centred.copy(), all.select(regressors));
  }

  /** Each row's y of one day, as the lags take it. */
  public DMatrixRMaj filled(DMatrixRMaj centred, Regressors all) {
    DMatrixRMaj out = centred.copy();
    if (Gaps.any(centred)) {
      fill(out, all.select(regressors));
    }
    return out;
  }

  /**
   * Gives a day without a quote its expected y, and the next quote's day an even share of the shock
   * since the last. Returns the shocks.
   */
  private DMatrixRMaj fill(DMatrixRMaj centred, Regressors values) {
    DMatrixRMaj shocks = centred.createLike();
    double[] pending = new double[dimension()];
    int[] spans = new int[dimension()];
    for (int t = 0; t < centred.numRows; t++) {
      double[] expected = expected(centred, t, values, t);
      for (int i = 0; i < expected.length; i++) {
        double shock = centred.get(t, i) - pending[i] - expected[i];
        shocks.set(t, i, shock);
        if (Double.isNaN(shock)) {
          centred.set(t, i, expected[i]);
          // Nothing is pending before an asset's first return.
          pending[i] += spans[i] > 0 ? expected[i] : 0;
          spans[i] += spans[i] > 0 ? 1 : 0;
        } else {
          if (spans[i] > 1) {
            centred.set(t, i, expected[i] + shock / spans[i]);
          }
          pending[i] = 0;
          spans[i] = 1;
        }
      }
    }
    return shocks;
  }

  /** Each row's y, from its e. The rows of a burn-in take the regressors' first values. */
  public DMatrixRMaj centred(DMatrixRMaj shocks, Regressors values, int burnIn) {
    DMatrixRMaj out = shocks.copy();
    for (int t = 0; t < out.numRows && !isEmpty(); t++) {
      double[] expected = expected(out, t, values, Math.max(0, t - burnIn));
      for (int i = 0; i < expected.length; i++) {
        out.add(t, i, expected[i]);
      }
    }
    return out;
  }

  /** Adds to a row of y, which holds its shock, what the rows before it pass on. */
  public void carry(DMatrixRMaj centred, int row) {
    for (int i = 0; i < dimension(); i++) {
      centred.add(row, i, fromLags(centred, row, i));
    }
  }

  private double fromLags(DMatrixRMaj centred, int row, int asset) {
    double sum = 0;
    for (int k = 0; k < lagLoadings.numCols && lag(k) <= row; k++) {
      sum += lagLoadings.get(asset, k) * centred.get(row - lag(k), source(asset, k));
    }
    return sum;
  }

  /** As clauses. */
  Stream<String> notes() {
    return idle().stream()
        .map("the regressor '%s' does not vary in the sample, so it has no weight"::formatted);
  }
}
