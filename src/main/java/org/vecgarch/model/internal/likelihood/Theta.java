package org.vecgarch.model.internal.likelihood;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** The layout of the unknowns θ = [A | B | c] in one array, column after column. */
public record Theta(Vech vech) {

  /** The paper's N. */
  public int length() {
    return vech.length();
  }

  public int size() {
    return length() * (2 * length() + 1);
  }

  public int memoryOffset() {
    return length() * length();
  }

  public int interceptOffset() {
    return 2 * memoryOffset();
  }

  /** A view of the N × N loading that starts at an offset. */
  public Block loading(double[] theta, int offset) {
    return Block.of(theta, offset, length(), length()).transpose();
  }

  public DMatrixRMaj shockLoading(double[] theta) {
    return loading(theta, 0).copy();
  }

  public DMatrixRMaj memoryLoading(double[] theta) {
    return loading(theta, memoryOffset()).copy();
  }

  public double[] intercept(double[] theta) {
    return Arrays.copyOfRange(theta, interceptOffset(), size());
  }

  public double[] pack(DMatrixRMaj shockLoading, DMatrixRMaj memoryLoading, double[] intercept) {
    return Vectors.concatenate(
        Matrices.transpose(shockLoading).data, Matrices.transpose(memoryLoading).data, intercept);
  }
}
