package org.vecgarch.model.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/**
 * A family of dynamics from a fit and a recursion. Its parameters come from {@link #fit}, by any
 * method, or are {@link #unknowns} for maximum likelihood, or both. Saving, forecasts, means,
 * distributions and studies follow.
 *
 * <p>Implement {@link Estimator} itself for an analytic gradient, several starts or a law of its
 * own.
 */
public abstract class SimpleModel implements Estimator {
  /** For subclasses. */
  protected SimpleModel() {}

  /**
   * The parameters that are estimated first, from returns less their mean, one day a row. By
   * default none.
   */
  protected List<Parameter> fit(DMatrixRMaj shocks, FitOptions options) {
    return List.of();
  }

  /** The scalar parameters that are then estimated by maximum likelihood. By default none. */
  protected List<Unknown> unknowns(int dimension, Specification specification) {
    return List.of();
  }

  /**
   * The state on the first day. It may use nothing but its argument, which is all that a model file
   * holds.
   */
  protected abstract Recursion start(SavedParameters parameters);

  /** The rate at which the slowest shock dies away. By default NaN, for not known. */
  protected double persistence(SavedParameters parameters) {
    return Double.NaN;
  }

  /**
   * Whether {@link Recursion#expect} gives later days' expected covariances exactly. By default
   * they are simulated.
   */
  protected boolean isLinear() {
    return false;
  }

  private Box box(SavedParameters saved) {
    return new Box(unknowns(saved.dimension(), saved.specification()));
  }

  private Fitted at(SavedParameters saved, double[] values) {
    List<String> names = box(saved).names();
    return new Fitted(
        saved.with(
            Stream.concat(
                    saved.all().stream().filter(other -> !names.contains(other.name())),
                    IntStream.range(0, values.length)
                        .mapToObj(k -> Parameter.of(names.get(k), values[k])))
                .toList()));
  }

  @Override
  public final Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    SavedParameters first =
        new SavedParameters(
            fit(shocks.copy(), options), Matrices.secondMoment(shocks), options.specification());
    Box box = box(first);
    if (box.unknowns().isEmpty()) {
      return new Estimate(new Fitted(first), true, Effort.NONE, List.of());
    }
    Solution found =
        box.minimise(
            values -> {
              Mahalanobis days = new Filter(at(first, values).start(), shocks).distances();
              return days.isDefined()
                  ? -Vectors.sum(days.logDensities(days.choose(LawChoice.of(options))))
                  : Double.POSITIVE_INFINITY;
            },
            box.starts(),
            shocks.numRows);
    return Estimate.of(at(first, found.point()), found);
  }

  @Override
  public final Dynamics restore(SavedParameters saved) {
    // A file also holds the mean's parameters and the law's.
    Fitted restored =
        new Fitted(saved.with(saved.all().stream().filter(Parameter::isOfDynamics).toList()));
    if (!box(saved).holds(restored.values())) {
      throw new InputException(
          "its parameters break the bound "
              + String.join(", ", restored.activeConstraints(List.of())));
    }
    return restored;
  }

  /** By differences, for the {@link #unknowns}. */
  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    Fitted fitted = (Fitted) model.dynamics();
    List<String> names = box(fitted.saved).names();
    if (names.isEmpty()) {
      return Estimator.super.standardErrors(model, shocks, options);
    }
    UnaryOperator<double[]> days =
        values -> new Filter(at(fitted.saved, values).start(), shocks).logDensities(model.law());
    return Information.obstacles(model, shocks.numRows, fitted.activeConstraints(model.assets()))
        .orElseGet(
            () ->
                Information.ofDensities(fitted.values(), days)
                    .errors(
                        names.stream().map(name -> new Information.Label(name, 0, 0, 1)).toList(),
                        "this model")
                    .and(
                        StandardErrors.note(
                            "The standard errors of %s take all other parameters as known."
                                .formatted(String.join(", ", names)))));
  }

  /** By default false, since its parameters may come from moments. */
  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return false;
  }

  private final class Fitted implements Dynamics {
    private final SavedParameters saved;

    Fitted(SavedParameters saved) {
      this.saved = saved;
    }

    double[] values() {
      return box(saved).names().stream().mapToDouble(saved::scalar).toArray();
    }

    @Override
    public Recursion start() {
      return SimpleModel.this.start(saved.with(saved.all()));
    }

    @Override
    public List<Parameter> parameters() {
      return saved.all();
    }

    @Override
    public int freeParameters() {
      return saved.all().stream()
          .mapToInt(
              parameter -> {
                DMatrixRMaj value = parameter.value();
                return value.numRows == value.numCols && MatrixFeatures_DDRM.isSymmetric(value)
                    ? Vech.length(value.numRows)
                    : value.getNumElements();
              })
          .sum();
    }

    @Override
    public double persistence() {
      return SimpleModel.this.persistence(saved);
    }

    @Override
    public Optional<DMatrixRMaj> stationaryCovariance() {
      return Optional.empty();
    }

    @Override
    public List<String> activeConstraints(List<String> assets) {
      return box(saved).activeConstraints(values());
    }

    @Override
    public Exactness exactness(Distribution law) {
      return isLinear() ? Exactness.ALL : Exactness.NONE;
    }
  }
}
