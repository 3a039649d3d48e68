package org.vecgarch.analysis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;

/** Named columns of numbers, with one row for each of the panel's. */
public record Series(List<String> names, DMatrixRMaj values) {
  /** A copy of one series. */
  public double[] column(String name) {
    if (!names.contains(name)) {
      throw Names.unknown("column", name, names);
    }
    return Matrices.column(values, names.indexOf(name));
  }
}
