package org.vecgarch.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;

/**
 * The curvature of a likelihood at its maximum and each day's score: T·A and the rows whose outer
 * products add up to T·B in the paper's A⁻¹BA⁻¹/T. A Student-t's ν is the last parameter.
 */
public record Information(DMatrixRMaj hessian, DMatrixRMaj scores) {
  /**
   * The smallest eigenvalue, at unit diagonal, that differences of gradients can tell from zero.
   */
  private static final double SINGULAR = 1e-8;

  /**
   * A parameter's place in the model.
   *
   * @param unit what turns the likelihood's scale for it into the data's
   */
  public record Label(String name, int row, int column, double unit) {}

  /** With scores from differences of each day's log-density. */
  public static Information of(Likelihood likelihood, double[] x, Distribution distribution) {
    return of(likelihood, x, distribution, Optional.empty());
  }

  /**
   * For the free ones of some values in the data's units, each divided by its unit. The others are
   * held fixed.
   */
  public static Information of(
      Likelihood likelihood,
      double[] values,
      IntToDoubleFunction unit,
      IntPredicate isFree,
      Distribution distribution) {
    int[] free = IntStream.range(0, values.length).filter(isFree).toArray();
    Likelihood.Chart chart =
        new Likelihood.Chart() {
          @Override
          public double[] point(double[] x) {
            double[] all = values.clone();
            IntStream.range(0, free.length)
                .forEach(k -> all[free[k]] = x[k] * unit.applyAsDouble(free[k]));
            return all;
          }

          @Override
          public double[] pullBack(double[] x, double[] gradient) {
            return Arrays.stream(free)
                .mapToDouble(k -> gradient[k] * unit.applyAsDouble(k))
                .toArray();
          }
        };
    return of(
        likelihood.through(chart),
        Arrays.stream(free).mapToDouble(k -> values[k] / unit.applyAsDouble(k)).toArray(),
        distribution);
  }

  /** With the scores of all parameters but ν taken from {@code known}, if present. */
  public static Information of(
      Likelihood likelihood, double[] x, Distribution distribution, Optional<DMatrixRMaj> known) {
    boolean free = estimatesDegrees(distribution);
    double[] all =
        free ? Vectors.concatenate(x, new double[] {distribution.degreesOfFreedom()}) : x;
    int days =
        likelihood
            .at(x, LawChoice.fixed(distribution), Density.Need.VALUE)
            .density()
            .logDensities()
            .length;
    DMatrixRMaj table =
        differences(
            all,
            point -> {
              Distribution law = free ? new Distribution(point[x.length]) : distribution;
              Likelihood.Result result =
                  likelihood.at(
                      Arrays.copyOf(point, x.length), LawChoice.fixed(law), Density.Need.GRADIENT);
              return Vectors.concatenate(result.density().logDensities(), gradient(result));
            });
    DMatrixRMaj scores = Matrices.rows(table, 0, days);
    known.ifPresent(matrix -> CommonOps_DDRM.insert(matrix, scores, 0, 0));
    return new Information(
        Matrices.symmetric(Matrices.rows(table, days, days + all.length)), scores);
  }

  private static boolean estimatesDegrees(Distribution distribution) {
    double nu = distribution.degreesOfFreedom();
    return nu > 1.0001 * Distribution.FEWEST_DEGREES && nu < 0.999 * Distribution.MOST_DEGREES;
  }

  /** A result's gradient, followed by the slope in ν if it has one. */
  public static double[] gradient(Likelihood.Result result) {
    Density density = result.density();
    return density.distribution().isNormal()
        ? result.gradient()
        : Vectors.concatenate(result.gradient(), new double[] {density.slopeInDegrees()});
  }

  /** The Jacobian by central differences, for parameters of returns with unit variance. */
  public static DMatrixRMaj differences(double[] x, UnaryOperator<double[]> function) {
    double[][] columns = new double[x.length][];
    for (int k = 0; k < x.length; k++) {
      double step = 1e-6 * Math.max(Math.abs(x[k]), 0.01);
      double[] moved = x.clone();
      moved[k] = x[k] + step;
      double[] above = function.apply(moved);
      moved[k] = x[k] - step;
      columns[k] = Vectors.scaled(0.5 / step, Vectors.plus(above, -1, function.apply(moved)));
    }
    return Matrices.transpose(new DMatrixRMaj(columns));
  }

