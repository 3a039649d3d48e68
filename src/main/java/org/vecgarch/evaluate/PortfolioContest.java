package org.vecgarch.evaluate;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.Digest;
import org.vecgarch.linalg.Block;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;

/**
 * The paper's contest: how well each model's volatility explains random portfolios' absolute
 * returns.
 */
public final class PortfolioContest {
  /** Portfolios taken at a time, so that their paths stay in the cache. */
  private static final int CHUNK = 32;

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
    for (int first = 0; first < weights.numRows; first += CHUNK) {
      DMatrixRMaj chunk = Matrices.rows(weights, first, Math.min(first + CHUNK, weights.numRows));
      DMatrixRMaj quadratic = vech.outerRows(chunk);
      Arrays.setAll(quadratic.data, e -> quadratic.data[e] * vech.multiplicity(e % vech.length()));
      double[] proxies = Matrices.times(Block.of(returns), Block.of(chunk).transpose()).data;
      for (int e = 0; e < proxies.length; e++) {
        proxies[e] = Math.abs(proxies[e]);
      }
      double[] proxySquares = centre(proxies, chunk.numRows);
      for (int model = 0; model < paths.size(); model++) {
        double[] volatilities = Matrices.timesTransposed(paths.get(model), quadratic).data;
        for (int e = 0; e < volatilities.length; e++) {
          volatilities[e] = Math.sqrt(Math.abs(volatilities[e]));
        }
        double[] squares = centre(volatilities, chunk.numRows);
        double[] cross = products(volatilities, proxies, chunk.numRows);
        for (int p = 0; p < chunk.numRows; p++) {
          out.set(
              first + p,
              model,
              squares[p] > 0 ? cross[p] * cross[p] / (squares[p] * proxySquares[p]) : 0);
        }
      }
    }
    return out;
  }

  /** Takes each column's mean off, and returns the columns' sums of squares. */
  private static double[] centre(double[] rows, int width) {
    double[] means = new double[width];
    for (int row = 0; row < rows.length; row += width) {
      for (int p = 0; p < width; p++) {
        means[p] += rows[row + p];
      }
    }
    means = Vectors.scaled((double) width / rows.length, means);
    for (int row = 0; row < rows.length; row += width) {
      for (int p = 0; p < width; p++) {
        rows[row + p] -= means[p];
      }
    }
    return products(rows, rows, width);
  }

  private static double[] products(double[] a, double[] b, int width) {
    double[] sums = new double[width];
    for (int row = 0; row < a.length; row += width) {
      for (int p = 0; p < width; p++) {
        sums[p] += a[row + p] * b[row + p];
      }
    }
    return sums;
  }
}
