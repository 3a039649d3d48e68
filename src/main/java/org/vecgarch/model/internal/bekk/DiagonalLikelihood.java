package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.internal.Sphere;

/** The scalar and diagonal BEKK likelihood, where each entry of H has a recursion of its own. */
final class DiagonalLikelihood implements Likelihood {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final BekkLayout layout;
  private final Vech vech;
  private final DMatrixRMaj returns;
  private final double[] outers;

  /** The outer products of the negative parts; empty in a symmetric form. */
  private final double[] falls;

  private final double[] first;

  DiagonalLikelihood(BekkLayout layout, DMatrixRMaj returns) {
    this.layout = layout;
    vech = layout.vech();
    this.returns = returns;
    outers = vech.outerRows(returns).data;
    falls =
        layout.form().isAsymmetric()
            ? vech.outerRows(AsymmetricDynamics.falls(returns)).data
            : new double[0];
    first = vech.vech(Matrices.secondMoment(returns));
  }

  @Override
  public Result at(double[] x, LawChoice tails, Density.Need need) {
    int length = vech.length();
    double[] a = CommonOps_DDRM.extractDiag(layout.a(x), null).data;
    double[] b = CommonOps_DDRM.extractDiag(layout.b(x), null).data;
    double[] intercept = layout.intercept(x);
    double[] shock = vech.outer(a);
    double[] memory = vech.outer(b);
    double[] g = CommonOps_DDRM.extractDiag(layout.g(x), null).data;
    double[] fall = vech.outer(g);
    double[] path = Arrays.copyOf(first, outers.length);
    for (int row = 0; row < path.length - length; row += length) {
      for (int k = 0; k < length; k++) {
        path[row + length + k] =
            intercept[k] + shock[k] * outers[row + k] + memory[k] * path[row + k];
      }
      for (int k = 0; k < length && falls.length > 0; k++) {
        path[row + length + k] += fall[k] * falls[row + k];
      }
    }
    Density density = Density.of(returns, Block.of(path, 0, returns.numRows, length), tails, need);
    return Likelihood.result(density, () -> gradient(x, a, b, g, path, density.slopes()));
  }

  private double[] gradient(
      double[] x, double[] a, double[] b, double[] g, double[] path, Block slopes) {
    int length = vech.length();
    double[] memory = vech.outer(b);
    double[] adjoint = new double[length];
    double[] inIntercept = new double[length];
    double[] inShock = new double[length];
    double[] inMemory = new double[length];
    double[] inFall = new double[length];
    for (int t = returns.numRows - 1; t > 0; t--) {
      int today = slopes.index(t, 0);
      int yesterday = (t - 1) * length;
      for (int k = 0; k < length; k++) {
        adjoint[k] = slopes.data()[today + k] + memory[k] * adjoint[k];
        inIntercept[k] += adjoint[k];
        inShock[k] += adjoint[k] * outers[yesterday + k];
        inMemory[k] += adjoint[k] * path[yesterday + k];
      }
      for (int k = 0; k < length && falls.length > 0; k++) {
        inFall[k] += adjoint[k] * falls[yesterday + k];
      }
    }
    return Vectors.concatenate(
        layout.interceptGradient(x, inIntercept, 0),
        inDiagonal(inShock, a),
        inDiagonal(inMemory, b),
        falls.length > 0 ? inDiagonal(inFall, g) : new double[0]);
  }

  private double[] inDiagonal(double[] inOuter, double[] diagonal) {
    double[] each = Vectors.scaled(2, Matrices.times(vech.vechAdjoint(inOuter, 0), diagonal));
    return layout.loadingSize() == 1 ? new double[] {Vectors.sum(each)} : each;
  }

  /**
   * Coordinates in which each asset's B, A and G/√2 are {@link Sphere} roots, which keeps it
   * stationary.
   */
  Likelihood.Chart stationary() {
    return new Likelihood.Chart() {
      @Override
      public double[] point(double[] angles) {
        return byAsset(angles, i -> stretched(Sphere.roots(own(angles, i)), ROOT_TWO));
      }

      @Override
      public double[] pullBack(double[] angles, double[] gradient) {
        return byAsset(
            gradient, i -> Sphere.fromRoots(own(angles, i), stretched(own(gradient, i), ROOT_TWO)));
      }
    };
  }

  /** The {@link #stationary} coordinates of a point whose loadings are not negative. */
  double[] angles(double[] x) {
    return byAsset(
        x,
        i ->
            Sphere.angles(
                Arrays.stream(stretched(own(x, i), 1 / ROOT_TWO))
                    .map(root -> root * root)
                    .toArray()));
  }

  /** With G's entry, if there is one, multiplied by a factor. */
  private static double[] stretched(double[] own, double factor) {
    return IntStream.range(0, own.length)
        .mapToDouble(k -> k == 2 ? factor * own[k] : own[k])
        .toArray();
  }

  /** Where an asset's B, A and any G are. */
  private int[] places(int i) {
    return IntStream.of(1, 0, 2)
        .limit(layout.form().loadings().size())
        .map(part -> vech.length() + part * layout.loadingSize() + i)
        .toArray();
  }

  private double[] own(double[] x, int i) {
    return Arrays.stream(places(i)).mapToDouble(k -> x[k]).toArray();
  }

  private double[] byAsset(double[] x, IntFunction<double[]> replacement) {
    double[] out = x.clone();
    for (int i = 0; i < layout.loadingSize(); i++) {
      double[] own = replacement.apply(i);
      int[] places = places(i);
      IntStream.range(0, own.length).forEach(k -> out[places[k]] = own[k]);
    }
    return out;
  }
}
