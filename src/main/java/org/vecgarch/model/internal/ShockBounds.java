package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Recursion;

/**
 * What a fit has seen of each asset's shocks, for dynamics that do not {@link Dynamics#extrapolates
 * extrapolate}. A larger shock counts at the largest size seen, and lifts no variance above its own
 * square. Any other may also reach the highest variance seen. So the bounds change nothing in the
 * sample, but for what follows its last day.
 *
 * @param sizes a row of the largest falls and one of rises, in volatilities, then one of the
 *     highest volatilities
 */
public record ShockBounds(DMatrixRMaj sizes) {
  public static final int ROWS = 3;

  private static final int HIGHEST = 2;

  /** Any fit is trusted with shocks up to this size. */
  private static final double LEAST = 4;

  private static final double ROUNDING = 1 + 1e-9;
  private static final double SHRINKING = 0.85;
  private static final int MOST_SHRINKINGS = 20;

  /** Empty for dynamics that need none. */
  public static Optional<ShockBounds> fit(Dynamics dynamics, DMatrixRMaj shocks) {
    if (dynamics.extrapolates()) {
      return Optional.empty();
    }
    DMatrixRMaj volatilities = new Filter(dynamics.start(), shocks).volatilities();
    DMatrixRMaj sizes = new DMatrixRMaj(ROWS, shocks.numCols);
    Arrays.fill(sizes.data, 0, HIGHEST * shocks.numCols, LEAST);
    for (int e = 0; e < shocks.data.length; e++) {
      int i = e % shocks.numCols;
      int side = side(shocks.data[e]);
      double size = ROUNDING * Math.abs(shocks.data[e]) / volatilities.data[e];
      if (e < shocks.data.length - shocks.numCols && size > sizes.get(side, i)) {
        sizes.set(side, i, size);
      }
      sizes.set(HIGHEST, i, Math.max(sizes.get(HIGHEST, i), ROUNDING * volatilities.data[e]));
    }
    return Optional.of(new ShockBounds(sizes));
  }

  private static int side(double shock) {
    return shock < 0 ? 0 : 1;
  }

  public Recursion around(Recursion inner) {
    return new Bounded(inner);
  }

  private final class Bounded implements Recursion {
    private final Vech vech = Vech.of(sizes.numCols);
    private Recursion inner;

    /** Today's, which a copy of the state would forget; empty if none were given. */
    private double[] measures = {};

    Bounded(Recursion inner) {
      this.inner = inner;
    }

    private void move(double[] shock, BiConsumer<Recursion, double[]> step) {
      double[] today = vech.deviations(inner.covariance());
      double[] used = new double[shock.length];
      Arrays.setAll(
          used,
          i ->
              Math.copySign(
                  Math.min(Math.abs(shock[i]), sizes.get(side(shock[i]), i) * today[i]), shock[i]));
      Recursion next = inner;
      boolean changed = true;
      for (int round = 0; changed && round <= MOST_SHRINKINGS; round++) {
        next = inner.copy();
        if (measures.length > 0) {
          next.measure(measures);
        }
        step.accept(next, used);
        double[] tomorrow = vech.deviations(next.covariance());
        changed = false;
        for (int i = 0; i < used.length; i++) {

          boolean beyond = Math.abs(shock[i]) > sizes.get(side(shock[i]), i) * today[i];
          boolean calms = round == 0 && beyond && tomorrow[i] < today[i];
          boolean soars =
              tomorrow[i]
                  > Math.max(
                      beyond ? 0 : sizes.get(HIGHEST, i), Math.max(today[i], Math.abs(shock[i])));
          // Where shocks of its sign calm the variance, one so vast counts as of the other.
          used[i] *= calms ? -1 : soars ? SHRINKING : 1;
          changed |= calms || soars;
        }
      }
      inner = next;
      measures = new double[0];
    }

    @Override
    public double[] covariance() {
      return inner.covariance();
    }

    @Override
    public void observe(double[] shock) {
      move(shock, Recursion::observe);
    }

    @Override
    public void observe(double[] mean, double[] covariance) {
      move(mean, (next, used) -> next.observe(used, covariance));
    }

    @Override
    public void expect(double[] outer) {
      inner.expect(outer);
    }

    @Override
    public void measure(double[] variances) {
      measures = variances;
    }

    @Override
    public double[] later(int days, double[] ofPaths) {
      return inner.later(days, ofPaths);
    }

    @Override
    public Recursion copy() {
      return new Bounded(inner.copy());
    }
  }
}
