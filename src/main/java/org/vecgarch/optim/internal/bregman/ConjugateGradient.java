package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Preconditioned conjugate gradients, cut short at a tolerance, a step limit or negative curvature.
 */
final class ConjugateGradient {

  /**
   * An approximate solution.
   *
   * @param image the system times the solution
   * @param concave the direction without positive curvature that ended the search, if any
   * @param followed the directions before that
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Result(
      double[] solution, double[] image, Optional<Direction> concave, List<Direction> followed) {
    int steps() {
      return followed.size() + (convex() ? 0 : 1);
    }

    boolean convex() {
      return concave.isEmpty();
    }
  }

  /** One along which the residual falls, the system times it, and the product of the two. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Direction(double[] vector, double[] image, double curvature) {}

  private ConjugateGradient() {}

  static Result solve(
      SymmetricMap system,
      Consumer<double[]> preconditioner,
      double[] target,
      double tolerance,
      int maxSteps) {
    double[] solution = new double[target.length];
    double[] residual = target.clone();
    double[] direction = target.clone();
    preconditioner.accept(direction);
    double size = Vectors.dot(residual, direction);
    double firstSize = size;
    double gain = 0;
    List<Direction> followed = new ArrayList<>();
    Optional<Direction> concave = Optional.empty();
    while (size > 0) {
      Cancellation.check();

      double[] image = system.times(direction);
      double curvature = Vectors.dot(direction, image);
      Direction tried = new Direction(direction, image, curvature);
      if (!(curvature > 0)) {
        concave = Optional.of(tried);
        break;
      }
      followed.add(tried);
      Vectors.add(size / curvature, direction, solution);
      Vectors.add(-size / curvature, image, residual);
      gain += size * size / curvature;
      if (followed.size() == maxSteps) {
        break;
      }
      double[] smoothed = residual.clone();
      preconditioner.accept(smoothed);
      double next = Vectors.dot(residual, smoothed);
      // A stale preconditioner can inflate the first residual; the gain so far cannot mislead.
      if (next <= tolerance * tolerance * Math.min(firstSize, gain)) {
        break;
      }
      direction = Vectors.plus(smoothed, next / size, direction);
      size = next;
    }
    return new Result(solution, Vectors.plus(target, -1, residual), concave, followed);
  }
}
