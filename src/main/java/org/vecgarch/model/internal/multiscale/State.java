package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;

/**
 * One day of the recursion on standardised assets: H = D·[g·β β' + (Q − β β') with its off-diagonal
 * entries shrunk]·D.
 */
final class State {
  final LongRun anchor;
  final double[] slow;
  final double[] fast;

  /** The two averages times the mode. Carried along, they spare each day a product with Q. */
  final double[] slowOnMode;

  final double[] fastOnMode;

  /** Each speed's part of each asset's log D², then each speed's part of log g. */
  final double[] own;

  final double[] market = new double[Gains.SPEEDS];

  final double[] beta;

  /** Q's diagonal. */
  final double[] diagonal;

  /** D's diagonal. */
  final double[] scales;

  double logDeterminantOfScales;
  double modeDeviation;
  double g;

  State(LongRun anchor) {
    this.anchor = anchor;
    slow = new double[anchor.target().length];
    fast = new double[slow.length];

    beta = new double[anchor.mode().length];
    diagonal = new double[beta.length];
    scales = new double[beta.length];
    slowOnMode = new double[beta.length];
    fastOnMode = new double[beta.length];
    own = new double[Gains.SPEEDS * beta.length];
  }

  /** Becomes the first day's state. */
  State begin(Gains gains) {
    System.arraycopy(anchor.target(), 0, slow, 0, slow.length);
    System.arraycopy(anchor.target(), 0, fast, 0, slow.length);
    Arrays.fill(own, 0);
    Arrays.fill(market, 0);
    return deriveAnew(gains);
  }

  State setTo(State other, Gains gains) {
    System.arraycopy(other.slow, 0, slow, 0, slow.length);
    System.arraycopy(other.fast, 0, fast, 0, slow.length);
    System.arraycopy(other.slowOnMode, 0, slowOnMode, 0, beta.length);
    System.arraycopy(other.fastOnMode, 0, fastOnMode, 0, beta.length);
    System.arraycopy(other.own, 0, own, 0, own.length);
    System.arraycopy(other.market, 0, market, 0, market.length);
    return derive(gains);
  }

  /** Becomes the day after another, which may be this one. */
  void follow(State today, News news, Gains gains) {
    advance(today, news, gains);
    derive(gains);
  }

  private void advance(State today, News news, Gains gains) {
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
      for (int i = 0; i < n && gains.isMeasured(); i++) {
        own[speed * n + i] +=
            gains.get(Gains.OWN_MEASURE + speed) * (news.measureScores[i] - news.meanMeasureScore)
                + gains.get(Gains.COMMON_MEASURE + speed) * news.meanMeasureScore;
      }
      market[speed] =
          Gains.decay(speed) * today.market[speed]
              + gains.get(Gains.MARKET + speed) * (news.modeSize - news.meanSize)
              - gains.marketFall(speed) * news.modeDirection;
    }
    double[] z = news.standardised;
    int from = 0;
    for (int j = 0; j < n; j++) {
      // With the column at the same index as the averages, the compiler can use vectors.
      System.arraycopy(z, j, news.columns, from, n - j);
      average(today.slow, gains.slowDecay, z[j], news.columns, slow, from, from + n - j);
      average(today.fast, Gains.FAST_DECAY, z[j], news.columns, fast, from, from + n - j);
      from += n - j;
    }
    double along = Vectors.dot(z, anchor.mode());
    average(today.slowOnMode, gains.slowDecay, along, z, slowOnMode, 0, n);
    average(today.fastOnMode, Gains.FAST_DECAY, along, z, fastOnMode, 0, n);
  }

  private static void average(
      double[] before, double decay, double factor, double[] news, double[] out, int from, int to) {
    for (int k = from; k < to; k++) {
      out[k] = factor * news[k] + decay * (before[k] - factor * news[k]);
    }
  }

  /** Moves on a day, where the returns have a covariance about those that were read. */
  void follow(News news, double[] uncertainty, double[] deviations, Gains gains) {
    double[] inverses =
        IntStream.range(0, beta.length).mapToDouble(i -> 1 / (deviations[i] * scales[i])).toArray();
    advance(this, news, gains);
    int k = 0;
    for (int j = 0; j < beta.length; j++) {
      for (int i = j; i < beta.length; i++) {
        double more = uncertainty[k] * inverses[i] * inverses[j];
        slow[k] += (1 - gains.slowDecay) * more;
        fast[k++] += (1 - Gains.FAST_DECAY) * more;
      }
    }
    deriveAnew(gains);
  }

  /** Moves on a day whose scores are all zero, and whose news is Q itself. */
  void rest(Gains gains) {
    Arrays.setAll(own, e -> Gains.decay(e / beta.length) * own[e]);
    Arrays.setAll(market, speed -> Gains.decay(speed) * market[speed]);
    for (int k = 0; k < slow.length; k++) {
      double q = q(k, gains);
      slow[k] = q + gains.slowDecay * (slow[k] - q);
      fast[k] = q + Gains.FAST_DECAY * (fast[k] - q);
    }
    deriveAnew(gains);
  }

  /** An entry of Q's vech. */
  double q(int k, Gains gains) {
    return gains.mix(slow[k], fast[k], anchor.target()[k]);
  }

  private State deriveAnew(Gains gains) {
    anchor.vech().times(slow, anchor.mode(), slowOnMode);
    anchor.vech().times(fast, anchor.mode(), fastOnMode);
    return derive(gains);
  }

  private State derive(Gains gains) {
    for (int i = 0; i < beta.length; i++) {
      beta[i] = gains.mix(slowOnMode[i], fastOnMode[i], anchor.targetOnMode()[i]);
      diagonal[i] = q(anchor.vech().position(i, i), gains);
    }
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
      out[k] = diagonal[j] + (g - 1) * beta[j] * beta[j];
      k++;
      double loading = (g - gains.kept) * beta[j];
      for (int i = j + 1; i < beta.length; i++) {
        out[k] = gains.kept * q(k, gains) + loading * beta[i];
        k++;
      }
    }
  }
}
