package org.vecgarch.optim.internal.bregman;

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
   * @param convex whether every direction tried had positive curvature
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Result(double[] solution, double[] image, boolean convex, int steps) {}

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
    boolean convex = true;
    while (size > 0) {
      Cancellation.check();
      steps++;
      double[] image = system.times(direction);
      double curvature = Vectors.dot(direction, image);
      convex = curvature > 0;
      if (!convex) {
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
    return new Result(solution, Vectors.plus(target, -1, residual), convex, steps);
  }
}
