package org.vecgarch.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.model.internal.WrongShape;

/** The parameters of a saved model, looked up by name and checked for shape. */
public record SavedParameters(
    List<Parameter> all, DMatrixRMaj secondMoment, Specification specification) {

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
    DMatrixRMaj value =
        all.stream()
            .filter(p -> p.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new InputException("the parameter '" + name + "' is missing"))
            .value();
    if (value.numRows != rows || value.numCols != columns) {
      throw new InputException(
          "the parameter '%s' is %s × %s, and must be %s × %s"
              .formatted(name, value.numRows, value.numCols, rows, columns),
          new WrongShape(name, rows, columns));
    }
    return value;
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