  /** The gradient by central differences, for coordinates of order one. */
  public static double[] slopes(double[] x, ToDoubleFunction<double[]> function) {
    double step = 1e-6;
    return IntStream.range(0, x.length)
        .mapToDouble(
            k ->
                (function.applyAsDouble(moved(x, k, step))
                        - function.applyAsDouble(moved(x, k, -step)))
                    / (2 * step))
        .toArray();
  }

  private static double[] moved(double[] x, int k, double step) {
    double[] out = x.clone();
    out[k] += step;
    return out;
  }

  /** From each day's log-density alone, by first and second differences. */
  public static Information ofDensities(double[] x, UnaryOperator<double[]> logDensities) {
    double[] steps =
        Arrays.stream(x).map(value -> 1e-4 * Math.max(Math.abs(value), 0.05)).toArray();
    DMatrixRMaj hessian = new DMatrixRMaj(x.length, x.length);
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k <= j; k++) {
        double[] sum = new double[1];
        for (int corner = 0; corner < 4; corner++) {
          int first = corner < 2 ? 1 : -1;
          int second = corner % 2 == 0 ? 1 : -1;
          double[] days =
              logDensities.apply(moved(moved(x, j, first * steps[j]), k, second * steps[k]));
          sum = corner == 0 ? days : Vectors.plus(sum, (double) first * second, days);
        }
        hessian.set(j, k, -Vectors.sum(sum) / (4 * steps[j] * steps[k]));
        hessian.set(k, j, hessian.get(j, k));
      }
    }
    return new Information(hessian, differences(x, logDensities));
  }

  /** The notes that say why a jointly fitted model can have no standard errors, if it cannot. */
  public static Optional<StandardErrors> obstacles(
      Model model, int days, List<String> activeConstraints) {
    int parameters = model.freeParameters();
    StandardErrors notes =
        activeConstraints.isEmpty()
            ? StandardErrors.none()
            : StandardErrors.onBoundary("this model", activeConstraints);
    if (parameters > days) {
      notes =
          notes.and(
              StandardErrors.note(
                  "No standard errors: the %s parameters outnumber the %s %s, so the scores' covariance is singular."
                      .formatted(parameters, days, model.basis().frequency().periods())));
    }
    return Optional.of(notes).filter(found -> !found.notes().isEmpty());
  }

  /** The inverse Hessian, unless the information is singular. */
  public Optional<DMatrixRMaj> covariance() {
    DMatrixRMaj unit = Matrices.correlation(hessian);
    boolean regular =
        Vectors.isFinite(scores.data)
            && Vectors.isFinite(Matrices.deviations(hessian))
            && Vectors.isFinite(unit.data)
            && Matrices.cholesky(Matrices.shifted(-SINGULAR, 1, unit)).isPresent();
    return regular ? Matrices.cholesky(hessian).map(Matrices::inverseFromRoot) : Optional.empty();
  }

  /** {@code subject} names the parameters in a note, such as "the GARCH of AA". */
  public StandardErrors errors(List<Label> labels, String subject) {
    Optional<DMatrixRMaj> covariance = covariance();
    if (covariance.isEmpty()) {
      return StandardErrors.note(
          "No standard errors for "
              + subject
              + ": the information matrix is singular, so the data do not pin the parameters"
              + " down.");
    }
    DMatrixRMaj influence = Matrices.times(scores, covariance.get());
    List<StandardErrors.Entry> entries = new ArrayList<>();
    List<StandardErrors.Influence> influences = new ArrayList<>();
    for (int k = 0; k < hessian.numRows; k++) {
      Label label = k < labels.size() ? labels.get(k) : new Label("nu", 0, 0, 1);
      influences.add(
          new StandardErrors.Influence(Vectors.scaled(label.unit, Matrices.column(influence, k))));
      entries.add(
          new StandardErrors.Entry(
              label.name,
              label.row,
              label.column,
              label.unit * Vectors.norm(Matrices.column(influence, k)),
              label.unit * Math.sqrt(covariance.get().get(k, k)),
              true));
    }
    return new StandardErrors(entries, List.of(), influences);
  }
}
