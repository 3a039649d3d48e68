package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.optim.internal.Differentiable;

/**
 * Minus the log-posterior of standardised returns, in prior standard deviations from the prior's
 * centre. The path starts from the window's first fifth and scores the rest, so that no scored day
 * has been seen: else wide panels choose too little shrinkage.
 */
final class Posterior implements Differentiable {
  /** The prior of the logit of a Student-t's ν in its range, whose coordinate comes last. */
  private static final double LOGIT_CENTRE = -3.4;

  private static final double LOGIT_SPREAD = 2;

  private static final double RANGE = Distribution.MOST_DEGREES - Distribution.FEWEST_DEGREES;

  /**
   * The whole window's share in the start, for an asset that stands still through the first fifth.
   */
  private static final double LEAK = 1e-3;

  /**
   * Above so many assets, a day's Cholesky factor costs more than its filter, and only some days
   * are scored.
   */
  private static final double WIDEST_SCORED_DAILY = 200;

  /** For each scored return, since the likelihood of a wide panel outweighs the prior. */
  private static final double RUNAWAY_WEIGHT = 0.003;

  private static final double FEWEST_SCORED = 100;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final double[][] returns;
  private final Optional<double[][]> measures;
  private final Prior prior;
  private final boolean student;
  private final int first;
  private final Vech vech;

  /** The days that are scored, in order. */
  private final int[] scored;

  /**
   * The way back needs every day's state. Only each stretch's first is kept, and the others are
   * made again.
   */
  private final State[] firsts;

  private final State[] stretch;

  private final DaySlopes[] slopes;
  private final News news;

  /** Scores a share of the days after the first fifth. */
  Posterior(
      DMatrixRMaj standardised,
      Optional<DMatrixRMaj> measure,
      LongRun whole,
      Prior prior,
      boolean student,
      double share) {
    this.prior = prior;
    measures = measure.map(Matrices::toArrays);
    this.student = student;
    returns = Matrices.toArrays(standardised);
    first = returns.length / 5;
    vech = whole.vech();

    // A rotation spreads them evenly, and unlike a stride it favours no day of the week.
    scored = IntStream.range(first, returns.length).filter(t -> t * GOLDEN % 1 < share).toArray();
    double[] early = vech.vech(Matrices.secondMoment(Matrices.rows(standardised, 0, first)));
    LongRun anchor =
        new LongRun(
            vech,
            Vectors.plus(Vectors.scaled(1 - LEAK, early), LEAK, whole.target()),
            whole.mode());
    stretch = new State[stretchDays(returns.length)];
    firsts = new State[1 + (returns.length - 1) / stretch.length];
    Arrays.setAll(stretch, k -> new State(anchor));
    Arrays.setAll(firsts, k -> new State(anchor));
    news = new News(vech.dimension());
    slopes =
        Stream.generate(() -> new DaySlopes(vech)).limit(stretch.length).toArray(DaySlopes[]::new);
  }

  /** The share that keeps the factors no dearer than the filter. */
  static double scoredShare(int assets, int days) {

    return Math.min(
        1, Math.max(Math.pow(WIDEST_SCORED_DAILY / assets, 2), FEWEST_SCORED / (0.8 * days)));
  }

  static int stretchDays(int days) {
    return (int) Math.ceil(Math.sqrt(days));
  }

  int size() {
    return prior.size() + (student ? 1 : 0);
  }

  Gains gains(double[] x) {
    return prior.gains(x);
  }

  private News read(News room, State state, int day) {
    room.read(state, returns[day]);
    return measures.isPresent() ? room.measure(state, measures.get()[day]) : room;
  }

  /** The prior's centre, but with the shrinkage that so many assets need after so few days. */
  double[] start() {
    double[] x = new double[size()];
    x[Gains.FACTOR_ODDS] =
        Math.log1p(12.0 * vech.dimension() / first) / prior.spread()[Gains.FACTOR_ODDS];
    return x;
  }

  private Distribution law(double[] x) {
    return student
        ? new Distribution(
            Distribution.FEWEST_DEGREES
                + RANGE / (1 + Math.exp(-LOGIT_CENTRE - LOGIT_SPREAD * x[prior.size()])))
        : Distribution.NORMAL;
  }

  /** One thread's room to factor a day's core in. */
  private final class Scorer {
    private final CholeskyRoot root = new CholeskyRoot(vech.dimension());
    private final double[] core = new double[vech.length()];

    /** Scores some returns, and gives them whitened. */
    double[] score(State state, Gains gains, Mahalanobis mahalanobis, int place, double[] own) {
      double[] plain = new double[own.length];
      Arrays.setAll(plain, i -> own[i] / state.scales[i]);
      state.core(gains, core);
      mahalanobis.set(place, root, core, plain);
      mahalanobis.logDeterminants()[place] += state.logDeterminantOfScales;
      return plain;
    }
  }

