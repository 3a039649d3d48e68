package org.vecgarch.model.bekk;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Block;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.Tails;
import org.vecgarch.optim.Sphere;

/** The scalar and diagonal BEKK likelihood, where each entry of H has a recursion of its own. */
final class DiagonalLikelihood implements Likelihood {
  private final BekkLayout layout;
  private final Vech vech;
  private final DMatrixRMaj returns;
  private final double[] outers;
  private final double[] first;

  DiagonalLikelihood(BekkLayout layout, DMatrixRMaj returns) {
    this.layout = layout;
    vech = layout.vech();
    this.returns = returns;
    outers = vech.outerRows(returns).data;
    first = vech.vech(Matrices.secondMoment(returns));
  }

  @Override
  public Result at(double[] x, Tails tails, Density.Need need) {
    int length = vech.length();
    double[] a = CommonOps_DDRM.extractDiag(layout.a(x), null).data;
    double[] b = CommonOps_DDRM.extractDiag(layout.b(x), null).data;
    double[] intercept = layout.intercept(x);
    double[] shock = vech.outer(a);
    double[] memory = vech.outer(b);
    double[] path = Arrays.copyOf(first, outers.length);
    for (int row = 0; row < path.length - length; row += length) {
      for (int k = 0; k < length; k++) {
        path[row + length + k] =
            intercept[k] + shock[k] * outers[row + k] + memory[k] * path[row + k];
      }
    }
    Density density = Density.of(returns, Block.of(path, 0, returns.numRows, length), tails, need);
    return Likelihood.result(density, () -> gradient(x, a, b, path, density.slopes()));
  }

  private double[] gradient(double[] x, double[] a, double[] b, double[] path, Block slopes) {
    int length = vech.length();
    double[] memory = vech.outer(b);
    double[] adjoint = new double[length];
    double[] inIntercept = new double[length];
    double[] inShock = new double[length];
    double[] inMemory = new double[length];
    for (int t = returns.numRows - 1; t > 0; t--) {
      int today = slopes.index(t, 0);
      int yesterday = (t - 1) * length;
      for (int k = 0; k < length; k++) {
        adjoint[k] = slopes.data()[today + k] + memory[k] * adjoint[k];
        inIntercept[k] += adjoint[k];
        inShock[k] += adjoint[k] * outers[yesterday + k];
        inMemory[k] += adjoint[k] * path[yesterday + k];
      }
    }
    return Vectors.concatenate(
        layout.interceptGradient(x, inIntercept, 0),
        inDiagonal(inShock, a),
        inDiagonal(inMemory, b));
  }

  private double[] inDiagonal(double[] inOuter, double[] diagonal) {
    double[] each = Vectors.scaled(2, Matrices.times(vech.vechAdjoint(inOuter, 0), diagonal));
    return layout.loadingSize() == 1 ? new double[] {Vectors.sum(each)} : each;
  }

  /**
   * Coordinates in which each asset's (B, A) are {@link Sphere} roots, which keeps it stationary.
   */
  Chart stationary() {
    return new Chart() {
      @Override
      public double[] point(double[] angles) {
        return byPairs(angles, i -> Sphere.roots(pair(angles, i)));
      }

      @Override
      public double[] pullBack(double[] angles, double[] gradient) {
        return byPairs(gradient, i -> Sphere.fromRoots(pair(angles, i), pair(gradient, i)));
      }
    };
  }

  /** The {@link #stationary} coordinates of a point whose loadings are not negative. */
  double[] angles(double[] x) {
    return byPairs(
        x, i -> Sphere.angles(Arrays.stream(pair(x, i)).map(root -> root * root).toArray()));
  }

  private double[] pair(double[] x, int i) {
    return new double[] {x[vech.length() + layout.loadingSize() + i], x[vech.length() + i]};
  }

  private double[] byPairs(double[] x, IntFunction<double[]> replacement) {
    double[] out = x.clone();
    for (int i = 0; i < layout.loadingSize(); i++) {
      double[] pair = replacement.apply(i);
      out[vech.length() + layout.loadingSize() + i] = pair[0];
      out[vech.length() + i] = pair[1];
    }
    return out;
  }
}
