package org.vecgarch.model;

import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;

/** A model's covariances for the days after its data ends. Steps count from 1. */
public final class Forecast {
  private final Model model;
  private final CovariancePath path;

  Forecast(Model model, CovariancePath path) {
    this.model = model;
    this.path = path;
  }

  public List<String> assets() {
    return model.assets();
  }

  public int horizon() {
    return path.days();
  }

  public DMatrixRMaj covariance(int step) {
    return path.covariance(Objects.checkIndex(step - 1, horizon()));
  }

  public DMatrixRMaj correlation(int step) {
    return Matrices.correlation(covariance(step));
  }

  public double[] volatilities(int step) {
    return Matrices.deviations(covariance(step));
  }

  /** The covariance of the log-returns summed over the whole horizon. */
  public DMatrixRMaj summedCovariance() {
    return Vech.of(path.dimension()).math(Matrices.columnSums(path.vechRows()));
  }

  /** The risk of the portfolio return w'z on one day, at a level such as 0.99. */
  public Risk risk(double[] weights, double level, int step) {
    return Risk.of(model, covariance(step), 1, weights, level);
  }

  /** The risk over the whole horizon, giving the summed return the one-day distribution's shape. */
  public Risk summedRisk(double[] weights, double level) {
    return Risk.of(model, summedCovariance(), horizon(), weights, level);
  }
}
