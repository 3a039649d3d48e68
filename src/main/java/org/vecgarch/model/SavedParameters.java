package org.vecgarch.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;

/** The parameters of a saved model, looked up by name and checked for shape. */
public record SavedParameters(List<Parameter> all, DMatrixRMaj secondMoment) {

  public int dimension() {
    return secondMoment.numRows;
  }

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
              .formatted(name, value.numRows, value.numCols, rows, columns));
    }
    return value;
  }

  public double[] vector(String name, int length) {
    return matrix(name, length, 1).data;
  }

  public double scalar(String name) {
    return vector(name, 1)[0];
  }
}
