package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The way back through the recursion: the slopes of minus the log-likelihood in a day's state, from
 * those in the next day's. A symmetric matrix's slopes are held as the vech of a symmetric matrix.
 */
final class Adjoint {
  /** In the {@link Gains}' values. */
  final double[] gradient;

  private final Gains gains;
  private final Vech vech;
  private final int n;
  private final double[] slow;
  private final double[] fast;
  private final double[] slowOnMode;
  private final double[] fastOnMode;
  private final double[] own;
  private final double[] market = new double[Gains.SPEEDS];

  // The slopes in what one day derives from its state.
  private double[] q = {};
  private final double[] diagonal;
  private final double[] beta;
  private final double[] plain;
  private final double[] standardised;
  private final double[] work;

  /** The slopes that come through the measures' scores: in each log ratio, and in each size. */
  private final double[] logRatios;

  private final double[] standIns;
  private double g;
  private double modeDeviation;
  private boolean scored;

  Adjoint(Gains gains, Vech vech) {
    this.gains = gains;
    this.vech = vech;
    gradient = new double[gains.size()];
    n = vech.dimension();
    slow = new double[vech.length()];
    fast = new double[slow.length];

    own = new double[Gains.SPEEDS * n];
    slowOnMode = new double[n];
    fastOnMode = new double[n];
    diagonal = new double[n];
    beta = new double[n];
    plain = new double[n];
    standardised = new double[n];
    work = new double[n];
    logRatios = new double[n];
    standIns = new double[n];
  }

  /** Starts a day with its own density. */
  void score(DaySlopes day) {
    scored = true;
    q = day.inQ;
    System.arraycopy(day.inBeta, 0, beta, 0, n);
    System.arraycopy(day.inPlain, 0, plain, 0, n);
    g = day.inG;
    gradient[Gains.FACTOR_ODDS] += day.inFactorOdds;
  }

  /** Ends a day, whether it was scored or not. */
  void pass(State state, News news) {
    throughAverages(state, news);
    if (gains.isMeasured()) {
      throughMeasures(news);
    }
    throughScores(state, news);
    throughQ(state);
    for (int speed = 0; speed < Gains.SPEEDS; speed++) {
      for (int i = 0; i < n; i++) {
        own[speed * n + i] =
            Gains.decay(speed) * own[speed * n + i]
                + ((scored ? 1 : 0) - plain[i] * news.plain[i]) / 2
                - logRatios[i];
      }
      market[speed] = Gains.decay(speed) * market[speed] + g * state.g;
    }
    Arrays.fill(beta, 0);
    Arrays.fill(plain, 0);
    g = 0;
    scored = false;
  }

  private void throughQ(State state) {
    for (int k = 0; k < slow.length; k++) {
      slow[k] *= gains.slowDecay;
      fast[k] *= Gains.FAST_DECAY;
    }
    double inFastOdds = 0;
    int k = 0;
    for (int j = 0; j < n && scored; j++) {
      diagonal[j] += q[k++];
      for (int i = j + 1; i < n; i++) {
        inFastOdds += 2 * share(state, k, q[k]);
        k++;
      }
    }
    double[] mode = state.anchor.mode();
    double along = (modeDeviation - Vectors.dot(beta, state.beta) / state.modeDeviation) / 2;
    for (int i = 0; i < n; i++) {
      double slope = (beta[i] + along * mode[i]) / state.modeDeviation;
      slowOnMode[i] = gains.slowDecay * slowOnMode[i] + gains.share * slope;
      fastOnMode[i] = Gains.FAST_DECAY * fastOnMode[i] + gains.share * gains.fastOdds * slope;
      inFastOdds +=
          slope * (state.fastOnMode[i] - state.beta[i] * state.modeDeviation)
              + share(state, vech.position(i, i), diagonal[i]);
      diagonal[i] = 0;
    }
    gradient[Gains.FAST_ODDS] += gains.share * inFastOdds;
  }

  /** Shares the slope in an entry of Q between the averages. Returns its part in their odds. */
  private double share(State state, int k, double slope) {
    slow[k] += gains.share * slope;
    fast[k] += gains.share * gains.fastOdds * slope;
    return slope * (state.fast[k] - state.q(k, gains));
  }

  private void throughAverages(State state, News news) {
    double[] z = news.standardised;
    double[] mode = state.anchor.mode();
    vech.times(slow, z, work);
    vech.times(fast, z, standardised);
    double along = Vectors.dot(z, mode);
    double slowAlong = Vectors.dot(slowOnMode, z);
    double fastAlong = Vectors.dot(fastOnMode, z);
    double halfLife = gains.get(Gains.HALF_LIFE);
    double before = vech.inner(slow, state.slow) + Vectors.dot(slowOnMode, state.slowOnMode);
    gradient[Gains.HALF_LIFE] +=
        (before - Vectors.dot(work, z) - slowAlong * along)
            * gains.slowDecay
            * Math.log(2)
            / (halfLife * halfLife);
    Arrays.setAll(
        standardised,
        i ->
            (1 - gains.slowDecay) * (2 * work[i] + slowOnMode[i] * along + mode[i] * slowAlong)
                + (1 - Gains.FAST_DECAY)
                    * (2 * standardised[i] + fastOnMode[i] * along + mode[i] * fastAlong));
  }

