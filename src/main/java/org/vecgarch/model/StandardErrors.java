package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The standard errors that the usual theory supports, and in words why any others are missing.
 *
 * @param notes plain sentences for the user
 */
public record StandardErrors(List<Entry> entries, List<String> notes) {

  /**
   * The two standard errors of one number. Indices start at 0.
   *
   * @param sandwich from A⁻¹BA⁻¹/T, which holds even if the distribution is wrong
   * @param hessian from A⁻¹/T
   */
  public record Entry(String name, int row, int column, double sandwich, double hessian) {}

  public StandardErrors {
    entries = List.copyOf(entries);
    notes = List.copyOf(notes);
  }

  public static StandardErrors note(String note) {
    return new StandardErrors(List.of(), List.of(note));
  }

  /** The note for an estimate on the boundary, where it is not asymptotically normal. */
  public static StandardErrors onBoundary(String subject, List<String> activeConstraints) {
    return note(
        "No standard errors for %s: the estimate is on the boundary, where the usual theory fails. Active constraints: %s."
            .formatted(subject, String.join("; ", activeConstraints)));
  }

  public static StandardErrors none() {
    return new StandardErrors(List.of(), List.of());
  }

  public StandardErrors and(StandardErrors other) {
    return new StandardErrors(
        Stream.concat(entries.stream(), other.entries.stream()).toList(),
        Stream.concat(notes.stream(), other.notes.stream()).distinct().toList());
  }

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
