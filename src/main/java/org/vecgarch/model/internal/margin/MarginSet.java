package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * One margin for each of several series: a model's assets, or its factors.
 *
 * @param laws the law that each was fitted under alone, which its standard errors rest on
 */
public record MarginSet(List<Margin> processes, List<UnivariateLaw> laws) {

  public MarginSet {
    processes = List.copyOf(processes);
    laws = List.copyOf(laws);
  }

  public static MarginSet of(List<Margin> processes) {
    return new MarginSet(processes, Collections.nCopies(processes.size(), Elliptical.GAUSSIAN));
  }

  public static double[] levels(DMatrixRMaj columns) {
    return IntStream.range(0, columns.numCols)
        .mapToObj(i -> Matrices.column(columns, i))
        .mapToDouble(series -> Vectors.dot(series, series) / series.length)
        .toArray();
  }

  /** With Student-t laws if the file has their degrees of freedom, and else Gaussian ones. */
  public static MarginSet restore(SavedParameters saved) {
    return restore(
        saved,
        UnivariateLaw.of(
            saved.has(Laws.PREFIX + "nu") ? Elliptical.T : Elliptical.NORMAL,
            saved.specification()));
  }

  public static MarginSet restore(SavedParameters saved, UnivariateLaw family) {
    int n = saved.dimension();
    Margin form = MarginForms.of(saved.specification());
    BiFunction<List<String>, Integer, double[]> read =
        (names, i) -> names.stream().mapToDouble(name -> saved.vector(name, n)[i]).toArray();
    List<Margin> processes =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    form.with(read.apply(form.names(), i))
                        .withConstants(read.apply(form.constantNames(), i)))
            .toList();
    return new MarginSet(processes, Laws.restore(family, saved));
  }

  public Margin get(int i) {
    return processes.get(i);
  }

  public int size() {
    return processes.size();
  }

  private MarginSet map(IntFunction<Margin> change) {
    return new MarginSet(IntStream.range(0, size()).mapToObj(change).toList(), laws);
  }

  public MarginSet scaled(IntToDoubleFunction factor) {
    return map(i -> get(i).scaled(factor.applyAsDouble(i)));
  }

  public MarginSet under(Distribution law) {
    return map(i -> get(i).under(Elliptical.marginOf(law)));
  }

  public MarginSet on(Regressors regressors, int firstRow) {
    return map(i -> get(i).on(regressors.ofAsset(i), firstRow));
  }

  /** The one that the margins know, with a column for each. */
  public Optional<DMatrixRMaj> measure() {
    double[][] columns =
        processes.stream()
            .flatMap(
                margin ->
                    margin instanceof MeasuredMargin own ? own.measure().stream() : Stream.empty())
            .map(column -> column.data)
            .toArray(double[][]::new);
    return Optional.of(columns)
        .filter(all -> all.length == size())
        .map(all -> Matrices.transpose(new DMatrixRMaj(all)));
  }

  /** Each margin's values in turn. */
  public double[] values() {
    return processes.stream().flatMapToDouble(margin -> Arrays.stream(margin.values())).toArray();
  }

  /** From the start of an array that is laid out as {@link #values}. */
  public MarginSet with(double[] values) {
    int each = get(0).names().size();
    return map(i -> get(i).with(Arrays.copyOfRange(values, each * i, each * (i + 1))));
  }

  /** Makes the variance constant where a search has ended with no response to shocks. */
  public MarginSet withoutDrifts(DMatrixRMaj columns) {
    DMatrixRMaj variances = variances(columns);
    return map(
        i ->
            get(i).respondsToShocks()
                ? get(i)
                : get(i).like(Vectors.mean(Matrices.column(variances, i)), 0, 0, 0));
  }

  /** Those of the processes alone. */
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    BiConsumer<List<String>, Function<Margin, double[]>> add =
        (names, part) ->
            IntStream.range(0, names.size())
                .forEach(
                    k ->
                        all.add(
                            Parameter.of(
                                names.get(k),
                                processes.stream()
                                    .mapToDouble(margin -> part.apply(margin)[k])
                                    .toArray())));
    add.accept(get(0).names(), Margin::values);
    add.accept(get(0).constantNames(), Margin::constants);
    return all;
  }

  public int freeParameters() {
    return size() * get(0).names().size();
  }

  public double persistence() {
    return processes.stream().mapToDouble(Margin::persistence).max().orElseThrow();
  }

  public Optional<double[]> stationaryVariances() {
    return Optional.of(processes.stream().mapToDouble(Margin::stationaryVariance).toArray())
        .filter(all -> persistence() < 1 && Vectors.isFinite(all));
  }

  private DMatrixRMaj variances(DMatrixRMaj columns) {
    double[] levels = levels(columns);
    double[][] rows = new double[size()][];
    Arrays.setAll(
        rows,
        i -> {
          VariancePath path = new VariancePath(Matrices.column(columns, i));
          path.forward(get(i), levels[i]);
          return path.variances;
        });
    return Matrices.transpose(new DMatrixRMaj(rows));
  }

  /** Each column divided by its conditional volatility, starting from its mean square. */
  public DMatrixRMaj standardise(DMatrixRMaj columns) {
    DMatrixRMaj out = variances(columns);
    Arrays.setAll(out.data, e -> columns.data[e] / Math.sqrt(out.data[e]));
    return out;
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

  public List<String> notes(IntFunction<String> name) {
    List<String> constant =
        IntStream.range(0, size()).filter(i -> !get(i).respondsToShocks()).mapToObj(name).toList();
    return constant.isEmpty()
        ? List.of()
        : List.of(
            "no GARCH effect was found in "
                + Names.list(constant)
                + ", so the variance there is constant");
  }

  /** The running variances, from the given first ones. */
  public MarginStates start(double[] first) {
    return new MarginStates(
        processes,
        IntStream.range(0, size()).mapToObj(i -> get(i).start(first[i])).toArray(double[][]::new));
  }
}
