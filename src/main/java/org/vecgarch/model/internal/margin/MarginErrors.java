package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * Standard errors of margins. A value that rests on a constraint has none, and is held there for
 * the others'.
 *
 * @param name names each column in notes
 */
public record MarginErrors(MarginSet margins, DMatrixRMaj columns, IntFunction<String> name) {
  private double level(int i) {
    return MarginSet.levels(column(i))[0];
  }

  private DMatrixRMaj column(int i) {
    return DMatrixRMaj.wrap(columns.numRows, 1, Matrices.column(columns, i));
  }

  private String subject(int i) {
    return "the GARCH of " + name.apply(i);
  }

  /** Those of one margin, whose values start at an offset. */
  private Stream<FreeValues.Direction> directions(int i, int offset) {
    Margin margin = margins.get(i);
    double[] units = margin.units(level(i));
    return margin.scaled(1 / level(i)).freeDirections().stream()
        .map(
            slopes -> {
              int k =
                  IntStream.range(0, slopes.length)
                      .filter(j -> slopes[j] != 0)
                      .findFirst()
                      .orElseThrow();
              return new FreeValues.Direction(
                  new Information.Label(margin.names().get(k), i, 0, units[k]),
                  offset + k,
                  Arrays.copyOfRange(slopes, k, slopes.length));
            });
  }

  public FreeValues free(int i) {
    return new FreeValues(margins.get(i).values(), directions(i, 0).toList());
  }

  /** Why some or all of a margin's values have no errors, if so. */
  private StandardErrors note(int i) {
    List<String> active = margins.get(i).scaled(1 / level(i)).activeConstraint().stream().toList();
    List<String> free = free(i).labels().stream().map(Information.Label::name).toList();
    if (free.isEmpty()) {
      return StandardErrors.onBoundary(subject(i), active);
    }
    List<String> held = margins.get(i).names().stream().filter(own -> !free.contains(own)).toList();
    return held.isEmpty()
        ? StandardErrors.none()
        : StandardErrors.note(
            "No standard error for %s in %s, which is on the boundary %s. The others hold it there."
                .formatted(String.join(" and ", held), subject(i), String.join("; ", active)));
  }

  /** The information of each margin fitted alone, in its {@link #free} values, if it has any. */
  public List<Optional<Information>> informations() {
    return IntStream.range(0, margins.size()).mapToObj(this::information).toList();
  }

  private Optional<Information> information(int i) {
    return Optional.of(free(i))
        .filter(free -> !free.directions().isEmpty())
        .map(
            free ->
                margins
                    .laws()
                    .get(i)
                    .elliptical()
                    .map(
                        law ->
                            free.information(
                                MarginPaths.uncorrelated(
                                    MarginSet.of(List.of(margins.get(i))), column(i)),
                                law))
                    .orElseGet(() -> withShape(i, free)));
  }

  /** The places of the parameters of a margin's law that are off their bounds. */
  private int[] freeShape(int i) {
    UnivariateLaw law = margins.laws().get(i);
    Box box = new Box(law.family().shape());
    return IntStream.range(0, law.shape().length)
        .filter(k -> law.elliptical().isPresent() || box.isFree(k, law.shape()))
        .toArray();
  }

  private Information withShape(int i, FreeValues free) {
    UnivariateLaw law = margins.laws().get(i);
    int[] places = freeShape(i);
    int own = free.directions().size();
    double[] series = column(i).data;
    double first = level(i);
    VariancePath path = new VariancePath(series);
    return Information.ofDensities(
        Vectors.concatenate(
            free.coordinates(), Arrays.stream(places).mapToDouble(k -> law.shape()[k]).toArray()),
        x -> {
          double[] shape = law.shape();
          IntStream.range(0, places.length).forEach(k -> shape[places[k]] = x[own + k]);
          UnivariateLaw moved = law.with(shape);
          path.forward(margins.get(i).with(free.point(Arrays.copyOf(x, own))), first);
          return IntStream.range(0, series.length)
              .mapToDouble(
                  t ->
                      moved.logDensity(series[t] / Math.sqrt(path.variances[t]))
                          - Math.log(path.variances[t] / first) / 2)
              .toArray();
        });
  }

  private Stream<Information.Label> shapeLabels(int i) {
    return Arrays.stream(freeShape(i))
        .mapToObj(
            k ->
                new Information.Label(
                    Laws.PREFIX + margins.laws().get(i).family().shape().get(k).name(), i, 0, 1));
  }

  /** For margins that were each fitted alone, from their {@link #informations}. */
  public StandardErrors apart(List<Optional<Information>> informations) {
    return IntStream.range(0, margins.size())
        .mapToObj(
            i ->
                informations
                    .get(i)
                    .map(
                        found ->
                            found.errors(
                                Stream.concat(free(i).labels().stream(), shapeLabels(i)).toList(),
                                subject(i)))
                    .orElseGet(StandardErrors::none)
                    .and(note(i)))
        .reduce(StandardErrors.none(), StandardErrors::and);
  }

  /**
   * Those of {@link #together(Distribution)}, unless the options leave out those of a joint
   * likelihood.
   */
  public StandardErrors together(Distribution law, FitOptions options) {
    return law.isNormal()
            || margins.size() == 1
            || options.get(Specification.ERRORS).areJoint(margins.size())
        ? together(law)
        : StandardErrors.note(
            "No standard errors: one Student-t ties together too many series. 'errors' all works"
                + " them out.");
  }

  /** For uncorrelated columns under one law. */
  public StandardErrors together(Distribution law) {
    return law.isNormal()
        ? apart(informations())
        : with(
            MarginPaths.uncorrelated(margins, columns), new double[0], List.of(), k -> true, law);
  }

  /**
   * For a likelihood in {@link MarginSet#values} and then some others, of which {@code isFree}
   * tells those that are off their bounds.
   */
  public StandardErrors with(
      Likelihood likelihood,
      double[] others,
      List<Information.Label> otherLabels,
      IntPredicate isFree,
      Distribution law) {
    int own = margins.freeParameters();
    FreeValues free =
        new FreeValues(
            Vectors.concatenate(margins.values(), others),
            Stream.concat(
                    IntStream.range(0, margins.size())
                        .boxed()
                        .flatMap(i -> directions(i, i * own / margins.size())),
                    IntStream.range(0, others.length)
                        .filter(isFree)
                        .mapToObj(
                            k ->
                                new FreeValues.Direction(
                                    otherLabels.get(k), own + k, new double[] {1})))
                .toList());
    StandardErrors errors =
        free.directions().isEmpty()
            ? StandardErrors.none()
            : free.information(likelihood, law).errors(free.labels(), "this model");
    return IntStream.range(0, margins.size())
        .mapToObj(this::note)
        .reduce(errors, StandardErrors::and);
  }

  /** Without the test of a margin's memory where it may not respond to shocks. */
  public static StandardErrors identified(StandardErrors errors, Model model) {
    return errors.identifiedBy(model, "beta", List.of("alpha", "gamma", "alpha_2"));
  }
}
