package org.vecgarch.model.internal.vec;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Barrier;
import org.vecgarch.optim.internal.bregman.Constraint;
import org.vecgarch.optim.internal.bregman.PathScheme;

/**
 * Returns divided by their root mean square, with the constraints on θ. One common divisor leaves A
 * and B as they are, so fractions and per cent give the same fit. The constraints are those of the
 * paper's Propositions 3.1 (positivity) and 3.2 (stationarity), with its bounds on B and c.
 */
record VecProblem(DMatrixRMaj returns, double level, Theta layout, List<Constraint> constraints) {

  static VecProblem of(DMatrixRMaj shocks, VecSettings settings) {
    double level = Vectors.dot(shocks.data, shocks.data) / shocks.getNumElements();
    DMatrixRMaj returns = Matrices.scaled(1 / Math.sqrt(level), shocks);
    DMatrixRMaj moment = Matrices.secondMoment(returns);
    Theta layout = new Theta(Vech.of(shocks.numCols));
    VecSettings.Margins margins = settings.margins();
    // In the order of the paper's weights L1 to L6.
    List<Constraint> constraints =
        List.of(
            new NormBall(layout, margins.stationarity(), 0, layout.memoryOffset()),
            new SigmaCone(layout, 0, margins.shock()),
            new SigmaCone(layout, layout.memoryOffset(), margins.memory()),
            new NormBall(layout, margins.computability(), layout.memoryOffset()),
            new InterceptBound(layout, -margins.intercept() * Spectrum.of(moment).smallest(), 1),
            new InterceptBound(layout, settings.boundFactor() * Vectors.norm(moment.data), -1));
    return new VecProblem(returns, level, layout, constraints);
  }

  /**
   * Where the preconditioner is cut. Apart, A and [B | c] take a quarter of the work to factor and
   * half the memory, for half as many Hessian products again; that pays once the factor dominates.
   */
  static List<Integer> splits(int dimension) {
    return dimension < 7 ? List.of() : List.of(Vech.length(dimension) * Vech.length(dimension));
  }

  /**
   * Deep inside the constraints the regressors' columns hardly interact, and smaller blocks do
   * nearly as well. From ten assets on they pay for longer, even at twice the Hessian products.
   */
  static List<PathScheme.Stage> stages(int dimension) {
    if (splits(dimension).isEmpty()) {
      return List.of();
    }
    int length = Vech.length(dimension);
    PathScheme.Stage finest = stage(1.5, 6, length);
    return dimension < 10 ? List.of(finest) : List.of(finest, stage(0.05, 3, length));
  }

  /** Cuts each loading into some parts, between its columns. */
  private static PathScheme.Stage stage(double above, int parts, int length) {
    return new PathScheme.Stage(
        above, IntStream.range(1, 2 * parts).mapToObj(k -> k * length / parts * length).toList());
  }

  boolean isFeasible(double[] theta) {
    return Barrier.at(constraints, theta).isPresent();
  }

  /** The θ, in these units, of dynamics in the data's. */
  double[] theta(LinearDynamics dynamics) {
    return layout.pack(
        dynamics.shockLoading(),
        dynamics.memoryLoading(),
        Vectors.scaled(1 / level, dynamics.intercept()));
  }

  VecDynamics dynamics(double[] theta, DMatrixRMaj first) {
    return VecDynamics.of(
        Vectors.scaled(level, layout.intercept(theta)),
        layout.shockLoading(theta),
        layout.memoryLoading(theta),
        first);
  }

  /** What minus the log-likelihood gains on the way back to the data's units. */
  double offset() {
    return returns.getNumElements() * Math.log(level) / 2;
  }
}
