package org.vecgarch.linalg.internal;

import static org.vecgarch.linalg.internal.FloatTiles.LANES;
import static org.vecgarch.linalg.internal.FloatTiles.SPECIES;
import static org.vecgarch.linalg.internal.FloatTiles.load;
import static org.vecgarch.linalg.internal.FloatTiles.spread;

import jdk.incubator.vector.FloatVector;

/**
 * The innermost loops of {@link FloatSeries}. Like {@link VectorTiles}, none reduces across lanes.
 */
final class SeriesTiles {
  /** A sum over days is kept in this many parts, whatever the vector width. */
  static final int PARTS = 16;

  private SeriesTiles() {}

  /** Sets 2·LANES places of four series to those of a base plus weighted sums of other series. */
  static void combine(
      float[][] in, int i, float[] weights, float[][] base, float[][] out, int first, int o) {
    FloatVector c00 = load(base[first], o);
    FloatVector c01 = load(base[first], o + LANES);
    FloatVector c10 = load(base[first + 1], o);
    FloatVector c11 = load(base[first + 1], o + LANES);
    FloatVector c20 = load(base[first + 2], o);
    FloatVector c21 = load(base[first + 2], o + LANES);
    FloatVector c30 = load(base[first + 3], o);
    FloatVector c31 = load(base[first + 3], o + LANES);

    for (int k = 0; k < weights.length / 4; k++) {
      float[] series = in[k];
      FloatVector left = load(series, i);
      FloatVector right = load(series, i + LANES);
      FloatVector factor = spread(weights[4 * k]);
      c00 = left.fma(factor, c00);
      c01 = right.fma(factor, c01);
      factor = spread(weights[4 * k + 1]);
      c10 = left.fma(factor, c10);
      c11 = right.fma(factor, c11);
      factor = spread(weights[4 * k + 2]);
      c20 = left.fma(factor, c20);
      c21 = right.fma(factor, c21);
      factor = spread(weights[4 * k + 3]);
      c30 = left.fma(factor, c30);
      c31 = right.fma(factor, c31);
    }
    c00.intoArray(out[first], o);
    c01.intoArray(out[first], o + LANES);
    c10.intoArray(out[first + 1], o);
    c11.intoArray(out[first + 1], o + LANES);
    c20.intoArray(out[first + 2], o);
    c21.intoArray(out[first + 2], o + LANES);
    c30.intoArray(out[first + 3], o);
    c31.intoArray(out[first + 3], o + LANES);
  }

  /** Writes LANES of the parts of the inner products of four series with two. */
  static void inner(float[][] a, int i, float[][] b, int j, int part, int end, float[] parts) {
    float[] a0 = a[i];
    float[] a1 = a[i + 1];
    float[] a2 = a[i + 2];
    float[] a3 = a[i + 3];
    float[] b0 = b[j];
    float[] b1 = b[j + 1];
    FloatVector c00 = FloatVector.zero(SPECIES);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;

    for (int at = part; at < end; at += PARTS) {
      FloatVector left = load(b0, at);
      FloatVector right = load(b1, at);
      FloatVector factor = load(a0, at);
      c00 = left.fma(factor, c00);
      c01 = right.fma(factor, c01);
      factor = load(a1, at);
      c10 = left.fma(factor, c10);
      c11 = right.fma(factor, c11);
      factor = load(a2, at);
      c20 = left.fma(factor, c20);
      c21 = right.fma(factor, c21);
      factor = load(a3, at);
      c30 = left.fma(factor, c30);
      c31 = right.fma(factor, c31);
    }
    c00.intoArray(parts, part);
    c01.intoArray(parts, PARTS + part);
    c10.intoArray(parts, 2 * PARTS + part);
    c11.intoArray(parts, 3 * PARTS + part);
    c20.intoArray(parts, 4 * PARTS + part);
    c21.intoArray(parts, 5 * PARTS + part);
    c30.intoArray(parts, 6 * PARTS + part);
    c31.intoArray(parts, 7 * PARTS + part);
  }

  /** Sets 4·LANES places of a series to scale·Σ_k a_k·b_k. */
  static void products(float scale, float[][] a, float[][] b, float[] out, int at) {
    FloatVector s0 = FloatVector.zero(SPECIES);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    for (int k = 0; k < a.length; k++) {
      float[] left = a[k];
      float[] right = b[k];
      s0 = load(left, at).fma(load(right, at), s0);
      s1 = load(left, at + LANES).fma(load(right, at + LANES), s1);
      s2 = load(left, at + 2 * LANES).fma(load(right, at + 2 * LANES), s2);
      s3 = load(left, at + 3 * LANES).fma(load(right, at + 3 * LANES), s3);
    }
    FloatVector factor = spread(scale);
    s0.mul(factor).intoArray(out, at);
    s1.mul(factor).intoArray(out, at + LANES);
    s2.mul(factor).intoArray(out, at + 2 * LANES);
    s3.mul(factor).intoArray(out, at + 3 * LANES);
  }
}
