package org.vecgarch.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;

/**
 * The parameters of a model, looked up by name. By asking for them, a family declares their names
 * and their shapes.
 *
 * @param otherwise gives a parameter that is not held in the shape that is asked for
 */
public record SavedParameters(
    List<Parameter> all,
    DMatrixRMaj secondMoment,
    Specification specification,
    Reshaping otherwise) {
  /** What becomes of a parameter of another shape. */
  @FunctionalInterface
  public interface Reshaping {
    /** It throws an {@link InputException} if the parameter cannot have this shape. */
    DMatrixRMaj to(Parameter held, int rows, int columns);
  }

  /** Each must be held in its own shape. */
  public SavedParameters(
      List<Parameter> all, DMatrixRMaj secondMoment, Specification specification) {
    this(all, secondMoment, specification, SavedParameters::refuse);
  }

  /** The usual {@link Reshaping}. */
  @SuppressWarnings("DoNotCallSuggester") // It is a Reshaping.
  public static DMatrixRMaj refuse(Parameter held, int rows, int columns) {
    throw new InputException(
        "the parameter '%s' is %s × %s, and must be %s × %s"
            .formatted(held.name(), held.value().numRows, held.value().numCols, rows, columns));
  }

  /** Others of the same model, with a copy of its second moment. */
  public SavedParameters with(List<Parameter> others) {
    return new SavedParameters(others, secondMoment.copy(), specification, otherwise);
  }

  /** The number of assets. */
  public int dimension() {
    return secondMoment.numRows;
  }

  /** Whether a parameter is there. */
  public boolean has(String name) {
    return all.stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  /**
   * A copy of a parameter. It throws an {@link InputException} if there is none of this name and
   * shape.
   */
  public DMatrixRMaj matrix(String name, int rows, int columns) {
    Parameter held =
        all.stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new InputException("the parameter '" + name + "' is missing"));
    DMatrixRMaj value = held.value();
    return value.numRows == rows && value.numCols == columns
        ? value
        : otherwise.to(held, rows, columns);
  }

  /** As {@link #matrix}, for a vector. */
  public double[] vector(String name, int length) {
    return matrix(name, length, 1).data;
  }

  /** As {@link #matrix}, for a number. */
  public double scalar(String name) {
    return vector(name, 1)[0];
  }
}
