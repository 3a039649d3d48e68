package org.vecgarch.optim.internal.bregman;

import java.util.List;

/** A feasible point, with the objective and the barrier around it. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
record Iterate(
    Barrier barrier, Objective.Point objective, double[] gradient, double[] barrierGradient) {

  static Iterate of(Barrier barrier, Objective.Point objective) {
    return new Iterate(barrier, objective, objective.gradient(), barrier.gradient());
  }

  static Iterate start(Objective objective, List<Constraint> constraints, double[] x) {
    Barrier barrier =
        Barrier.at(constraints, x)
            .orElseThrow(() -> new ArithmeticException("the starting point breaks a constraint"));
    Objective.Point point = objective.at(x);
    if (!Double.isFinite(point.value())) {
      throw new ArithmeticException("the objective is not finite at the starting point");
    }
    return of(barrier, point);
  }

  double[] point() {
    return barrier.point();
  }

  double value() {
    return objective.value();
  }
}