  /** Takes the slopes of some of the stretch's days. It begins on the day {@code offset}. */
  private void score(
      int from, int to, int offset, Gains gains, Distribution law, Mahalanobis mahalanobis) {
    Scorer scorer = new Scorer();
    double[] distances = mahalanobis.distances();
    for (int k = from; k < to; k++) {
      int place = Arrays.binarySearch(scored, offset + k);
      if (place >= 0) {
        double[] solved = scorer.score(stretch[k], gains, mahalanobis, place, returns[offset + k]);
        scorer.root.solveTransposed(solved);
        slopes[k].set(
            stretch[k],
            gains,
            scorer.root,
            solved,
            student ? law.weight(solved.length, distances[place]) : temper(distances, place));
      }
    }
  }

  /**
   * Runs the returns through the model, and visits one scored day in every {@code stride}, with its
   * number among those.
   */
  private void scan(Gains gains, int stride, ObjIntConsumer<State> visitor) {
    State state = new State(stretch[0].anchor).begin(gains);
    News own = new News(vech.dimension());
    for (int t = 0; t < returns.length; t++) {
      int place = Arrays.binarySearch(scored, t);
      if (place >= 0 && place % stride == 0) {
        visitor.accept(state, place / stride);
      }
      state.follow(state, read(own, state, t), gains);
    }
  }

  /** For each visited day, returns that the model might have drawn instead. */
  double[][] rivals(double[] x, int stride, RandomGenerator random) {
    Gains gains = gains(x);
    double[][] out = new double[1 + (scored.length - 1) / stride][vech.dimension()];
    CholeskyRoot root = new CholeskyRoot(vech.dimension());
    double[] core = new double[vech.length()];
    scan(
        gains,
        stride,
        (state, place) -> {
          state.core(gains, core);
          if (!root.factor(core)) {
            throw new ArithmeticException("the model's covariance is singular at some step");
          }
          Arrays.setAll(out[place], i -> random.nextGaussian());
          root.colour(out[place]);
          Arrays.setAll(out[place], i -> out[place][i] * state.scales[i]);
        });
    return out;
  }

  /**
   * The Gaussian log-density of other returns on the visited days. Several threads may ask at once.
   */
  double[] logDensities(double[] x, int stride, double[][] others) {
    Gains gains = gains(x);
    Mahalanobis mahalanobis = new Mahalanobis(vech.dimension(), others.length);
    Scorer scorer = new Scorer();
    scan(
        gains,
        stride,
        (state, place) -> scorer.score(state, gains, mahalanobis, place, others[place]));
    return mahalanobis.logDensities(Distribution.NORMAL);
  }

  /** Minus the log-posterior without its prior. */
  double loss(double[] x) {
    return evaluate(x, new double[x.length]) - Vectors.dot(x, x) / 2;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Gains gains = gains(x);
    Distribution law = law(x);
    int n = vech.dimension();
    State running = stretch[0].begin(gains);
    for (int part = 0; part < firsts.length; part++) {
      firsts[part].setTo(running, gains);
      for (int t = part * stretch.length;
          t < (part + 1) * stretch.length && part < firsts.length - 1;
          t++) {
        running.follow(running, read(news, running, t), gains);
      }
    }
    Mahalanobis mahalanobis = new Mahalanobis(n, scored.length);
    Adjoint adjoint = new Adjoint(gains, vech);
    for (int part = firsts.length - 1; part >= 0; part--) {
      int from = part * stretch.length;
      int days = Math.min(stretch.length, returns.length - from);
      stretch[0].setTo(firsts[part], gains);
      for (int k = 1; k < days; k++) {
        stretch[k].follow(stretch[k - 1], read(news, stretch[k - 1], from + k - 1), gains);
      }
      Workers.split(days, (early, late) -> score(early, late, from, gains, law, mahalanobis));
      if (!mahalanobis.isDefined()) {
        return Double.POSITIVE_INFINITY;
      }
      for (int k = days - 1; k >= 0; k--) {
        if (Arrays.binarySearch(scored, from + k) >= 0) {
          adjoint.score(slopes[k]);
        }
        adjoint.pass(stretch[k], read(news, stretch[k], from + k));
      }
    }
    double penalty = gains.runaway(RUNAWAY_WEIGHT * n * scored.length, adjoint.gradient);
    Arrays.setAll(
        gradient,
        k ->
            x[k]
                + (k == prior.size()
                    ? LOGIT_SPREAD * inLogit(law, mahalanobis)
                    : prior.pullBack(gains, k, adjoint.gradient[k])));
    return Vectors.dot(x, x) / 2 + penalty - Vectors.sum(mahalanobis.logDensities(law));
  }

  private static double inLogit(Distribution law, Mahalanobis mahalanobis) {
    double above = law.degreesOfFreedom() - Distribution.FEWEST_DEGREES;
    return -law.slope(mahalanobis.dimension(), mahalanobis.distances(), day -> 1)
        * above
        * (1 - above / RANGE);
  }

  /**
   * Lets a day's Mahalanobis distance grow only as a logarithm beyond a limit, and returns its
   * slope there. Else the gains would be bent to foresee one jump, or one wrong price.
   */
  private double temper(double[] distances, int day) {
    double limit = 3.0 * vech.dimension() + 50;
    if (distances[day] <= limit) {
      return 1;
    }
    double ratio = distances[day] / limit;
    distances[day] = limit * (1 + Math.log(ratio));
    return 1 / ratio;
  }
}
