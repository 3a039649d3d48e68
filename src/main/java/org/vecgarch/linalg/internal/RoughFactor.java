package org.vecgarch.linalg.internal;

import java.util.function.Consumer;

/**
 * A factor that is only good enough to precondition with. It solves a system in place, and its
 * memory is reused.
 */
public interface RoughFactor extends Consumer<double[]> {
  /**
   * Becomes the factor of a matrix, which it may overwrite but does not keep. False if that is not
   * positive definite.
   */
  boolean factor(PanelMatrix matrix);
}
