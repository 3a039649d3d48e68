package org.vecgarch.study.internal.config;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.SavedParameters;

/**
 * What a study can ask of a user's function, as of any family. The function itself does its
 * fitting.
 */
enum FunctionFamily implements Estimator {
  ANY;

  @Override
  public String id() {
    return FunctionEntry.KEY;
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    throw new InputException("a function gives covariances, and no model to draw from");
  }

  @Override
  public Dynamics restore(SavedParameters parameters) {
    throw new InputException("a function's covariances do not follow from its estimates");
  }

  /** The memory of its path on the way from the worker. Its time is measured. */
  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    return new Cost(0, 40.0 * days * dimension * dimension);
  }

  @Override
  public int fewestDays(int dimension) {
    return Panel.FEWEST_DAYS;
  }
}
