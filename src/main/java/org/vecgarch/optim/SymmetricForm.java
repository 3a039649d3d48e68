package org.vecgarch.optim;

/** A symmetric linear map whose matrix entries have a closed form. */
public interface SymmetricForm extends SymmetricMap {
  /**
   * Adds scale times column j to {@code out}. Rows above j may be left out, and {@code out} may
   * stop short, between two of the form's own blocks.
   */
  void addColumn(double scale, int j, double[] out);
}
