package org.vecgarch.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;

/** How a model's conditional covariance moves: one family's fitted parameters. Immutable. */
public interface Dynamics {
  /** The state on the first day. */
  Recursion start();

  /** All that {@link Estimator#restore} needs, beside the second moment and the specification. */
  List<Parameter> parameters();

  /**
   * The law of the shocks, in a family that fits it along with the dynamics. Otherwise the chosen
   * distribution is fitted to their path.
   */
  default Optional<Law> law() {
    return Optional.empty();
  }

  /**
   * The same dynamics with the values of their regressors, where the first day is {@code firstRow}.
   * A row that the regressors lack, and every row before this is called, has the sample's means.
   */
  default Dynamics on(Regressors regressors, int firstRow) {
    return this;
  }

  /** How many numbers were estimated, for information criteria. */
  int freeParameters();

  /** The rate at which the slowest shock dies away in forecasts; 1 if it never does. */
  double persistence();

  /** The same for each of its parts, by name, if it has several. */
  default Map<String, Double> persistences() {
    return Map.of();
  }

  /**
   * Whether a prior pulled it away from the likelihood's maximum, so that its parameters were not
   * all free.
   */
  default boolean hasPrior() {
    return false;
  }

  /** The covariance that long-horizon forecasts reach, if they reach one. */
  Optional<DMatrixRMaj> stationaryCovariance();

  /** In words, the constraints that the parameters rest on. */
  default List<String> activeConstraints(List<String> assets) {
    return List.of();
  }

  /** What the user should know of the estimate, as clauses. */
  default List<String> notes(List<String> assets) {
    return List.of();
  }

  /** Whether it has a leverage effect: a variance responds to the sign of a shock. */
  default boolean isAsymmetric() {
    return false;
  }

  /**
   * The eigenvalues of those of its matrices whose rank tells how many parameters are free, by name
   * and the largest first.
   */
  default Map<String, double[]> spectra() {
    return Map.of();
  }

  /** Whether it has parameters by which one asset's shock moves another's variance. */
  default boolean hasSpillover() {
    return false;
  }

  /** False if it takes the assets as uncorrelated. */
  default boolean hasCorrelations() {
    return true;
  }

  /**
   * False if its response to a shock beyond all that it was fitted to could be of any size. A model
   * then bounds such shocks.
   */
  default boolean extrapolates() {
    return true;
  }

  /** False if a day that is known only by its moments does not move it as such shocks would. */
  default boolean followsMoments() {
    return true;
  }

  /** The names of the series that have a margin each: the assets, or else factors. */
  default List<String> seriesNames(List<String> assets) {
    return assets;
  }

  /**
   * How much of a later day's expected covariance {@link Recursion#expect} gets exactly. The rest
   * is simulated.
   */
  enum Exactness {
    NONE,
    VARIANCES,
    ALL
  }

  /** Under this law. By default nothing is exact. */
  default Exactness exactness(Distribution law) {
    return Exactness.NONE;
  }
}
