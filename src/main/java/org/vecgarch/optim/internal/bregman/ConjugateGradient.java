package org.vecgarch.optim.internal.bregman;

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
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Result(double[] solution, double[] image, Optional<Direction> concave, int steps) {
    boolean convex() {
      return concave.isEmpty();
    }
  }

  /** One along which the residual falls, and the system times it. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Direction(double[] vector, double[] image) {}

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
    int steps = 0;
    Optional<Direction> concave = Optional.empty();
    while (size > 0) {
      Cancellation.check();
      steps++;
      double[] image = system.times(direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        concave = Optional.of(new Direction(direction, image));
        break;
      }
      Vectors.add(size / curvature, direction, solution);
      Vectors.add(-size / curvature, image, residual);
      gain += size * size / curvature;
      if (steps == maxSteps) {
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
    return new Result(solution, Vectors.plus(target, -1, residual), concave, steps);
  }
}
