package org.vecgarch.model.internal.bekk;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The innermost loops of {@link PairLikelihood}. A series of triples has a row for each step, and a
 * row holds each of the three entries for all stretches. None reduces across lanes, so results are
 * the same to the bit for every vector width.
 */
final class PairTiles {
  /** The stretches that lie side by side. */
  static final int S = 16;

  static final int ROW = 3 * S;

  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private PairTiles() {}

  private static DoubleVector load(double[] data, int at) {
    return DoubleVector.fromArray(SPECIES, data, at);
  }

  private static DoubleVector spread(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  /**
   * Sets out[at] = base[at] + in[at + shift]·m for the rows from {@code first} on, in steps of
   * {@code move}. With {@code in} as {@code out}, that is a recursion. A base of one row serves
   * all.
   */
  static void combine(
      double[] m, double[] in, int shift, double[] base, double[] out, int first, int move) {
    DoubleVector m0 = spread(m[0]);
    DoubleVector m1 = spread(m[1]);
    DoubleVector m2 = spread(m[2]);
    DoubleVector m3 = spread(m[3]);
    DoubleVector m4 = spread(m[4]);
    DoubleVector m5 = spread(m[5]);
    DoubleVector m6 = spread(m[6]);
    DoubleVector m7 = spread(m[7]);
    DoubleVector m8 = spread(m[8]);
    for (int row = first; row > 0 && row < out.length - ROW; row += move) {
      int back = base.length == ROW ? row : 0;
      for (int lane = 0; lane < S; lane += LANES) {
        int at = row + lane;
        DoubleVector x = load(in, at + shift);
        DoubleVector y = load(in, at + shift + S);
        DoubleVector z = load(in, at + shift + 2 * S);
        x.fma(m0, y.fma(m3, z.fma(m6, load(base, at - back)))).intoArray(out, at);
        x.fma(m1, y.fma(m4, z.fma(m7, load(base, at - back + S)))).intoArray(out, at + S);
        x.fma(m2, y.fma(m5, z.fma(m8, load(base, at - back + 2 * S)))).intoArray(out, at + 2 * S);
      }
    }
  }

  /**
   * For LANES stretches, writes the sums over steps of [in[at + shift] | 1]'·other[at], as four
   * rows.
   */
  static void inner(double[] in, int shift, double[] other, int lane, double[] sums) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    DoubleVector s8 = s0;
    DoubleVector s9 = s0;
    DoubleVector s10 = s0;
    DoubleVector s11 = s0;
    for (int at = ROW + lane; at < other.length - ROW; at += ROW) {
      DoubleVector x = load(other, at);
      DoubleVector y = load(other, at + S);
      DoubleVector z = load(other, at + 2 * S);
      DoubleVector factor = load(in, at + shift);
      s0 = x.fma(factor, s0);
      s1 = y.fma(factor, s1);
      s2 = z.fma(factor, s2);
      factor = load(in, at + shift + S);
      s3 = x.fma(factor, s3);
      s4 = y.fma(factor, s4);
      s5 = z.fma(factor, s5);
      factor = load(in, at + shift + 2 * S);
      s6 = x.fma(factor, s6);
      s7 = y.fma(factor, s7);
      s8 = z.fma(factor, s8);
      s9 = s9.add(x);
      s10 = s10.add(y);
      s11 = s11.add(z);
    }
    s0.intoArray(sums, lane);
    s1.intoArray(sums, lane + S);
    s2.intoArray(sums, lane + 2 * S);
    s3.intoArray(sums, lane + 3 * S);
    s4.intoArray(sums, lane + 4 * S);
    s5.intoArray(sums, lane + 5 * S);
    s6.intoArray(sums, lane + 6 * S);
    s7.intoArray(sums, lane + 7 * S);
    s8.intoArray(sums, lane + 8 * S);
    s9.intoArray(sums, lane + 9 * S);
    s10.intoArray(sums, lane + 10 * S);
    s11.intoArray(sums, lane + 11 * S);
  }

  /**
   * Writes each day's determinant and Mahalanobis distance, and the slopes in its covariance. A day
   * weighs top / (bottom + tail·distance). The third entry of {@code returns} is 0 on a day that
   * only fills up, and else 1.
   */
  static void score(
      double[] returns,
      double[] path,
      double top,
      double bottom,
      double tail,
      double[] terms,
      double[] slopes) {
    for (int row = ROW; row < path.length - ROW; row += ROW) {
      for (int at = row; at < row + S; at += LANES) {
        DoubleVector x = load(path, at);
        DoubleVector y = load(path, at + S);
        DoubleVector z = load(path, at + 2 * S);
        DoubleVector first = load(returns, at);
        DoubleVector second = load(returns, at + S);
        DoubleVector live = load(returns, at + 2 * S);
        DoubleVector determinant = x.mul(z).sub(y.mul(y)).fma(live, spread(1).sub(live));
        DoubleVector scale = live.div(determinant);
        DoubleVector u = z.mul(first).sub(y.mul(second)).mul(scale);
        DoubleVector v = x.mul(second).sub(y.mul(first)).mul(scale);
        DoubleVector distance = u.fma(first, v.mul(second));
        DoubleVector weight = spread(-top).div(distance.fma(spread(tail), spread(bottom)));
        determinant.intoArray(terms, at);
        distance.intoArray(terms, at + S);
        u.mul(u).fma(weight, z.mul(scale)).mul(spread(0.5)).intoArray(slopes, at);
        u.mul(v).mul(weight).sub(y.mul(scale)).intoArray(slopes, at + S);
        v.mul(v).fma(weight, x.mul(scale)).mul(spread(0.5)).intoArray(slopes, at + 2 * S);
      }
    }
  }
}
