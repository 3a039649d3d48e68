package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * What moves the mean about its level: y_t = Σ Φ_k·y_{t−k} + Δ·x_t + Σ θ_k·e_{t−k} + e_t, for y = z
 * − μ. Before the first row y and e are zero.
 *
 * @param own whether each asset has only its own lags
 * @param lagLoadings a row for each asset: its own lags' coefficients, or else [Φ_1 | Φ_2 | …]
 * @param loadings Δ
 * @param shockLoadings θ, with a row for each asset
 */
public record MeanTerms(
    boolean own,
    DMatrixRMaj lagLoadings,
    List<String> regressors,
    DMatrixRMaj loadings,
    DMatrixRMaj shockLoadings) {
  /** The name of a moving average's coefficients. */
  public static final String SHOCK_LAGS = "theta";

  /** The name of an AR's coefficients. */
  public static final String OWN_LAGS = "phi";

  /** The name of a VAR's. */
  public static final String ALL_LAGS = "Phi";

  /** The name of the regressors'. */
  public static final String LOADINGS = "delta";

  /** Without a moving average. */
  public MeanTerms(
      boolean own, DMatrixRMaj lagLoadings, List<String> regressors, DMatrixRMaj loadings) {
    this(own, lagLoadings, regressors, loadings, new DMatrixRMaj(lagLoadings.numRows, 0));
  }

  /** Those of a zero or constant mean. */
  public static MeanTerms none(int n) {
    return new MeanTerms(true, new DMatrixRMaj(n, 0), List.of(), new DMatrixRMaj(n, 0));
  }

  /** From a saved model, whose mean has so many lags of the shocks. */
  public static MeanTerms restore(SavedParameters saved, List<String> regressors, int shockLags) {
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
                : saved.matrix(LOADINGS, n, regressors.size()),
            shockLags == 0 ? new DMatrixRMaj(n, 0) : saved.matrix(SHOCK_LAGS, n, shockLags));
    if (!terms.isStationary()) {
      throw new InputException(
          "its mean is not stationary" + (shockLags == 0 ? "" : ", or not invertible"));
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

  /** The order of the moving average. */
  public int shockLags() {
    return shockLoadings.numCols;
  }

  /** Whether a shock moves later means. */
  public boolean hasMemory() {
    return lags() + shockLags() > 0;
  }

  /** Whether there are neither lags nor regressors. */
  public boolean isEmpty() {
    return !hasMemory() && regressors.isEmpty();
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
            Parameter.of(own ? OWN_LAGS : ALL_LAGS, lagLoadings),
            Parameter.of(SHOCK_LAGS, shockLoadings),
            Parameter.of(LOADINGS, loadings))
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

  /** How many coefficients each asset's mean has. */
  public int perAsset() {
    return lagLoadings.numCols + shockLags() + regressors.size();
  }

  int freeParameters() {
    return lagLoadings.getNumElements()
        + shockLoadings.getNumElements()
        + dimension() * (regressors.size() - idle().size());
  }

  /** Where the shocks begin in the state of the {@link #companion}. */
  public int firstShock() {
    return dimension() * Math.max(lags(), Math.min(1, shockLags()));
  }

  /**
   * The matrix that moves (y_{t−1}, …, y_{t−p}, e_{t−1}, …, e_{t−q}) on by one period without a
   * shock.
   */
  public DMatrixRMaj companion() {
    int n = dimension();
    DMatrixRMaj out =
        new DMatrixRMaj(firstShock() + n * shockLags(), firstShock() + n * shockLags());
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < lagLoadings.numCols; k++) {
        out.set(i, (lag(k) - 1) * n + source(i, k), lagLoadings.get(i, k));
      }
      for (int k = 0; k < shockLags(); k++) {
        out.set(i, firstShock() + k * n + i, shockLoadings.get(i, k));
      }
    }
    for (int i = n; i < out.numRows; i++) {
      out.set(i, i - n, i >= firstShock() && i < firstShock() + n ? 0 : 1);
    }
    return out;
  }

  /**
   * Whether the roots of the autoregression, and those of the moving average, lie inside the unit
   * circle.
   */
  public boolean isStationary() {
    return Stream.of(
            new MeanTerms(own, lagLoadings, regressors, loadings),
            new MeanTerms(true, Matrices.scaled(-1, shockLoadings), regressors, loadings))
        .allMatch(part -> part.lags() == 0 || Matrices.spectralRadius(part.companion()) < 1);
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

  /** What the mean remembers of the days so far. It starts at zero. */
  private final class State {
    /** The latest y, the last first. */
    private final double[][] past = new double[lags()][dimension()];

    private final double[][] shocks = new double[shockLags()][dimension()];

    /** Today's expected y. It is NaN once the regressors have run out. */
    double[] expected(Regressors values, int row) {
      double[] out = new double[dimension()];
      for (int i = 0; i < out.length; i++) {
        for (int k = 0; k < lagLoadings.numCols; k++) {
          out[i] += lagLoadings.get(i, k) * past[lag(k) - 1][source(i, k)];
        }
        for (int k = 0; k < shocks.length; k++) {
          out[i] += shockLoadings.get(i, k) * shocks[k][i];
        }
        for (int k = 0; k < values.names().size(); k++) {
          out[i] += row < values.rows() ? loadings.get(i, k) * values.get(row, k) : Double.NaN;
        }
      }
      return out;
    }

    /** Moves on a day, given its expected y and its shock. */
    void observe(double[] expected, double[] shock) {
      if (shocks.length > 0) {
        System.arraycopy(shocks, 0, shocks, 1, shocks.length - 1);
        shocks[0] = shock;
      }
      if (past.length > 0) {
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = Vectors.plus(expected, 1, shock);
      }
    }
  }

  /** Each row's e, from its y. After a gap, both are sums over the days since the last quote. */
  public DMatrixRMaj shocks(DMatrixRMaj centred, Regressors all) {
    return isEmpty() ? centred : filter(centred, all, centred.createLike());
  }

  /** The expected y of each row, from the rows before it, and then of some days after the last. */
  public DMatrixRMaj expected(DMatrixRMaj centred, Regressors all, int ahead) {
    DMatrixRMaj out = new DMatrixRMaj(centred.numRows + ahead, dimension());
    if (!isEmpty()) {
      filter(centred, all, out);
    }
    return out;
  }

  /**
   * Fills in each row's expected y, and returns the shocks. A day without a quote has no shock, and
   * the next quote's day an even share of that since the last.
   */
  private DMatrixRMaj filter(DMatrixRMaj centred, Regressors all, DMatrixRMaj means) {
    Regressors values = all.select(regressors);
    State state = new State();
    DMatrixRMaj shocks = centred.createLike();
    double[] pending = new double[dimension()];
    int[] spans = new int[dimension()];
    for (int t = 0; t < means.numRows; t++) {
      double[] expected = state.expected(values, t);
      double[] today = new double[dimension()];
      System.arraycopy(expected, 0, means.data, t * expected.length, expected.length);
      for (int i = 0; i < expected.length && t < centred.numRows; i++) {
        double shock = centred.get(t, i) - pending[i] - expected[i];
        shocks.set(t, i, shock);
        if (Double.isNaN(shock)) {
          // Nothing is pending before an asset's first return.
          pending[i] += spans[i] > 0 ? expected[i] : 0;
          spans[i] += spans[i] > 0 ? 1 : 0;
        } else {
          today[i] = shock / Math.max(1, spans[i]);
          pending[i] = 0;
          spans[i] = 1;
        }
      }
      state.observe(expected, today);
    }
    return shocks;
  }

  /**
   * Each row's y, from its e. The rows of a burn-in take the regressors' first values. Without
   * regressors, it is what the shocks alone add.
   */
  public DMatrixRMaj centred(DMatrixRMaj shocks, Regressors values, int burnIn) {
    if (isEmpty()) {
      return shocks;
    }
    DMatrixRMaj out = shocks.copy();
    State state = new State();
    for (int t = 0; t < out.numRows; t++) {
      double[] expected = state.expected(values, Math.max(0, t - burnIn));
      state.observe(expected, Matrices.row(shocks, t));
      for (int i = 0; i < expected.length; i++) {
        out.add(t, i, expected[i]);
      }
    }
    return out;
  }

  /** As clauses. */
  Stream<String> notes() {
    return idle().stream()
        .map("the regressor '%s' does not vary in the sample, so it has no weight"::formatted);
  }
}
