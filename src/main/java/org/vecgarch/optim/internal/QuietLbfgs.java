package org.vecgarch.optim.internal;

import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.LBFGS;
import breeze.optimize.LineSearch$;
import breeze.optimize.StepSizeUnderflow;
import breeze.optimize.StrongWolfeLineSearch;
import breeze.util.LazyLogger;
import org.slf4j.helpers.NOPLogger;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.BreezeBridge.Coordinates;

/**
 * Breeze's L-BFGS without its log. It reports a step that it takes back as an error, which would
 * land in the caller's output.
 */
final class QuietLbfgs extends LBFGS<Coordinates> {
  private static final long serialVersionUID = 1L;
  private static final LazyLogger SILENT = new LazyLogger(NOPLogger.NOP_LOGGER);
  private static final int SEARCH_STEPS = 10;
  private static final double SMALLEST_GAIN = 1e-10;

  QuietLbfgs(int memory) {
    super(-1, memory, 0, BreezeBridge.SPACE);
  }

  @Override
  public LazyLogger logger() {
    return SILENT;
  }

  /** As Breeze's own, whose line search has a log of its own. */
  @Override
  public double determineStepSize(
      FirstOrderMinimizer.State<Coordinates, Object, LBFGS.ApproximateInverseHessian<Coordinates>>
          state,
      DiffFunction<Coordinates> function,
      Coordinates direction) {
    StrongWolfeLineSearch search = new StrongWolfeLineSearch(SEARCH_STEPS, SEARCH_STEPS);
    search.breeze$util$SerializableLogging$$_the_logger_$eq(SILENT);
    double step =
        search.minimize(
            LineSearch$.MODULE$.functionFromSearchDirection(
                function, state.x(), direction, BreezeBridge.SPACE),
            state.iter() == 0 ? 1 / Vectors.norm(direction.values) : 1);
    if (step * Vectors.norm(state.grad().values) < SMALLEST_GAIN) {
      throw new StepSizeUnderflow();
    }
    return step;
  }
}
