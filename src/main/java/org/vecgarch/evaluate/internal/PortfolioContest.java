package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;

/**
 * The paper's contest: how well each model's volatility explains random portfolios' absolute
 * returns.
 */
public final class PortfolioContest {
  /** Portfolios taken at a time: the lanes of the batch kernels. */
  private static final int CHUNK = Kernels.BATCH;

  private static final double[] ONES = Vectors.filled(CHUNK, 1);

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
    DMatrixRMaj out = new DMatrixRMaj(weights.numRows, paths.size());
    double[] proxies = new double[returns.numRows * CHUNK];
    double[] volatilities = new double[proxies.length];
    for (int first = 0; first < weights.numRows; first += CHUNK) {
      int count = Math.min(CHUNK, weights.numRows - first);
      DMatrixRMaj chunk = new DMatrixRMaj(CHUNK, weights.numCols);
      CommonOps_DDRM.extract(weights, first, first + count, 0, weights.numCols, chunk, 0, 0);
      DMatrixRMaj quadratic = vech.outerRows(chunk);
      Arrays.setAll(quadratic.data, e -> quadratic.data[e] * vech.multiplicity(e % vech.length()));
      project(returns, chunk, proxies);
      takeSizes(proxies);
      double[] proxySquares = centre(proxies);
      for (int model = 0; model < paths.size(); model++) {
        project(paths.get(model), quadratic, volatilities);
        takeRoots(volatilities);
        double[] squares = centre(volatilities);
        double[] cross = sums(volatilities, proxies, CHUNK);
        for (int p = 0; p < count; p++) {
          out.set(
              first + p,
              model,
              squares[p] > 0 ? cross[p] * cross[p] / (squares[p] * proxySquares[p]) : 0);
        }
      }
    }
    return out;
  }

  private static void project(DMatrixRMaj days, DMatrixRMaj portfolios, double[] out) {
    Arrays.fill(out, 0);
    Kernels.best()
        .multiplyAdd(
            1,
            Block.of(days),
            Block.of(portfolios).transpose(),
            Block.of(out, 0, days.numRows, CHUNK));
  }

  private static void takeSizes(double[] values) {
    for (int e = 0; e < values.length; e++) {
      values[e] = Math.abs(values[e]);
    }
  }

  private static void takeRoots(double[] values) {
    for (int e = 0; e < values.length; e++) {
      values[e] = Math.sqrt(Math.abs(values[e]));
    }
  }

  /** Takes each column's mean off, and returns the columns' sums of squares. */
  private double[] centre(double[] rows) {
    double[] means = Vectors.scaled(1.0 / returns.numRows, sums(rows, ONES, 0));
    for (int row = 0; row < rows.length; row += CHUNK) {
      Kernels.best().batchDot(-1, 1, means, 0, 0, ONES, 0, 0, rows, row);
    }
    return sums(rows, rows, CHUNK);
  }

  /** Each column's sum of products with rows that lie a step apart. */
  private double[] sums(double[] a, double[] b, int step) {
    double[] sums = new double[CHUNK];
    Kernels.best().batchDot(1, returns.numRows, a, 0, CHUNK, b, 0, step, sums, 0);
    return sums;
  }
}