  private static double sizeSlope(double square) {
    double bound = 1 + News.SCORE_BOUND * square;
    return (1 + 3 * News.SCORE_BOUND) / (bound * bound);
  }

  /** The slope in a surprise, from those in its size and its direction. */
  private static double inSurprise(double surprise, double inSize, double inDirection) {
    double bound = 1 + News.SCORE_BOUND * surprise * surprise;
    return 2 * inSize * surprise * sizeSlope(surprise * surprise)
        + inDirection / (bound * Math.sqrt(bound));
  }

  private void throughMeasures(News news) {
    Arrays.fill(work, 0);
    for (int speed = 0; speed < Gains.SPEEDS; speed++) {
      double gain = gains.get(Gains.OWN_MEASURE + speed);
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += own[speed * n + i];
        gradient[Gains.OWN_MEASURE + speed] +=
            own[speed * n + i] * (news.measureScores[i] - news.meanMeasureScore);
      }
      gradient[Gains.COMMON_MEASURE + speed] += sum * news.meanMeasureScore;
      for (int i = 0; i < n; i++) {
        work[i] +=
            gain * own[speed * n + i] + (gains.get(Gains.COMMON_MEASURE + speed) - gain) * sum / n;
      }
    }
    double surplus = 0;
    for (int i = 0; i < n; i++) {
      surplus += Double.isNaN(news.ratios[i]) ? work[i] / Math.max(1, news.measured) : 0;
    }
    for (int i = 0; i < n; i++) {
      double ratio = news.ratios[i];
      double bound = 1 + News.MEASURE_BOUND * ratio;
      boolean missing = Double.isNaN(ratio);
      standIns[i] = News.STAND_IN * (missing ? work[i] : -surplus);
      logRatios[i] =
          missing ? 0 : (work[i] + surplus) * News.MEASURE_HEIGHT * ratio / (bound * bound);
    }
  }

  private void throughScores(State state, News news) {
    double meanSize = 0;
    double specificSize = 0;
    double modeSurprise = 0;
    for (int speed = 0; speed < Gains.SPEEDS; speed++) {
      double sum = addGains(speed, news);
      meanSize +=
          (gains.get(Gains.COMMON + speed)
                      - gains.get(Gains.OWN + speed)
                      - Gains.specific(speed, n))
                  * sum
              - gains.get(Gains.MARKET + speed) * market[speed];
      specificSize += Gains.specific(speed, n) * sum;
      modeSurprise +=
          market[speed]
              * inSurprise(
                  news.modeSurprise, gains.get(Gains.MARKET + speed), -gains.marketFall(speed));
    }
    double modeReturn = 0;
    double shift = news.modeSurprise - news.modeReturn;
    for (int i = 0; i < n; i++) {
      double size = meanSize / n + standIns[i];
      double direction = 0;
      for (int speed = 0; speed < Gains.SPEEDS; speed++) {
        size += gains.get(Gains.OWN + speed) * own[speed * n + i];
        direction -= gains.ownFall(speed) * own[speed * n + i];
      }
      double r = news.surprises[i];
      double loading = state.beta[i];
      double variance = state.g * loading * loading + news.leftVariances[i];
      double surprise =
          inSurprise(r, size, direction)
              - standardised[i]
                  * news.standardised[i]
                  * News.OUTER_BOUND
                  * r
                  / (1 + News.OUTER_BOUND * r * r);
      double undamped = standardised[i] * News.damping(r);
      double square = news.leftSquare(state, i);
      double inSquare = specificSize / n * sizeSlope(square) / (news.leftVariances[i] + News.FLOOR);
      double left = 2 * inSquare * (news.plain[i] - news.modeReturn * loading);
      double inVariance = -(surprise * r + 2 * logRatios[i]) / (2 * variance);
      double inLeftVariance = inVariance - inSquare * square;
      plain[i] += undamped + left + surprise / Math.sqrt(variance);
      modeSurprise += undamped * loading;
      modeReturn -= (undamped + left) * loading;
      beta[i] +=
          undamped * shift
              - left * news.modeReturn
              + 2 * loading * (state.g * inVariance - inLeftVariance);
      diagonal[i] += inLeftVariance;
      g += inVariance * loading * loading;
    }
    modeReturn += modeSurprise / Math.sqrt(state.g);
    g -= modeSurprise * news.modeSurprise / (2 * state.g);
    Vectors.add(modeReturn / state.modeDeviation, state.anchor.mode(), plain);
    modeDeviation = -modeReturn * news.modeReturn / state.modeDeviation;
  }

  /**
   * Adds the day's part of the slopes in one speed's gains. Returns the sum of the slopes in that
   * speed's own states.
   */
  private double addGains(int speed, News news) {
    double sum = 0;
    double falls = 0;
    for (int i = 0; i < n; i++) {
      double slope = own[speed * n + i];
      sum += slope;
      falls -= slope * news.directions[i];
      gradient[Gains.OWN + speed] += slope * (news.sizes[i] - news.meanSize);
    }
    gradient[Gains.COMMON + speed] += sum * news.meanSize;
    gradient[Gains.MARKET + speed] += market[speed] * (news.modeSize - news.meanSize);
    if (speed > 0) {
      gradient[Gains.OWN_FALL + speed - 1] += falls;
    }
    if (speed < Gains.SPEEDS - 1) {
      gradient[Gains.MARKET_FALL + speed] -= market[speed] * news.modeDirection;
    }
    return sum;
  }
}
