package org.vecgarch.model.internal.vec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Barrier;
import org.vecgarch.optim.internal.bregman.Constraint;
import org.vecgarch.optim.internal.bregman.PathScheme;

/**
 * Standardised returns, with the constraints on θ. The constraints are those of the paper's
 * Propositions 3.1 (positivity) and 3.2 (stationarity), with its bounds on B and c.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record VecProblem(DMatrixRMaj returns, double[] units, Theta layout, List<Constraint> constraints) {

  static VecProblem of(DMatrixRMaj shocks, VecSettings settings) {
    double[] units = VecDynamics.units(Matrices.secondMoment(shocks), settings);
    DMatrixRMaj returns = Matrices.divideColumns(shocks, units);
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
    return new VecProblem(returns, units, layout, constraints);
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
  double[] theta(VecDynamics dynamics) {
    VecDynamics own = dynamics.over(units);
    return layout.pack(own.shockLoading(), own.memoryLoading(), own.intercept());
  }

  VecDynamics dynamics(double[] theta) {
    return VecDynamics.of(
        layout.intercept(theta),
        layout.shockLoading(theta),
        layout.memoryLoading(theta),
        Matrices.secondMoment(returns));
  }

  /** The same in the data's units, from their own second moment. */
  VecDynamics dynamics(double[] theta, DMatrixRMaj first) {
    VecDynamics own = dynamics(theta).over(Arrays.stream(units).map(unit -> 1 / unit).toArray());
    return VecDynamics.of(own.intercept(), own.shockLoading(), own.memoryLoading(), first);
  }

  /** What minus the log-likelihood gains on the way back to the data's units. */
  double offset() {
    return returns.numRows * Arrays.stream(units).map(Math::log).sum();
  }
}
