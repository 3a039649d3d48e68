package org.vecgarch.model.internal.vec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.bregman.Objective;
import org.vecgarch.optim.internal.bregman.PaperScheme;
import org.vecgarch.optim.internal.bregman.PathScheme;
import org.vecgarch.optim.internal.bregman.Trail;

/** The search for the VEC's optimum from one start, or from each that it stands for. */
final class VecSearch {
  /** The most log-likelihood that the barrier may cost at the end of the path. */
  private static final double GAP = 0.01;

  /** Small models go on to this μ, which costs little and sets their estimates to five digits. */
  private static final double LAST_MU = 5e-5;

  private final VecProblem problem;
  private final DMatrixRMaj shocks;
  private final FitOptions options;
  private final Objective objective;
  private final Trail trail = new Trail();
  private final Map<String, StartingPoint> points = new HashMap<>();

  VecSearch(VecProblem problem, DMatrixRMaj shocks, FitOptions options) {
    this.problem = problem;
    this.shocks = shocks;
    this.options = options;
    objective = new VecObjective(problem.returns(), LawChoice.of(options));
  }

  /** Where each start ended. It breaks down only if every start does. */
  List<Solution> all() {
    // The paper's schemes have no μ, so those parts would repeat one start.
    List<Start> starts =
        options.start().equals(Start.AUTO) && options.vec().scheme() != VecSettings.Scheme.PATH
            ? List.of(Start.of("ewma"), Start.INTERIOR)
            : VecStarts.parts(options.start());
    List<Solution> found = new ArrayList<>();
    for (int k = 0; k < starts.size(); k++) {
      Start start = starts.get(k);
      try {
        found.add(Progress.inTurn(k, starts.size(), () -> from(start)));
      } catch (ArithmeticException e) {
        if (found.isEmpty() && k == starts.size() - 1) {
          throw e;
        }
      }
    }
    return found;
  }

  private Solution from(Start start) {
    VecSettings settings = options.vec();
    StartingPoint point = StartingPoint.of(problem, shocks, options.withStart(start), points);
    int n = shocks.numCols;
    double gap = Math.min(GAP, LAST_MU * 3 * n * (n + 1));
    Solution solution =
        settings.scheme() == VecSettings.Scheme.PATH
            ? PathScheme.minimise(
                objective,
                problem.constraints(),
                point.theta(),
                new PathScheme.Settings(
                    point.firstMu(),
                    gap,
                    settings.maxSteps(),
                    VecProblem.splits(n),
                    VecProblem.stages(n)),
                trail)
            : PaperScheme.minimise(
                objective,
                problem.constraints(),
                point.theta(),
                new PaperScheme.Settings(
                    settings.scheme() == VecSettings.Scheme.PAPER,
                    settings.weights(),
                    settings.tolerance(),
                    settings.maxSteps()));
    // As in the paper, only gradients of the likelihood count as calls.
    return new Solution(
        solution.point(),
        solution.value(),
        solution.converged(),
        solution.effort().plus(new Effort(0, 0, point.effort().factorisations())),
        solution.steps());
  }
}
