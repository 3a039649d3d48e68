package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import org.vecgarch.linalg.internal.Vectors;

/**
 * One day of the recursion on standardised assets: H = D·[g·β β' + (Q − β β') with its off-diagonal
 * entries shrunk]·D.
 */
final class State {
  final LongRun anchor;
  final double[] slow;
  final double[] fast;
  final double[] q;

  /** Each speed's part of each asset's log D², then each speed's part of log g. */
  final double[] own;

  final double[] market = new double[Gains.SPEEDS];

  final double[] beta;

  /** D's diagonal. */
  final double[] scales;

  double logDeterminantOfScales;
  double modeDeviation;
  double g;

  State(LongRun anchor) {
    this.anchor = anchor;
    slow = new double[anchor.target().length];
    fast = new double[slow.length];
    q = new double[slow.length];
    beta = new double[anchor.mode().length];
    scales = new double[beta.length];
    own = new double[Gains.SPEEDS * beta.length];
  }

  /** Becomes the first day's state. */
  State begin(Gains gains) {
    System.arraycopy(anchor.target(), 0, slow, 0, slow.length);
    System.arraycopy(anchor.target(), 0, fast, 0, slow.length);
    Arrays.fill(own, 0);
    Arrays.fill(market, 0);
    return derive(gains);
  }

  State setTo(State other, Gains gains) {
    System.arraycopy(other.slow, 0, slow, 0, slow.length);
    System.arraycopy(other.fast, 0, fast, 0, slow.length);
    System.arraycopy(other.own, 0, own, 0, own.length);
    System.arraycopy(other.market, 0, market, 0, market.length);
    return derive(gains);
  }

  /** Becomes the day after another, which may be this one. */
  void follow(State today, News news, Gains gains) {
    int n = beta.length;
    for (int speed = 0; speed < Gains.SPEEDS; speed++) {
      double shared =
          (gains.get(Gains.COMMON + speed) - gains.get(Gains.OWN + speed)) * news.meanSize
              + Gains.specific(speed, n) * (news.specificSize - news.meanSize);
      for (int i = 0; i < n; i++) {
        own[speed * n + i] =
            Gains.decay(speed) * today.own[speed * n + i]
                + shared
                + gains.get(Gains.OWN + speed) * news.sizes[i]
                - gains.ownFall(speed) * news.directions[i];
      }
      market[speed] =
          Gains.decay(speed) * today.market[speed]
              + gains.get(Gains.MARKET + speed) * (news.modeSize - news.meanSize)
              - gains.marketFall(speed) * news.modeDirection;
    }
    int k = 0;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        average(today, k++, news.standardised[i] * news.standardised[j], gains);
      }
    }
    derive(gains);
  }

  private void average(State today, int k, double news, Gains gains) {
    slow[k] = news + gains.slowDecay * (today.slow[k] - news);
    fast[k] = news + Gains.FAST_DECAY * (today.fast[k] - news);
  }

  /** Moves on a day whose scores are all zero, and whose news is Q itself. */
  void rest(Gains gains) {
    Arrays.setAll(own, e -> Gains.decay(e / beta.length) * own[e]);
    Arrays.setAll(market, speed -> Gains.decay(speed) * market[speed]);
    for (int k = 0; k < q.length; k++) {
      average(this, k, q[k], gains);
    }
    derive(gains);
  }

  private State derive(Gains gains) {
    double[] target = anchor.target();
    for (int k = 0; k < q.length; k++) {
      q[k] = gains.share * (slow[k] + gains.fastOdds * fast[k] + Gains.TARGET_WEIGHT * target[k]);
    }
    anchor.vech().times(q, anchor.mode(), beta);
    modeDeviation = Math.sqrt(Vectors.dot(beta, anchor.mode()));
    int n = beta.length;
    for (int i = 0; i < n; i++) {
      beta[i] /= modeDeviation;
      scales[i] = Math.exp((own[i] + own[n + i] + own[2 * n + i]) / 2);
    }
    logDeterminantOfScales = Vectors.sum(own);
    g = Math.exp(Vectors.sum(market));
    return this;
  }

  /** Writes the vech of the bracket between the two D. */
  void core(Gains gains, double[] out) {
    int k = 0;
    for (int j = 0; j < beta.length; j++) {
      out[k] = q[k] + (g - 1) * beta[j] * beta[j];
      k++;
      double loading = (g - gains.kept) * beta[j];
      for (int i = j + 1; i < beta.length; i++) {
        out[k] = gains.kept * q[k] + loading * beta[i];
        k++;
      }
    }
  }
}
