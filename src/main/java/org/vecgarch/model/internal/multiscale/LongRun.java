package org.vecgarch.model.internal.multiscale;

import org.vecgarch.linalg.Vech;

/**
 * What a path starts from, for assets of unit variance.
 *
 * @param target the vech that Q starts at, and keeps a trace of
 * @param mode the market mode's weights
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record LongRun(Vech vech, double[] target, double[] mode, double[] targetOnMode) {
  LongRun(Vech vech, double[] target, double[] mode) {
    this(vech, target, mode, new double[mode.length]);
    vech.times(target, mode, targetOnMode);
  }
}
