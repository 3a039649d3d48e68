package org.vecgarch.model.garch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.model.likelihood.LinearLikelihood;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/** One GARCH(1,1) for each of several series: a model's margins, or its factors. */
public record GarchSet(List<Garch> processes) {

  /** A set fitted to data, with the sum of the minimised objectives. */
  public record Fitted(GarchSet set, double value, boolean converged, Effort effort) {}

  public GarchSet {
    processes = List.copyOf(processes);
  }

  /** Fits each column by Gaussian likelihood, trying also the processes of any given sets. */
  public static Fitted fit(DMatrixRMaj columns, GarchSet... moreStarts) {
    List<Garch> processes = new ArrayList<>();
    double value = 0;
    boolean converged = true;
    Effort effort = Effort.NONE;
    for (int i = 0; i < columns.numCols; i++) {
      int column = i;
      double[] series = Matrices.column(columns, i);
      double level = meanSquare(series);
      Garch[] starts =
          Arrays.stream(moreStarts)
              .map(set -> set.get(column).scaled(1 / level))
              .toArray(Garch[]::new);
      Solution solution =
          new GarchLikelihood(Vectors.scaled(1 / Math.sqrt(level), series)).minimise(starts);
      processes.add(GarchLikelihood.process(solution.point()).scaled(level));
      value += solution.value();
      converged &= solution.converged();
      effort = effort.plus(solution.effort());
    }
    return new Fitted(new GarchSet(processes), value, converged, effort);
  }

  public static GarchSet restore(SavedParameters saved) {
    int n = saved.dimension();
    double[] omega = saved.vector("omega", n);
    double[] alpha = saved.vector("alpha", n);
    double[] beta = saved.vector("beta", n);
    return new GarchSet(
        IntStream.range(0, n).mapToObj(i -> new Garch(omega[i], alpha[i], beta[i])).toList());
  }

  public static double meanSquare(double[] series) {
    return Vectors.dot(series, series) / series.length;
  }

  public Garch get(int i) {
    return processes.get(i);
  }

  public int size() {
    return processes.size();
  }

  private double[] each(ToDoubleFunction<Garch> part) {
    return processes.stream().mapToDouble(part).toArray();
  }

  public List<Parameter> parameters() {
    return List.of(
        Parameter.of("omega", each(Garch::omega)),
        Parameter.of("alpha", each(Garch::alpha)),
        Parameter.of("beta", each(Garch::beta)));
  }

  public double persistence() {
    return Arrays.stream(each(Garch::persistence)).max().orElseThrow();
  }

  public Optional<double[]> stationaryVariances() {
    return persistence() < 1 ? Optional.of(each(Garch::stationaryVariance)) : Optional.empty();
  }

  /** Each column divided by its conditional volatility. */
  public DMatrixRMaj standardise(DMatrixRMaj columns) {
    double[][] rows = new double[size()][];
    Arrays.setAll(rows, i -> get(i).standardise(Matrices.column(columns, i)));
    return Matrices.transpose(new DMatrixRMaj(rows));
  }

  /** The constraints that the estimates rest on, given the series' names and mean squares. */
  public List<String> activeConstraints(IntFunction<String> name, IntToDoubleFunction level) {
    return IntStream.range(0, size())
        .boxed()
        .flatMap(
            i ->
                get(i)
                    .scaled(1 / level.applyAsDouble(i))
                    .activeConstraint()
                    .map(bound -> bound + " for " + name.apply(i))
                    .stream())
        .toList();
  }

  /** The information on (α, β, ω / mean square) of one column, unless they are on a bound. */
  public Optional<Information> information(int i, DMatrixRMaj columns) {
    double[] series = Matrices.column(columns, i);
    double level = meanSquare(series);
    Garch unit = get(i).scaled(1 / level);
    if (unit.activeConstraint().isPresent()) {
      return Optional.empty();
    }
    DMatrixRMaj scaled =
        DMatrixRMaj.wrap(series.length, 1, Vectors.scaled(1 / Math.sqrt(level), series));
    return Optional.of(
        Information.of(
            LinearLikelihood.of(scaled),
            new double[] {unit.alpha(), unit.beta(), unit.omega()},
            Distribution.NORMAL));
  }

  public StandardErrors standardErrors(DMatrixRMaj columns, IntFunction<String> name) {
    StandardErrors all = StandardErrors.none();
    for (int i = 0; i < size(); i++) {
      double level = meanSquare(Matrices.column(columns, i));
      List<Information.Label> labels =
          List.of(
              new Information.Label("alpha", i, 0, 1),
              new Information.Label("beta", i, 0, 1),
              new Information.Label("omega", i, 0, level));
      String subject = "the GARCH of " + name.apply(i);
      List<String> active = get(i).scaled(1 / level).activeConstraint().stream().toList();
      all =
          all.and(
              information(i, columns)
                  .map(found -> found.errors(labels, subject))
                  .orElseGet(() -> StandardErrors.onBoundary(subject, active)));
    }
    return all;
  }
}
