package org.vecgarch.model.internal.vec;

import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.PanelMatrix;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.optim.internal.bregman.Barrier;
import org.vecgarch.optim.internal.bregman.FormSum;
import org.vecgarch.optim.internal.bregman.Objective;
import org.vecgarch.optim.internal.bregman.SymmetricForm;
import org.vecgarch.optim.internal.bregman.SymmetricMap;

/** Opens the VEC fit's inner steps to the benchmark, at the interior starting point. */
public final class VecKernels {
  private final Objective objective;
  private final double[] theta;
  private final SymmetricMap hessian;
  private final SymmetricForm system;

  public VecKernels(Panel panel) {
    VecProblem problem = VecProblem.of(panel.returns(), VecSettings.standard());
    objective = new VecObjective(problem.returns(), LawChoice.NORMAL);
    theta = StartingPoint.interior(problem);
    hessian = objective.at(theta).hessian(Objective.Precision.SINGLE);
    system =
        new FormSum()
            .add(1, objective.at(theta).approximateHessian())
            .add(1, Barrier.at(problem.constraints(), theta).orElseThrow());
  }

  public double[] gradient() {
    return objective.at(theta).gradient();
  }

  public double[] hessianProduct() {
    return hessian.times(theta);
  }

  public PanelMatrix assemble(PanelMatrix matrix) {
    matrix.assemble(0, strip -> system.addEntries(1, strip));
    return matrix;
  }
}
