package org.vecgarch.optim.internal.bregman;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The paper's local model 4.6: ⟨g, s⟩ + ½ s'Ms + Σ (L_i/2)·D_B(X_i(θ + s), X_i(θ)) over the
 * constraint matrices X_i.
 *
 * <p>Where X_i is affine, Burg's divergence (4.3) is the Bregman divergence of −log det X_i. Where
 * X_i is quadratic it is smaller by half the constraint's bend along s.
 */
final class BurgModel {
  private static final int MOST_NEWTON_STEPS = 40;
  private static final int MOST_HALVINGS = 50;

  private final Iterate centre;
  private final double[] weights;
  private final SymmetricForm curvature;
  private final FormSum quadratic = new FormSum();
  private final double[] linear;
  private int factorisations;

  /** {@code weights} holds L_i/2. */
  BurgModel(Iterate centre, SymmetricForm curvature, double[] weights) {
    this.centre = centre;
    this.weights = weights;
    this.curvature = curvature;
    quadratic.add(1, curvature);
    linear = centre.gradient().clone();
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      centre.barrier().part(i).addGradient(-weight, linear);
      centre.barrier().part(i).bend().ifPresent(bend -> quadratic.add(-weight, bend));
    }
  }

  int factorisations() {
    return factorisations;
  }

  double value(Barrier at) {
    double[] step = Vectors.plus(at.point(), -1, centre.point());
    double sum = Vectors.dot(linear, step) + Vectors.dot(step, quadratic.times(step)) / 2;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (at.value(i) - centre.barrier().value(i));
    }
    return sum;
  }

  /** Newton–Raphson, halving each step until it is feasible and lowers the model. */
  Barrier minimise(BlockSolver workspace) {
    Barrier at = centre.barrier();
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double[] gradient =
          Vectors.plus(linear, 1, quadratic.times(Vectors.plus(at.point(), -1, centre.point())));
      for (int i = 0; i < weights.length; i++) {
        at.part(i).addGradient(weights[i], gradient);
      }
      double[] newton = gradient.clone();
      factor(at, workspace).accept(newton);
      double value = value(at);
      Optional<Barrier> next = halve(at, newton, value);
      at = next.orElse(at);
      if (next.isEmpty() || Vectors.dot(gradient, newton) < 1e-6 * Math.abs(value) + 1e-12) {
        break;
      }
    }
    return at;
  }

  private Optional<Barrier> halve(Barrier from, double[] newton, double value) {
    return IntStream.range(0, MOST_HALVINGS)
        .mapToObj(k -> from.moved(-Math.scalb(1.0, -k), newton))
        .flatMap(Optional::stream)
        .filter(there -> value(there) < value)
        .findFirst();
  }

  /** Leaves the bends out where they make the Hessian indefinite. */
  private Consumer<double[]> factor(Barrier at, BlockSolver workspace) {
    FormSum barriers = new FormSum();
    for (int i = 0; i < weights.length; i++) {
      barriers.add(weights[i], at.part(i));
    }
    factorisations++;
    return workspace
        .tryFactor(new FormSum().add(1, quadratic).add(1, barriers), 0)
        .orElseGet(() -> workspace.factor(barriers.add(1, curvature)));
  }
}
