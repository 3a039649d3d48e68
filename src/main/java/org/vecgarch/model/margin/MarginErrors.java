package org.vecgarch.model.margin;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Breadth;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.model.likelihood.Likelihood;

/**
 * Standard errors of margins. One that rests on a constraint has none, and is held fixed for the
 * others'.
 *
 * @param name names each column in notes
 */
public record MarginErrors(Margins margins, DMatrixRMaj columns, IntFunction<String> name) {
  private double level(int i) {
    return Margins.levels(column(i))[0];
  }

  private DMatrixRMaj column(int i) {
    return DMatrixRMaj.wrap(columns.numRows, 1, Matrices.column(columns, i));
  }

  private List<String> active(int i) {
    return margins.get(i).scaled(1 / level(i)).activeConstraint().stream().toList();
  }

  private String subject(int i) {
    return "the GARCH of " + name.apply(i);
  }

  private List<Information.Label> labels(int i) {
    double[] units = margins.get(i).units(level(i));
    return IntStream.range(0, units.length)
        .mapToObj(k -> new Information.Label(margins.get(i).names().get(k), i, 0, units[k]))
        .toList();
  }

  /**
   * The information of each margin fitted alone, in its {@link Margin#units}, unless it is on a
   * bound.
   */
  public List<Optional<Information>> informations() {
    return IntStream.range(0, margins.size()).mapToObj(this::information).toList();
  }

  private Optional<Information> information(int i) {
    double[] units = margins.get(i).units(level(i));
    return active(i).isEmpty()
        ? Optional.of(
            Information.of(
                MarginPaths.uncorrelated(Margins.of(List.of(margins.get(i))), column(i)),
                margins.get(i).values(),
                k -> units[k],
                k -> true,
                margins.laws().get(i)))
        : Optional.empty();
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
                                Stream.concat(
                                        labels(i).stream(),
                                        Stream.of(new Information.Label("margin_nu", i, 0, 1)))
                                    .toList(),
                                subject(i)))
                    .orElseGet(() -> StandardErrors.onBoundary(subject(i), active(i))))
        .reduce(StandardErrors.none(), StandardErrors::and);
  }

  /** For uncorrelated columns under one law. */
  public StandardErrors together(Distribution law) {
    if (!law.isNormal() && Breadth.isWide(margins.size())) {
      return StandardErrors.note(
          "No standard errors: one Student-t ties together too many series.");
    }
    return law.isNormal()
        ? apart(informations())
        : with(
            MarginPaths.uncorrelated(margins, columns), new double[0], List.of(), k -> true, law);
  }

  /**
   * For a likelihood in {@link Margins#values} and then some others, of which {@code isFree} tells
   * those that are off their bounds.
   */
  public StandardErrors with(
      Likelihood likelihood,
      double[] others,
      List<Information.Label> otherLabels,
      IntPredicate isFree,
      Distribution law) {
    int own = margins.freeParameters();
    List<List<String>> active = IntStream.range(0, margins.size()).mapToObj(this::active).toList();
    IntPredicate free =
        k -> k < own ? active.get(k * margins.size() / own).isEmpty() : isFree.test(k - own);
    List<Information.Label> labels =
        Stream.concat(
                IntStream.range(0, margins.size()).boxed().flatMap(i -> labels(i).stream()),
                otherLabels.stream())
            .toList();
    List<Information.Label> kept =
        IntStream.range(0, labels.size()).filter(free).mapToObj(labels::get).toList();
    StandardErrors errors =
        kept.isEmpty()
            ? StandardErrors.none()
            : Information.of(
                    likelihood,
                    Vectors.concatenate(margins.values(), others),
                    k -> labels.get(k).unit(),
                    free,
                    law)
                .errors(kept, "this model");
    return IntStream.range(0, margins.size())
        .filter(i -> !active.get(i).isEmpty())
        .mapToObj(i -> StandardErrors.onBoundary(subject(i), active.get(i)))
        .reduce(errors, StandardErrors::and);
  }
}
