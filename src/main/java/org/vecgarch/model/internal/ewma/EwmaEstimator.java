package org.vecgarch.model.internal.ewma;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.optim.Effort;

/** EWMA with a given decay. Nothing is estimated but the first covariance. */
public final class EwmaEstimator implements Estimator {
  private static final double DECAY = 0.94;

  private static final Option<Double> HALF_LIFE =
      Option.number(
          "half-life",
          0,
          0,
          100_000,
          "The rows after which a return has half its weight. 0 takes RiskMetrics' decay of 0.94");

  @Override
  public String id() {
    return "ewma";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(HALF_LIFE);
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    double halfLife = options.get(HALF_LIFE);
    double decay = halfLife == 0 ? DECAY : Math.pow(0.5, 1 / halfLife);
    return new Estimate(new Ewma(decay, SampleMoments.of(shocks)), true, Effort.NONE, List.of());
  }

  @Override
  public boolean fitsGaps(FitOptions options) {
    return true;
  }

  @Override
  public Dynamics restore(SavedParameters parameters) {
    return new Ewma(parameters.scalar("decay"), parameters.secondMoment());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note("No standard error for the decay: it is fixed, not estimated.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return 1;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    return Cost.ofStreaming(2, dimension, days, options);
  }

  private record Ewma(double decay, DMatrixRMaj first) implements Dynamics {
    @Override
    public Recursion start() {
      return from(Vech.of(first.numRows).vech(first));
    }

    private Recursion from(double[] state) {
      Vech vech = Vech.of(first.numRows);

      double[] observed = new double[state.length];
      return new Recursion() {
        @Override
        public double[] covariance() {
          return state;
        }

        @Override
        public void observe(double[] shock) {
          vech.outer(shock, 0, observed, 0);
          expect(observed);
        }

        @Override
        public Recursion copy() {
          return from(state.clone());
        }

        @Override
        public void expect(double[] outer) {
          for (int k = 0; k < state.length; k++) {
            state[k] = decay * state[k] + (1 - decay) * outer[k];
          }
        }
      };
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.of("decay", decay));
    }

    @Override
    public Exactness exactness(Distribution law) {
      return Exactness.ALL;
    }

    @Override
    public int freeParameters() {
      return 0;
    }

    @Override
    public double persistence() {
      return 1;
    }

    @Override
    public Optional<DMatrixRMaj> stationaryCovariance() {
      return Optional.empty();
    }
  }
}
