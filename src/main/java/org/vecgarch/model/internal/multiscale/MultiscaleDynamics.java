package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.MeasuredRecursion;

/**
 * The fitted model in the data's units.
 *
 * @param deviations what standardises each asset
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record MultiscaleDynamics(
    Gains gains, LongRun anchor, double[] deviations, Optional<DMatrixRMaj> measure)
    implements Dynamics {
  @Override
  public Recursion start() {
    double[] first = anchor.vech().outer(deviations);
    Arrays.setAll(first, k -> first[k] * anchor.target()[k]);
    return MeasuredRecursion.of(
        from(new State(anchor).begin(gains), new SlowAverage(anchor.vech(), first)), measure);
  }

  @Override
  public Dynamics on(Regressors regressors, int firstRow) {
    return new MultiscaleDynamics(gains, anchor, deviations, regressors.measure());
  }

  private Recursion from(State state, SlowAverage average) {
    int n = deviations.length;
    News news = new News(n);
    double[] work = new double[n];
    double[] covariance = new double[anchor.vech().length()];
    double[] measures = Vectors.filled(gains.isMeasured() ? n : 0, Double.NaN);
    return new Recursion() {
      @Override
      public void measure(double[] variances) {
        Arrays.setAll(measures, i -> variances[i] / deviations[i] / deviations[i]);
      }

      private News read(double[] shock, IntPredicate isExact) {
        Arrays.setAll(work, i -> shock[i] / deviations[i]);
        news.read(state, work, isExact);
        Arrays.setAll(work, i -> shock[i] * News.damping(news.surprises[i]));
        average.observe(work);
        if (gains.isMeasured()) {
          news.measure(state, measures);
          Arrays.fill(measures, Double.NaN);
        }
        return news;
      }

      @Override
      public double[] covariance() {
        state.core(gains, covariance);
        Arrays.setAll(work, i -> deviations[i] * state.scales[i]);
        int k = 0;
        for (int j = 0; j < n; j++) {
          for (int i = j; i < n; i++) {
            covariance[k++] *= work[i] * work[j];
          }
        }
        return covariance;
      }

      @Override
      public void observe(double[] shock) {
        state.follow(state, read(shock, i -> true), gains);
      }

      @Override
      public void observe(double[] mean, double[] uncertainty) {
        read(mean, i -> uncertainty[anchor.vech().position(i, i)] == 0);
        state.follow(news, uncertainty, deviations, gains);
        average.widen(uncertainty);
      }

      /**
       * The scores are not linear in the returns, so this is only the path of a typical day.
       * Forecasts simulate.
       */
      @Override
      public void expect(double[] outer) {
        state.rest(gains);
      }

      @Override
      public double[] later(int days, double[] ofPaths) {
        return average.blend(days, ofPaths);
      }

      @Override
      public Recursion copy() {
        return from(new State(anchor).setTo(state, gains), average.copy());
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            IntStream.range(0, gains.size())
                .mapToObj(k -> Parameter.of(Gains.names(true).get(k), gains.get(k))),
            Stream.of(Parameter.of("mode", anchor.mode())))
        .toList();
  }

  /** The target only starts the path, as EWMA's does, but for a hundredth. */
  @Override
  public int freeParameters() {
    return gains.size();
  }

  /** Q's two averages feed each other, and only the trace of the target pulls them back. */
  @Override
  public double persistence() {
    double slow = (1 - gains.slowDecay) * gains.share;
    double fast = (1 - Gains.FAST_DECAY) * gains.share;
    return Math.max(
        Gains.decay(Gains.SPEEDS - 1),
        Matrices.spectralRadius(
            new DMatrixRMaj(
                new double[][] {
                  {gains.slowDecay + slow, slow * gains.fastOdds},
                  {fast, Gains.FAST_DECAY + fast * gains.fastOdds}
                })));
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return Optional.empty();
  }

  @Override
  public boolean followsMoments() {
    return false;
  }

  @Override
  public boolean isAsymmetric() {
    return true;
  }

  @Override
  public boolean hasPrior() {
    return true;
  }
}
