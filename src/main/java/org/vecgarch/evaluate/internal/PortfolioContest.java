package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;

/**
 * The paper's contest: how well each model's volatility explains random portfolios' absolute
 * returns.
 */
public final class PortfolioContest {
  /** Days taken at a time, so that all portfolios' values on them stay in the cache. */
  private static final int STRETCH = 32;

  private final DMatrixRMaj returns;
  private final List<DMatrixRMaj> paths;
  private final Vech vech;

  public PortfolioContest(DMatrixRMaj returns, List<CovariancePath> paths) {
    this.returns = returns;
    this.paths = paths.stream().map(CovariancePath::vechRows).toList();
    vech = Vech.of(returns.numCols);
  }

  /**
   * Standard normal weights, one portfolio a row, each from a stream of its own. They are not
   * scaled to sum to one: R² does not depend on the scale, and a sum near zero would overflow.
   */
  public static DMatrixRMaj weights(long seed, int dimension, int from, int to) {
    DMatrixRMaj out = new DMatrixRMaj(to - from, dimension);
    for (int portfolio = from; portfolio < to; portfolio++) {
      RandomGenerator random = Digest.random(seed, "portfolio/" + dimension + "/" + portfolio);
      for (int i = 0; i < dimension; i++) {
        out.set(portfolio - from, i, random.nextGaussian());
      }
    }
    return out;
  }

  /** The R² of |w'z_t| on √(w'H_t w) and an intercept: one row a portfolio, one column a model. */
  public DMatrixRMaj rSquared(DMatrixRMaj weights) {
    DMatrixRMaj quadratic = vech.outerRows(weights);
    Arrays.setAll(quadratic.data, e -> quadratic.data[e] * vech.multiplicity(e % vech.length()));
    DMatrixRMaj ofPaths = Matrices.transpose(quadratic);
    DMatrixRMaj ofReturns = Matrices.transpose(weights);
    int count = weights.numRows;
    Sums proxy = new Sums(count, false);
    List<Sums> models = paths.stream().map(path -> new Sums(count, true)).toList();
    double[][] proxies = new double[STRETCH][count];
    double[] day = new double[count];
    double[] projected = new double[STRETCH * count];
    for (int first = 0; first < returns.numRows; first += STRETCH) {
      int days = Math.min(STRETCH, returns.numRows - first);
      project(returns, first, days, ofReturns, projected);
      for (int t = 0; t < days; t++) {
        proxy.add(projected, t, proxies[t], proxies[t]);
      }
      for (int model = 0; model < paths.size(); model++) {
        project(paths.get(model), first, days, ofPaths, projected);
        for (int t = 0; t < days; t++) {
          models.get(model).add(projected, t, day, proxies[t]);
        }
      }
    }
    DMatrixRMaj out = new DMatrixRMaj(count, paths.size());
    Arrays.setAll(out.data, e -> models.get(e % out.numCols).rSquared(e / out.numCols, proxy));
    return out;
  }

  private static void project(
      DMatrixRMaj rows, int first, int days, DMatrixRMaj portfolios, double[] out) {
    Arrays.fill(out, 0);
    Kernels.best()
        .multiplyAdd(
            1,
            Block.of(rows.data, first * rows.numCols, days, rows.numCols),
            Block.of(portfolios),
            Block.of(out, 0, days, portfolios.numCols));
  }

  /**
   * Each portfolio's sums of one series, less its first value so that no digits cancel. Its loops
   * use one index, which lets the compiler vectorise them.
   */
  private static final class Sums {
    private final boolean ofVariances;
    private final double[] first;
    private final double[] values;
    private final double[] squares;
    private final double[] products;
    private int days;

    Sums(int count, boolean ofVariances) {
      this.ofVariances = ofVariances;
      first = new double[count];
      values = new double[count];
      squares = new double[count];
      products = new double[count];
    }

    /** Adds one row of some projections, and leaves what it added in {@code day}. */
    void add(double[] projected, int row, double[] day, double[] proxies) {
      System.arraycopy(projected, row * day.length, day, 0, day.length);
      if (ofVariances) {
        for (int p = 0; p < day.length; p++) {
          day[p] = Math.sqrt(Math.abs(day[p]));
        }
      }
      if (days++ == 0) {
        Arrays.setAll(first, p -> Math.abs(day[p]));
      }
      for (int p = 0; p < day.length; p++) {
        day[p] = Math.abs(day[p]) - first[p];
        values[p] += day[p];
      }
      for (int p = 0; p < day.length; p++) {
        squares[p] += day[p] * day[p];
        products[p] += day[p] * proxies[p];
      }
    }

    private double spread(int p) {
      return squares[p] - values[p] * values[p] / days;
    }

    double rSquared(int p, Sums proxy) {
      double cross = products[p] - values[p] * proxy.values[p] / days;
      return spread(p) > 0 ? cross * cross / (spread(p) * proxy.spread(p)) : 0;
    }
  }
}
