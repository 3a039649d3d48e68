package org.vecgarch.linalg.internal;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * The dense loops that fits spend their time in. They run on the calling thread alone, and any
 * number of threads may share one instance.
 */
public interface Kernels {
  /** How many days the batch kernels work on at once. */
  int BATCH = 32;

  /** The Vector API kernels where the JVM can run them, else EJML's. */
  static Kernels best() {
    return KernelChoice.BEST;
  }

  /** The row stride that {@link #recur} needs for rows of a given width. */
  static int padded(int width) {
    return (width + 7) & -8;
  }

  String name();

  /**
   * Whether {@link FloatSeries} and other code on the Vector API may be used. Without its module
   * they cannot even load.
   */
  boolean hasVectors();

  /** Adds alpha·a·b to c, whose rows must be contiguous. */
  void multiplyAdd(double alpha, Block a, Block b, Block c);

  /**
   * Runs row[t] += row[t − 1]·m down the rows, or row[t] += row[t + 1]·m up them. Both blocks have
   * a {@link #padded} row stride and zeros in the padding.
   */
  void recur(Block rows, Block m, boolean down);

  /**
   * One step of {@link #recur}, for any m: adds the row at one place of an array, times m, to the
   * padded row at another.
   */
  void addRowTimes(double[] data, int from, int to, Block m);

  /**
   * Factors a symmetric matrix, overwriting it. The result solves a system in place; it is empty if
   * the matrix is not positive definite.
   */
  Optional<Consumer<double[]>> cholesky(PanelMatrix matrix);

  /** Room for the rough factor of a matrix of this order. */
  RoughFactor rough(int order);

  /** The memory that {@link #cholesky} takes for a given order, the matrix included. */
  double choleskyBytes(double order);

  /**
   * For each day d of a batch, adds sign·Σ_k a[i + k·aStep + d]·b[j + k·bStep + d] to out[o + d].
   */
  void batchDot(
      double sign,
      int count,
      double[] a,
      int i,
      int aStep,
      double[] b,
      int j,
      int bStep,
      double[] out,
      int o);

  /** For each day d of a batch, multiplies out[o + d] by a[i + d]. */
  void batchScale(double[] a, int i, double[] out, int o);

  /**
   * For t below a count and each of a panel's 16 rows d, adds a[k + d]·b[j + d] + a[k + 16 + d]·b[j
   * + 16 + d] to out[o + 16·t + d], where k = i + t·aStep.
   */
  void addPairs(int count, double[] a, int i, int aStep, double[] b, int j, double[] out, int o);
}
