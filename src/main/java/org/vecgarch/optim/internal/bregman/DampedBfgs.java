package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.linalg.internal.Vectors;

/** BFGS updates with Powell's damping, kept as rank-one terms on top of a base model. */
final class DampedBfgs implements SymmetricMap {
  private static final double DAMPING = 0.2;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final List<double[]> added = new ArrayList<>();
  private final List<double[]> removed = new ArrayList<>();
  private SymmetricMap base = (scale, direction, out) -> Vectors.add(scale, direction, out);

  /** Replays the updates so far on another base. */
  void rebase(SymmetricMap model) {
    base = model;
    added.clear();
    removed.clear();
    for (int k = 0; k < steps.size(); k++) {
      apply(steps.get(k), changes.get(k));
    }
  }

  void update(double[] step, double[] gradientChange) {
    steps.add(step);
    changes.add(gradientChange);
    apply(step, gradientChange);
  }

  private void apply(double[] step, double[] gradientChange) {
    double[] image = times(step);
    double modelled = Vectors.dot(step, image);
    if (!(modelled > 1e-10 * Vectors.dot(step, base.times(step)))) {
      return; // Cancellation has eaten the curvature along this step.
    }
    double seen = Vectors.dot(step, gradientChange);
    double share = seen < DAMPING * modelled ? (1 - DAMPING) * modelled / (modelled - seen) : 1;
    double[] change = Vectors.plus(Vectors.scaled(share, gradientChange), 1 - share, image);
    added.add(Vectors.scaled(1 / Math.sqrt(Vectors.dot(step, change)), change));
    removed.add(Vectors.scaled(1 / Math.sqrt(modelled), image));
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    base.addTimes(scale, direction, out);
    for (int k = 0; k < added.size(); k++) {
      Vectors.add(scale * Vectors.dot(added.get(k), direction), added.get(k), out);
      Vectors.add(-scale * Vectors.dot(removed.get(k), direction), removed.get(k), out);
    }
  }
}
