package org.vecgarch.optim.internal;

import java.util.Arrays;

/**
 * Coordinates without bounds for numbers whose squares add up to less than one.
 *
 * <p>Number k is sin u_k times the cosines of the angles before it. Every face of the region is
 * reached at a finite angle and is a smooth minimum there, so an optimiser without bounds finds
 * boundary solutions exactly.
 */
public final class Sphere {
  /** The largest sum of squares. */
  public static final double LIMIT = 1 - 1e-6;

  private Sphere() {}

  public static double[] roots(double[] angles) {
    double[] out = new double[angles.length];
    double rest = Math.sqrt(LIMIT);
    for (int k = 0; k < out.length; k++) {
      out[k] = rest * Math.sin(angles[k]);
      rest *= Math.cos(angles[k]);
    }
    return out;
  }

  /** The squares of the {@link #roots}: shares of one. */
  public static double[] shares(double[] angles) {
    double[] out = roots(angles);
    Arrays.setAll(out, k -> out[k] * out[k]);
    return out;
  }

  /**
   * Angles that give these shares, or nearly: on a face the gradient vanishes, so they stay off it.
   */
  public static double[] angles(double... shares) {
    double[] out = new double[shares.length];
    double rest = LIMIT;
    for (int k = 0; k < out.length; k++) {
      double part = Math.min(Math.max(shares[k] / rest, 1e-6), 1 - 1e-6);
      out[k] = Math.asin(Math.sqrt(part));
      rest *= 1 - part;
    }
    return out;
  }

  /** Turns a gradient in the roots into one in the angles. */
  public static double[] fromRoots(double[] angles, double[] gradient) {
    double[] out = new double[angles.length];
    double later = 0;
    for (int k = angles.length - 1; k >= 0; k--) {
      out[k] = gradient[k] * Math.cos(angles[k]) - later * Math.sin(angles[k]);
      later = gradient[k] * Math.sin(angles[k]) + later * Math.cos(angles[k]);
    }
    double rest = Math.sqrt(LIMIT);
    for (int k = 0; k < out.length; k++) {
      out[k] *= rest;
      rest *= Math.cos(angles[k]);
    }
    return out;
  }

  /** Turns a gradient in the shares into one in the angles. */
  public static double[] fromShares(double[] angles, double[] gradient) {
    double[] inRoots = roots(angles);
    Arrays.setAll(inRoots, k -> 2 * inRoots[k] * gradient[k]);
    return fromRoots(angles, inRoots);
  }
}
