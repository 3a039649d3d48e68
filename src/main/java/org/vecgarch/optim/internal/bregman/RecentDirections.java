package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.bregman.ConjugateGradient.Direction;

/**
 * The last directions of conjugate gradients, as limited-memory BFGS updates of a preconditioner
 * (Morales and Nocedal, 2000). They teach an old factor what has changed since it was made.
 */
final class RecentDirections {
  /** Older ones describe systems that are too different by now. */
  private static final int MEMORY = 24;

  private final List<Direction> directions = new ArrayList<>();

  void add(List<Direction> more) {
    directions.addAll(more);
    directions.subList(0, Math.max(0, directions.size() - MEMORY)).clear();
  }

  void clear() {
    directions.clear();
  }

  /** Applies the updated inverse in place, by the two-loop recursion. */
  void solve(Consumer<double[]> base, double[] x) {
    double[] shares = new double[directions.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Direction pair = directions.get(k);
      shares[k] = Vectors.dot(pair.vector(), x) / pair.curvature();
      Vectors.add(-shares[k], pair.image(), x);
    }
    base.accept(x);
    for (int k = 0; k < shares.length; k++) {
      Direction pair = directions.get(k);
      Vectors.add(shares[k] - Vectors.dot(pair.image(), x) / pair.curvature(), pair.vector(), x);
    }
  }
}
