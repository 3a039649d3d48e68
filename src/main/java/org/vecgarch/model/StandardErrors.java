package org.vecgarch.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;

/**
 * The standard errors that the usual theory supports, and in words why any others are missing.
 *
 * @param notes plain sentences for the user
 * @param influences one for each entry, or none at all
 */
public record StandardErrors(List<Entry> entries, List<String> notes, List<Influence> influences) {
  /**
   * What each day adds to one estimate's error. Products of these give the sandwich covariance,
   * even of estimates from different steps.
   */
  public static final class Influence {
    private final double[] days;

    public Influence(double[] days) {
      this.days = days.clone();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Influence that && Arrays.equals(days, that.days);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(days);
    }
  }

  /**
   * The two standard errors of one number. Indices start at 0.
   *
   * @param sandwich from A⁻¹BA⁻¹/T, which holds even if the distribution is wrong
   * @param hessian from A⁻¹/T
   * @param hasTest whether the estimate over its error is normal if the true value is zero
   */
  public record Entry(
      String name, int row, int column, double sandwich, double hessian, boolean hasTest) {}

  /** A response that is within this many standard errors of zero may be none. */
  private static final double SIGNIFICANT = 1.96;

  public StandardErrors {
    entries = List.copyOf(entries);
    notes = List.copyOf(notes);
    influences = List.copyOf(influences);
  }

  public StandardErrors(List<Entry> entries, List<String> notes) {
    this(entries, notes, List.of());
  }

  /** The sandwich covariance of some of the entries' estimates. */
  public DMatrixRMaj covariance(List<Entry> chosen) {
    if (influences.size() != entries.size()) {
      throw new IllegalStateException("these standard errors were made without their covariance");
    }
    if (chosen.isEmpty()) {
      return new DMatrixRMaj(0, 0);
    }
    DMatrixRMaj rows =
        new DMatrixRMaj(
            chosen.stream()
                .map(entry -> influences.get(entries.indexOf(entry)).days)
                .toArray(double[][]::new));
    return Matrices.timesTransposed(rows, rows);
  }

  /** Without the entries of one parameter. */
  public StandardErrors without(String name) {
    IntPredicate kept = k -> !entries.get(k).name.equals(name);
    return new StandardErrors(
        IntStream.range(0, entries.size()).filter(kept).mapToObj(entries::get).toList(),
        notes,
        IntStream.range(0, influences.size()).filter(kept).mapToObj(influences::get).toList());
  }

  /** Without the tests of some entries, and with the reason if there are any such. */
  public StandardErrors withoutTests(Predicate<Entry> which, String reason) {
    return entries.stream().noneMatch(which)
        ? this
        : new StandardErrors(
                entries.stream()
                    .map(
                        e ->
                            which.test(e)
                                ? new Entry(e.name, e.row, e.column, e.sandwich, e.hessian, false)
                                : e)
                    .toList(),
                notes,
                influences)
            .and(note(reason));
  }

  /**
   * Without the test of a memory wherever its responses may all be zero, since it could then take
   * any value.
   */
  public StandardErrors identifiedBy(Model model, String memory, List<String> responses) {
    List<Parameter.Entry> all =
        model.parameters().stream()
            .filter(parameter -> responses.contains(parameter.name()))
            .flatMap(parameter -> parameter.entries().stream())
            .toList();
    return withoutTests(
        entry ->
            entry.name.equals(memory)
                && !all.isEmpty()
                && all.stream()
                    .filter(response -> response.row() == entry.row)
                    .noneMatch(
                        response ->
                            of(response)
                                .filter(
                                    error ->
                                        Math.abs(response.value())
                                            > SIGNIFICANT * Math.min(error.sandwich, error.hessian))
                                .isPresent()),
        "No p-value for %s where %s cannot be told from zero: it is then not identified."
            .formatted(memory, responses.get(0)));
  }

  /** None, for this reason. */
  public static StandardErrors note(String note) {
    return new StandardErrors(List.of(), List.of(note));
  }

  /** The note for an estimate on the boundary, where it is not asymptotically normal. */
  public static StandardErrors onBoundary(String subject, List<String> activeConstraints) {
    return note(
        "No standard errors for %s: the estimate is on the boundary, where the usual theory fails. Active constraints: %s."
            .formatted(subject, String.join("; ", activeConstraints)));
  }

  /** None, with nothing to explain. */
  public static StandardErrors none() {
    return new StandardErrors(List.of(), List.of());
  }

  /** These and another step's. */
  public StandardErrors and(StandardErrors other) {
    return new StandardErrors(
        Stream.concat(entries.stream(), other.entries.stream()).toList(),
        Stream.concat(notes.stream(), other.notes.stream()).distinct().toList(),
        Stream.concat(influences.stream(), other.influences.stream()).toList());
  }

  /** One number's, if it has any. */
  public Optional<Entry> of(Parameter.Entry parameter) {
    return entries.stream()
        .filter(
            e ->
                e.row == parameter.row()
                    && e.column == parameter.column()
                    && e.name.equals(parameter.name()))
        .findFirst();
  }
}
