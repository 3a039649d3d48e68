package org.vecgarch.model.internal.shrunk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.internal.Differentiable;

/**
 * Minus the log-likelihood plus λ times each matrix's Burg divergence from the anchor's.
 *
 * <p>A matrix is R·Q·Q'·R', where R·R' is the anchor's and Q is lower triangular. Q's entries are
 * the coordinates, and the divergence is ‖Q‖² − 2·Σ log Q_ii − order. R is made of eigenvectors, so
 * the stiff directions are coordinates and scaling them is enough of a preconditioner.
 */
final class Shrinkage implements Likelihood.Chart {
  /** The multiples of λ for S_A, S_B and C: the data say least about B. */
  private static final double[] MULTIPLES = {2, 3, 1};

  private final Cones cones;
  private final List<DMatrixRMaj> roots = new ArrayList<>();
  private final List<Vech> triangles = new ArrayList<>();
  private final int[] offsets = new int[Cones.COUNT + 1];

  Shrinkage(Cones cones, List<DMatrixRMaj> anchor) {
    this.cones = cones;
    for (DMatrixRMaj matrix : anchor) {
      Spectrum spectrum = Spectrum.of(matrix);
      DMatrixRMaj root = spectrum.vectors();
      CommonOps_DDRM.multCols(
          root,
          Arrays.stream(spectrum.values()).map(value -> Math.sqrt(Math.max(value, 0))).toArray());
      offsets[roots.size() + 1] = offsets[roots.size()] + Vech.length(matrix.numRows);
      roots.add(root);
      triangles.add(Vech.of(matrix.numRows));
    }
  }

  /** The coordinates of the anchor itself. */
  double[] origin() {
    return Vectors.concatenate(
        triangles.stream()
            .map(vech -> vech.vech(CommonOps_DDRM.identity(vech.dimension())))
            .toArray(double[][]::new));
  }

  /** Returns R·Q. */
  private DMatrixRMaj factor(double[] x, int k) {
    Vech triangle = triangles.get(k);
    DMatrixRMaj q = new DMatrixRMaj(triangle.dimension(), triangle.dimension());
    for (int e = 0; e < triangle.length(); e++) {
      q.unsafe_set(triangle.row(e), triangle.column(e), x[offsets[k] + e]);
    }
    return Matrices.times(roots.get(k), q);
  }

  @Override
  public double[] point(double[] x) {
    return cones.theta(
        IntStream.range(0, roots.size())
            .mapToObj(k -> factor(x, k))
            .map(factor -> Matrices.timesTransposed(factor, factor))
            .toList());
  }

  @Override
  public double[] pullBack(double[] x, double[] gradient) {
    double[] out = new double[x.length];
    List<DMatrixRMaj> pulls = cones.pullBack(gradient);
    for (int k = 0; k < roots.size(); k++) {
      DMatrixRMaj inQ =
          Matrices.transposedTimes(roots.get(k), Matrices.times(pulls.get(k), factor(x, k)));
      System.arraycopy(
          Vectors.scaled(2, triangles.get(k).vech(inQ)),
          0,
          out,
          offsets[k],
          triangles.get(k).length());
    }
    return out;
  }

  /** Adds λ times the divergences to a function of θ. */
  Differentiable penalised(Differentiable inTheta, double strength) {
    Differentiable fit = Likelihood.through(inTheta, this);
    double[] origin = origin();
    return (x, gradient) -> {
      double value = fit.evaluate(x, gradient);
      for (int k = 0; k < Cones.COUNT; k++) {
        double weight = strength * MULTIPLES[k];
        for (int e = offsets[k]; e < offsets[k + 1]; e++) {
          boolean diagonal = origin[e] == 1;
          value += weight * (x[e] * x[e] - (diagonal ? 2 * Math.log(x[e]) + 1 : 0));
          gradient[e] += 2 * weight * (x[e] - (diagonal ? 1 / x[e] : 0));
        }
      }
      return value;
    };
  }
}
