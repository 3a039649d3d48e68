package org.vecgarch.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A named scalar, vector or matrix of a model, in the data's units.
 *
 * @param rank 0 for a scalar, 1 for a vector (held as a column), 2 for a matrix
 */
public record Parameter(String name, int rank, DMatrixRMaj value) {
  public Parameter {
    value = value.copy();
  }

  /** A scalar. */
  public static Parameter of(String name, double value) {
    return new Parameter(name, 0, DMatrixRMaj.wrap(1, 1, new double[] {value}));
  }

  /** A vector. */
  public static Parameter of(String name, double[] values) {
    return new Parameter(name, 1, DMatrixRMaj.wrap(values.length, 1, values));
  }

  /** A matrix. */
  public static Parameter of(String name, DMatrixRMaj matrix) {
    return new Parameter(name, 2, matrix);
  }

  @Override
  public DMatrixRMaj value() {
    return value.copy();
  }

  /**
   * Whether its name is not one of those that the mean and the distribution use: mu, phi, Phi,
   * delta, nu and margin_….
   */
  public boolean isOfDynamics() {
    return !name.matches("mu|phi|Phi|delta|nu|margin_.*");
  }

  /** One number of a parameter. Indices start at 0. */
  public record Entry(String name, int row, int column, double value) {}

  /** Row by row. */
  public List<Entry> entries() {
    return IntStream.range(0, value.getNumElements())
        .mapToObj(e -> new Entry(name, e / value.numCols, e % value.numCols, value.data[e]))
        .toList();
  }
}
