package org.vecgarch.model.internal.ewma;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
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

/**
 * The second moment of a rolling window, shrunk towards a multiple of I as by Ledoit and Wolf
 * (2004).
 */
public final class LedoitWolfEstimator implements Estimator {
  private static final Option<Integer> LOOKBACK =
      Option.whole("lookback", 252, 10, 10_000, "The rows in the rolling window");

  @Override
  public String id() {
    return "ledoit-wolf";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(LOOKBACK);
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    return new Estimate(
        new Rolling(options.get(LOOKBACK), SampleMoments.of(shocks)), true, Effort.NONE, List.of());
  }

  @Override
  public boolean fitsGaps(FitOptions options) {
    return true;
  }

  @Override
  public int fewestDays(int dimension) {
    return Panel.FEWEST_DAYS;
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    return new Rolling(
        LOOKBACK.read(Double.toString(saved.scalar("lookback"))), saved.secondMoment());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note("No standard error for the lookback: it is fixed, not estimated.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return 1;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    return Cost.ofStreaming(3, dimension, days, options);
  }

  /** Days before the first have the sample's second moment as their outer product. */
  private record Rolling(int lookback, DMatrixRMaj first) implements Dynamics {
    @Override
    public Recursion start() {
      return new ShrunkWindow(lookback, first);
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.of("lookback", lookback));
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
