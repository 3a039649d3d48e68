package org.vecgarch.model.internal.shrunk;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.vec.VecDynamics;

/**
 * A VEC from the wider cone.
 *
 * @param strength the λ that was chosen
 */
record ShrunkDynamics(VecDynamics vec, double strength) implements LinearDynamics {

  @Override
  public double[] intercept() {
    return vec.intercept();
  }

  @Override
  public DMatrixRMaj shockLoading() {
    return vec.shockLoading();
  }

  @Override
  public DMatrixRMaj memoryLoading() {
    return vec.memoryLoading();
  }

  @Override
  public Recursion start() {
    return vec.start();
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(vec.parameters().stream(), Stream.of(Parameter.of("lambda", strength)))
        .toList();
  }

  @Override
  public int freeParameters() {
    return vec.freeParameters();
  }

  @Override
  public boolean hasPrior() {
    return true;
  }

  @Override
  public boolean hasSpillover() {
    return vec.hasSpillover();
  }
}
