package org.vecgarch.study.internal.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.optim.Effort;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.function.Pipe.Tensor;

/**
 * One entry's function in each of its three parts. What it returns is checked, and a fault in it is
 * a {@link FunctionFailure}.
 */
public record UserFunction(FunctionEntry entry, Code code) {
  /** The estimate by which a model says how its search ended. */
  private static final String CONVERGED = "converged";

  /** Single precision leaves a matrix this far from symmetric. */
  private static final double SYMMETRIC = 1e-6;

  /** A truth's returns, and their covariances if it gives them. */
  public record Draw(DMatrixRMaj returns, Optional<Replay> covariances) {}

  /** As a model: the covariances of all rows, with estimates from the first ones. */
  public Fit fit(Panel data, int fitted, int seed) {
    List<?> answer = pair(code.call(entry, seed, false, Tensor.of(data.returns()), fitted));
    Panel training = data.rows(0, fitted);
    DMatrixRMaj level = Replay.level(training);
    if (answer.get(1) != null && !(answer.get(1) instanceof Map)) {
      throw new FunctionFailure("its second value must be its estimates, each under its name");
    }
    Map<?, ?> estimates = answer.get(1) instanceof Map<?, ?> named ? named : Map.of();
    List<Parameter> parameters =
        estimates.entrySet().stream()
            .filter(one -> !one.getKey().equals(CONVERGED))
            .map(one -> parameter((String) one.getKey(), one.getValue()))
            .toList();
    Model model =
        new Replay(days(answer.get(0), data, level), parameters)
            .model(FunctionEntry.KEY, data, level);
    boolean converged =
        !estimates.containsKey(CONVERGED)
            || parameter(CONVERGED, estimates.get(CONVERGED)).value().get(0) != 0;
    return new Fit(
        model, fitted, model.logLikelihood(training), converged, Effort.NONE, List.of(), List.of());
  }

  /** As a truth. */
  public Draw draw(int rows, List<String> assets, int seed) {
    List<?> answer = pair(code.call(entry, seed, true, rows, assets.size()));
    DMatrixRMaj returns =
        DMatrixRMaj.wrap(
            rows, assets.size(), numbers("returns", answer.get(0), rows, assets.size()));
    if (!Vectors.isFinite(returns.data)) {
      throw new FunctionFailure("its returns are not all finite");
    }
    Panel panel = Panel.of(assets, List.of(), returns, false);
    return new Draw(
        returns,
        Optional.ofNullable(answer.get(1))
            .map(given -> new Replay(days(given, panel, Replay.level(panel)), List.of())));
  }

  /** As a loss. It may give NaN for a day. */
  public double[] loss(CovariancePath path, DMatrixRMaj shocks, int seed) {
    int size = path.dimension() * path.dimension();
    double[] matrices = new double[path.days() * size];
    IntStream.range(0, path.days())
        .forEach(t -> System.arraycopy(path.covariance(t).data, 0, matrices, t * size, size));
    Tensor covariances =
        new Tensor(List.of(path.days(), path.dimension(), path.dimension()), matrices);
    return numbers(
        "losses", code.call(entry, seed, false, covariances, Tensor.of(shocks)), path.days());
  }

  private static List<?> pair(Object answer) {
    if (answer instanceof List<?> values && (values.isEmpty() || values.size() > 2)) {
      throw new FunctionFailure(
          "it gave %s values, and may give one or two".formatted(values.size()));
    }
    return answer instanceof List<?> values
        ? Arrays.asList(values.get(0), values.size() > 1 ? values.get(1) : null)
        : Arrays.asList(answer, null);
  }

  /** An axis of length one may be missing. */
  private double[] numbers(String what, Object value, Integer... wanted) {
    UnaryOperator<List<Integer>> squeezed =
        shape -> shape.stream().filter(length -> length != 1).toList();
    if (value instanceof Tensor array
        && squeezed.apply(array.shape()).equals(squeezed.apply(List.of(wanted)))) {
      return array.numbers();
    }
    throw new FunctionFailure(
        "its %s must be an array of %s, and are %s"
            .formatted(
                what,
                spelled(List.of(wanted)),
                value instanceof Tensor array
                    ? spelled(array.shape())
                    : value == null ? "missing" : "no array"));
  }

  /** As its own language has the axes. */
  private String spelled(List<Integer> shape) {
    List<String> axes = new ArrayList<>(shape.stream().map(String::valueOf).toList());
    if (!entry.isPython() && axes.size() > 2) {
      Collections.reverse(axes);
    }
    return axes.isEmpty() ? "one number" : String.join(" × ", axes);
  }

  private List<double[]> days(Object value, Panel data, DMatrixRMaj level) {
    int n = data.dimension();
    double[] numbers = numbers("covariances", value, data.days(), n, n);
    double[] idle = Vech.of(n).vech(level);
    List<Life> lives = data.lives();
    CholeskyRoot root = new CholeskyRoot(n);
    return IntStream.range(0, data.days())
        .mapToObj(
            t -> {
              DMatrixRMaj given =
                  DMatrixRMaj.wrap(n, n, Arrays.copyOfRange(numbers, t * n * n, (t + 1) * n * n));
              double[] day = Replay.day(given, idle, i -> lives.get(i).holds(t));
              String fault =
                  !Vectors.isFinite(day)
                      ? "finite; every row needs a covariance"
                      : !isSymmetric(given)
                          ? "symmetric"
                          : root.factor(day) ? "" : "positive definite";
              if (!fault.isEmpty()) {
                throw new FunctionFailure(
                    "its matrix for row %s is not %s"
                        .formatted(entry.isPython() ? t : t + 1, fault));
              }
              return day;
            })
        .toList();
  }

  private static boolean isSymmetric(DMatrixRMaj matrix) {
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix.get(i, j) - matrix.get(j, i))
            > SYMMETRIC * Math.sqrt(matrix.get(i, i) * matrix.get(j, j))) {
          return false;
        }
      }
    }
    return true;
  }

  private static Parameter parameter(String name, Object value) {
    if (!(value instanceof Tensor array)
        || array.shape().size() > 2
        || array.numbers().length == 0
        || !Vectors.isFinite(array.numbers())) {
      throw new FunctionFailure(
          "its estimate '%s' must be a finite number, vector or matrix".formatted(name));
    }
    int rows = array.shape().isEmpty() ? 1 : array.shape().get(0);
    return new Parameter(
        name,
        array.shape().size(),
        DMatrixRMaj.wrap(rows, array.numbers().length / rows, array.numbers()));
  }
}
