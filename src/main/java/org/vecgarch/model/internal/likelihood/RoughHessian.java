package org.vecgarch.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.FloatSeries;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.Density;
import org.vecgarch.optim.internal.bregman.SymmetricMap;

/**
 * The products of {@link LinearLikelihood}'s Hessian in single precision, which is enough to find a
 * step with. Not for sharing between threads.
 */
final class RoughHessian implements SymmetricMap {
  private final int length;
  private final FloatSeries regressors;
  private final FloatSeries nextAdjoints;
  private final FloatSeries pathChange;
  private final FloatSeries adjointChange;
  private final List<FloatSeries.Sum> slopeChanges = new ArrayList<>();
  private final Runnable forwards;
  private final Runnable backwards;

  /** The shocks leave out the last day; the path, the slopes and the adjoints have all. */
  RoughHessian(Block shocks, Block path, Density density, Block adjoints, DMatrixRMaj memory) {
    int days = path.rows();
    length = path.columns();
    regressors =
        new FloatSeries(2 * length + 1, days)
            .read(0, shocks, 1)
            .read(length, path.rowRange(0, days - 1), 1)
            .read(2 * length, new Block(new double[] {1}, 0, days - 1, 1, 0, 0), 1);
    nextAdjoints = new FloatSeries(length, days).read(0, adjoints.rowRange(1, days), 0);
    pathChange = new FloatSeries(length, days);
    adjointChange = new FloatSeries(length, days);
    forwards = pathChange.recursion(Matrices.transpose(memory), true, adjointChange);
    backwards = adjointChange.recursion(memory, false, pathChange);
    planSlopeChanges(density, days);
  }

  /**
   * With w = √κ·H⁻¹z and V = H⁻¹ − w w', a slope changes by ½ math* of −V·dH·V + (1 − 1/(ν +
   * n))·(w'·dH·w)·w w'.
   */
  private void planSlopeChanges(Density density, int days) {
    Block scores = density.weightedScores();
    int n = scores.columns();
    Vech vech = Vech.of(n);
    FloatSeries w = new FloatSeries(n, days).read(0, scores, 0);
    FloatSeries v = new FloatSeries(length, days).read(0, density.slopes(), 0);
    // Slopes hold half of each diagonal entry.
    for (int i = 0; i < n; i++) {
      v.scale(vech.position(i, i), 2);
    }
    FloatSeries row = new FloatSeries(n + 1, days);
    float[] quadratic = new FloatSeries(1, days).get(0);
    IntFunction<float[][]> change = i -> list(n, k -> pathChange.get(vech.position(i, k)));
    IntFunction<float[][]> slope = i -> list(n, k -> v.get(vech.position(i, k)));
    for (int i = 0; i < n; i++) {
      plan(row.get(i), 1, change.apply(i), list(n, w::get));
    }
    plan(
        quadratic,
        1 / (density.distribution().degreesOfFreedom() + n) - 1,
        list(n, row::get),
        list(n, w::get));
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        plan(row.get(k), 1, slope.apply(i), change.apply(k));
      }
      plan(row.get(n), 1, new float[][] {quadratic}, new float[][] {w.get(i)});
      for (int j = 0; j <= i; j++) {
        float[][] right = Arrays.copyOf(slope.apply(j), n + 1);
        right[n] = w.get(j);
        plan(
            adjointChange.get(vech.position(i, j)),
            i == j ? -0.5 : -1,
            list(n + 1, row::get),
            right);
      }
    }
  }

  private void plan(float[] out, double scale, float[][] left, float[][] right) {
    slopeChanges.add(new FloatSeries.Sum(out, (float) scale, left, right));
  }

  private static float[][] list(int count, IntFunction<float[]> series) {
    float[][] out = new float[count][];
    Arrays.setAll(out, series);
    return out;
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    pathChange.clear();
    pathChange.addProduct(regressors, Block.of(direction, 0, 2 * length + 1, length));
    forwards.run();
    pathChange.addInner(scale, nextAdjoints, Block.of(out, length * length, length, length));
    FloatSeries.apply(slopeChanges);
    adjointChange.addProduct(
        nextAdjoints, Block.of(direction, length * length, length, length).transpose());
    backwards.run();
    regressors.addInner(scale, adjointChange, Block.of(out, 0, 2 * length + 1, length));
  }
}
