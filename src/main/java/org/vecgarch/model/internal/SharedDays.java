package org.vecgarch.model.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;

/**
 * The days of a panel on which every asset has a return of one day, for a model that cannot be
 * fitted to gaps.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record SharedDays(int[] rows) {
  /** Empty if the fit takes the whole panel. */
  public static Optional<SharedDays> of(Estimator estimator, Panel panel, FitOptions options) {
    return panel.hasGaps() && !estimator.fitsGaps(options)
        ? Optional.of(new SharedDays(Gaps.sharedDays(panel.returns())))
        : Optional.empty();
  }

  public DMatrixRMaj of(DMatrixRMaj shocks) {
    return Matrices.rows(shocks, rows);
  }

  /** {@code options} hold the whole panel's regressors. */
  public FitOptions of(FitOptions options) {
    return options.withRegressors(options.regressors().at(rows));
  }

  public void require(Estimator estimator, Panel panel) {
    int needed = estimator.fewestDays(panel.dimension());
    if (rows.length < needed) {
      throw new InputException(
          "too few rows: this %s is fitted on the %s that all assets share, which are %s of %s, and needs %s; multiscale, ewma and the two-step correlation models use all the data"
              .formatted(
                  estimator.id(), panel.frequency().periods(), rows.length, panel.days(), needed));
    }
  }

  /** As a clause. */
  public String describe(Panel panel) {
    return "its dynamics were fitted on the %s of %s %s that all assets share, and its path and log-likelihood are of all"
        .formatted(rows.length, panel.days(), panel.frequency().periods());
  }
}
