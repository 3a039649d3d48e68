package org.vecgarch.analysis.internal;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.VectorAutoregression;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.MeanTerms;

/**
 * For a VAR. Without spillover, each series follows its own lags alone. The shocks are blocks of
 * the residuals, which keeps their clustering, with a random sign on each day.
 */
public final class SeriesDraws implements SpilloverDraws {
  private final List<String> assets;
  private final DMatrixRMaj series;
  private final int lags;
  private final Decomposition form;
  private final int horizon;
  private final long seed;
  private final VectorAutoregression fit;
  private final VectorAutoregression without;
  private final DMatrixRMaj residuals;

  /** The VAR must have been found fit for the series. */
  public SeriesDraws(
      List<String> assets,
      DMatrixRMaj series,
      int lags,
      Decomposition form,
      int horizon,
      long seed) {
    this.assets = assets;
    this.series = Matrices.centred(series);
    this.lags = lags;
    this.form = form;
    this.horizon = horizon;
    this.seed = seed;
    fit = VectorAutoregression.fit(series, lags).orElseThrow();
    without = fit.withOwnLags(series);
    residuals =
        Matrices.centred(
            Matrices.rows(terms(fit).shocks(this.series, Regressors.NONE), lags, series.numRows));
  }

  private MeanTerms terms(VectorAutoregression var) {
    return new MeanTerms(false, var.coefficients(), List.of(), new DMatrixRMaj(assets.size(), 0));
  }

  private double[] figures(VectorAutoregression var) {
    return SpilloverDraws.figures(
        new Connectedness(assets, horizon, var.shares(form, horizon)), new double[0]);
  }

  private double direction(VectorAutoregression var, DMatrixRMaj rows) {
    return SpilloverDraws.direction(
        var.shares(form, horizon), var.withOwnLags(rows).shares(form, horizon));
  }

  /** The figures of the real sample. */
  public double[] figures() {
    return figures(fit);
  }

  @Override
  public double caution() {
    return 1;
  }

  @Override
  public double direction() {
    return direction(fit, series);
  }

  @Override
  public Optional<Draw> draw(boolean withSpillover, int number) {
    RandomGenerator random = Digest.random(seed, "spillover/" + withSpillover + "/" + number);
    int block = (int) Math.ceil(Math.sqrt(residuals.numRows));
    DMatrixRMaj shocks = series.createLike();
    // The first rows' shocks are those that give the real rows, so a persistent series starts where
    // it did.
    VectorAutoregression source = withSpillover ? fit : without;
    CommonOps_DDRM.insert(
        terms(source).shocks(Matrices.rows(series, 0, lags), Regressors.NONE), shocks, 0, 0);
    int row = 0;
    for (int t = lags; t < shocks.numRows; t++) {
      row =
          (t - lags) % block == 0
              ? random.nextInt(residuals.numRows)
              : (row + 1) % residuals.numRows;
      System.arraycopy(
          Vectors.scaled(random.nextBoolean() ? 1 : -1, Matrices.row(residuals, row)),
          0,
          shocks.data,
          t * shocks.numCols,
          shocks.numCols);
    }
    DMatrixRMaj sample = terms(source).centred(shocks, Regressors.NONE, 0);
    return VectorAutoregression.fit(sample, lags)
        .map(
            found ->
                new Draw(
                    figures(found),
                    figures(source),
                    withSpillover ? Double.NaN : direction(found, sample)));
  }
}
