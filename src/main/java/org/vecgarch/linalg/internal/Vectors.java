package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    // Four running sums, since one would wait on each addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds scale·x to the target. */
  public static void add(double scale, double[] x, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += scale * x[i];
    }
  }

  /** Returns a + scale·b. */
  public static double[] plus(double[] a, double scale, double[] b) {
    double[] out = a.clone();
    add(scale, b, out);
    return out;
  }

  public static double[] scaled(double scale, double[] a) {
    double[] out = new double[a.length];
    add(scale, a, out);
    return out;
  }

  public static double[] filled(int length, double value) {
    double[] out = new double[length];
    Arrays.fill(out, value);
    return out;
  }

  public static double[] concatenate(double[]... parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] out = new double[length];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, out, at, part.length);
      at += part.length;
    }
    return out;
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double mean(double[] a) {
    return sum(a) / a.length;
  }

  /** The sample variance, with divisor n − 1. */
  public static double variance(double[] a) {
    double[] centred = plus(a, -mean(a), filled(a.length, 1));
    return dot(centred, centred) / (a.length - 1);
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The middle one of some values, or the upper of the middle two: always one that occurs. */
  public static long median(LongStream values) {
    long[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** The entries at some places. */
  public static double[] at(double[] a, int[] places) {
    double[] out = new double[places.length];
    for (int k = 0; k < out.length; k++) {
      out[k] = a[places[k]];
    }
    return out;
  }

  /** Undoes {@link #at}, with one value in all other places. */
  public static double[] spread(double[] a, int[] places, int length, double elsewhere) {
    double[] out = filled(length, elsewhere);
    for (int k = 0; k < places.length; k++) {
      out[places[k]] = a[k];
    }
    return out;
  }

  public static double[] of(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public static List<Double> boxed(double[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }
}
