package org.vecgarch.optim.internal.bregman;

import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The function of a step s that the path scheme minimises: ⟨g, s⟩ + ½ s'Ms + μ·(φ(θ + s) − φ(θ)) +
 * (L/2)·D_φ(θ + s, θ).
 *
 * <p>It is the paper's local model 4.20 with the barrier term added. It is searched along the arc
 * t·d + t²·e. The Newton direction d alone runs into the curved boundary after a short way; the
 * second-order term e bends the step along it.
 */
final class LocalModel {

  private static final int MOST_STEPS = 50;
  private static final double BEND_TOLERANCE = 0.3;
  private static final int MOST_BEND_STEPS = 2;

  /** A step with a smaller squared length in the barrier's metric does not feel the boundary. */
  private static final double SHORT = 0.3;

  private static final double BACKTRACK = 0.7;
  private static final double LONGEST = 4;

  /** A feasible step, and the change in the model there. */
  record Trial(Barrier barrier, double length, double predicted) {}

  private final Iterate here;
  private final double mu;
  private final double penalty;
  private final double fall;
  private final double weight;
  private final SymmetricMap system;
  private final Consumer<double[]> preconditioner;
  private final ConjugateGradient.Result newton;
  private final double decrement;
  private int products;

  /**
   * Finds the Newton direction. {@code fall} is how far μ has just fallen: keeping the old μ in the
   * Hessian for one step makes that step the tangent to the central path.
   */
  LocalModel(
      Iterate here,
      SymmetricMap curvature,
      double mu,
      double penalty,
      double fall,
      Consumer<double[]> preconditioner,
      double tolerance) {
    this.here = here;
    this.mu = mu;
    this.penalty = penalty;
    this.fall = fall;
    this.preconditioner = preconditioner;
    weight = mu + fall + penalty / 2;
    system =
        (scale, direction, out) -> {
          curvature.addTimes(scale, direction, out);
          here.barrier().addTimes(scale * weight, direction, out);
        };
    double[] descent =
        Vectors.plus(Vectors.scaled(-1, here.gradient()), -mu, here.barrierGradient());
    // The further the tangent step goes, the less slack is left for its errors.
    double allowed = Math.min(tolerance, 0.3 * mu / (mu + fall));
    newton = toEdge(ConjugateGradient.solve(system, preconditioner, descent, allowed, MOST_STEPS));
    products = newton.steps();
    decrement = Vectors.dot(descent, newton.solution());
  }

  /**
   * As in Steihaug's method, a direction of negative curvature is followed to the edge of the
   * barrier's unit ellipsoid.
   */
  private ConjugateGradient.Result toEdge(ConjugateGradient.Result found) {
    return found
        .concave()
        .map(
            concave -> {
              double length =
                  1
                      / Math.sqrt(
                          Vectors.dot(concave.vector(), here.barrier().times(concave.vector())));
              return new ConjugateGradient.Result(
                  Vectors.plus(found.solution(), length, concave.vector()),
                  Vectors.plus(found.image(), length, concave.image()),
                  found.concave(),
                  found.followed());
            })
        .orElse(found);
  }

  boolean isConvex() {
    return newton.convex();
  }

  ConjugateGradient.Result newton() {
    return newton;
  }

  /** Whether conjugate gradients were stopped before they met their tolerance. */
  boolean isCutShort() {
    return newton.steps() == MOST_STEPS;
  }

  int products() {
    return products;
  }

  /** The squared Newton decrement: twice the fall that the direction promises. */
  double decrement() {
    return decrement;
  }

  /** The best step found along the arc, or nothing if the model falls nowhere on it. */
  Optional<Trial> search(boolean bent) {
    Arc arc = new Arc(bent);
    Optional<Trial> best = Optional.empty();
    for (double t = 1; t > 1e-10; t *= BACKTRACK) {
      Optional<Trial> trial = arc.at(t);
      if (best.isPresent() && !improves(trial, best)) {
        break;
      }
      best = trial.filter(found -> found.predicted < 0);
      if (t == 1 && best.isPresent() && best.get().predicted < -0.4 * decrement) {
        break;
      }
    }
    if (fall == 0 && best.isPresent() && best.get().length == 1) {
      for (double t = 1 / BACKTRACK; t < LONGEST; t /= BACKTRACK) {
        Optional<Trial> trial = arc.at(t);
        if (!improves(trial, best)) {
          break;
        }
        best = trial;
      }
    }
    return best;
  }

  private static boolean improves(Optional<Trial> trial, Optional<Trial> best) {
    return trial.isPresent() && trial.get().predicted < best.orElseThrow().predicted;
  }

  private final class Arc {
    private final double[] direction = newton.solution();
    private final double[] curved;
    private double[] bend = new double[direction.length];
    private double bendCurvature;

    Arc(boolean bent) {
      double[] stiffness = here.barrier().times(direction);
      curved = Vectors.plus(newton.image(), -weight, stiffness);
      double size = Vectors.dot(direction, stiffness);
      if (bent && size > SHORT) {
        findBend(stiffness, size);
      }
    }

    /**
     * Chebyshev's correction, with the barrier's third derivative from differences of gradients.
     */
    private void findBend(double[] stiffness, double size) {
      double spacing = 0.03 / Math.sqrt(size);
      Optional<Barrier> ahead = here.barrier().moved(spacing, direction);
      Optional<Barrier> behind = here.barrier().moved(-spacing, direction);
      if (ahead.isEmpty() || behind.isEmpty()) {
        return;
      }
      double[] third = Vectors.plus(ahead.get().gradient(), 1, behind.get().gradient());
      Vectors.add(-2, here.barrierGradient(), third);
      double[] target =
          Vectors.plus(Vectors.scaled(fall, stiffness), -weight / (2 * spacing * spacing), third);
      ConjugateGradient.Result found =
          ConjugateGradient.solve(system, preconditioner, target, BEND_TOLERANCE, MOST_BEND_STEPS);
      products += found.steps();
      double bendSize = Vectors.dot(found.solution(), here.barrier().times(found.solution()));
      // A correction much longer than the step that it corrects is outside the expansion's reach.
      if (found.convex() && bendSize <= 4 * size) {
        bend = found.solution();
        bendCurvature = Vectors.dot(bend, found.image()) - weight * bendSize;
      }
    }

    Optional<Trial> at(double t) {
      double[] step = Vectors.plus(Vectors.scaled(t, direction), t * t, bend);
      return here.barrier()
          .moved(1, step)
          .map(
              there -> {
                double rise = there.value() - here.barrier().value();
                double divergence = rise - Vectors.dot(here.barrierGradient(), step);
                double quadratic =
                    Vectors.dot(curved, direction)
                        + t * (2 * Vectors.dot(curved, bend) + t * bendCurvature);
                return new Trial(
                    there,
                    t,
                    Vectors.dot(here.gradient(), step)
                        + t * t * quadratic / 2
                        + mu * rise
                        + penalty / 2 * divergence);
              });
    }
  }
}
