package org.vecgarch.model.internal.mean;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.MeanFamily;
import org.vecgarch.model.internal.SampleMoments;

/** A mean by least squares, equation by equation, and the choice of its lags by BIC. */
final class LeastSquares {
  private static final int MOST_LAGS_BY_BIC = 8;

  /** Each equation needs this many returns for each of its coefficients. */
  private static final int ROWS_PER_TERM = 3;

  private static final double COLLINEAR = 1e-10;

  private final Panel panel;
  private final FitOptions options;
  private final MeanFamily family;

  LeastSquares(Panel panel, FitOptions options) {
    this.panel = panel;
    this.options = options;
    family = MeanFit.family(options);
  }

  /** Those that are named, or else all that the dynamics do not take. */
  static List<String> regressors(Panel panel, FitOptions options) {
    FitOptions own = options.on(panel);
    List<String> named = own.get(Specification.MEAN_REGRESSORS);
    if (!named.isEmpty()) {
      return named.equals(List.of(Specification.NO_LAGS))
          ? List.of()
          : panel.regressors().select(named).names();
    }
    return panel.regressors().names().stream()
        .filter(name -> !own.regressors().names().contains(name))
        .toList();
  }

  private MeanTerms blank(int lags) {
    return family.blank(
        panel.dimension(), lags, regressors(panel, options), options.specification());
  }

  /** Each asset's coefficients, with a constant. */
  private int perAsset(int lags) {
    return 1 + blank(lags).perAsset();
  }

  private boolean hasRoom(int lags) {
    return panel.days() - lags >= ROWS_PER_TERM * perAsset(lags);
  }

  private int askedLags() {
    return family.hasLags() ? Math.max(options.lags(), 0) : 0;
  }

  void requireRoom() {
    if (!hasRoom(askedLags())) {
      throw new InputException(
          "too few rows: %s returns, and each asset's mean has %s coefficients, which need %s returns each; take fewer lags or regressors"
              .formatted(panel.days(), perAsset(askedLags()), ROWS_PER_TERM));
    }
  }

  Mean fit() {
    int lags =
        family.hasLags() && options.lags() == FitOptions.LAGS_BY_BIC ? lagsByBic() : askedLags();
    Mean mean = fit(lags, lags);
    if (!mean.terms().isStationary()) {
      throw new InputException(
          "the autoregression of the mean is not stationary; check that these are returns, and not"
              + " levels");
    }
    Mean whole = new Mean(mean.level(), blank(lags));
    return whole.terms().shockLags() == 0
        ? mean
        : MovingAverage.fit(
            whole.holding(mean), panel, !MeanFit.staysAtLeastSquares(panel, options));
  }

  /** All orders are scored on the same rows. */
  private int lagsByBic() {
    int most = IntStream.rangeClosed(0, MOST_LAGS_BY_BIC).filter(this::hasRoom).max().orElse(0);
    int rows = panel.days() - most;
    double[] scores = new double[most + 1];
    Arrays.setAll(
        scores,
        lags ->
            rows
                    * Matrices.logDeterminantFromRoot(
                        Matrices.root(
                            SampleMoments.ofDaily(
                                Matrices.rows(
                                    Gaps.ofOneDay(fit(lags, most).shocks(panel)),
                                    most,
                                    panel.days()))))
                + Math.log(rows) * (perAsset(lags) - perAsset(0)) * panel.dimension());
    return IntStream.rangeClosed(0, most)
        .boxed()
        .min(Comparator.comparingDouble(lags -> scores[lags]))
        .orElseThrow();
  }

  private Mean fit(int lags, int firstRow) {
    int n = panel.dimension();
    MeanTerms form = blank(lags);
    Mean blank =
        new Mean(
            Collections.nCopies(family.hasLevel() ? n : 0, 0.0),
            new MeanTerms(form.own(), form.lagLoadings(), form.regressors(), form.loadings()));
    Design design = new Design(blank, panel);
    List<Design.Term> terms = design.terms();
    DMatrixRMaj returns = Matrices.rows(Gaps.ofOneDay(panel.returns()), firstRow, panel.days());
    double[] coefficients = new double[terms.size()];
    for (int i = 0; i < n && !terms.isEmpty(); i++) {
      int asset = i;
      int[] own =
          IntStream.range(0, terms.size()).filter(k -> terms.get(k).row() == asset).toArray();
      double[] solved =
          solve(
              panel.assets().get(i),
              new DMatrixRMaj(
                  Arrays.stream(own)
                      .mapToObj(
                          k ->
                              Arrays.copyOfRange(
                                  design.variable(terms.get(k)), firstRow, panel.days()))
                      .toArray(double[][]::new)),
              Matrices.column(returns, i));
      IntStream.range(0, own.length).forEach(k -> coefficients[own[k]] = solved[k]);
    }
    Mean found = design.moved(coefficients);
    return lags == 0
        ? found
        : new Mean(
            Arrays.stream(
                    Matrices.times(
                        Matrices.inverse(found.terms().levelToIntercept()), found.values()))
                .boxed()
                .toList(),
            found.terms());
  }

  /** On the days without a gap in the response or in the variables, which are rows. */
  private static double[] solve(String asset, DMatrixRMaj all, double[] returns) {
    int[] days = Gaps.seen(Vectors.plus(returns, 1, Matrices.columnSums(all)));
    if (days.length < Math.min(returns.length, ROWS_PER_TERM * all.numRows)) {
      throw new InputException(
          "too few rows: the mean of %s has %s coefficients, which need %s returns each, and the gaps leave %s; take a simpler mean"
              .formatted(asset, all.numRows, ROWS_PER_TERM, days.length));
    }
    DMatrixRMaj variables = Matrices.columns(all, days);
    double[] response = Vectors.at(returns, days);
    DMatrixRMaj gram = Matrices.timesTransposed(variables, variables);
    DMatrixRMaj unit = Matrices.correlation(gram);
    if (!Vectors.isFinite(unit.data)
        || Matrices.cholesky(Matrices.shifted(-COLLINEAR, 1, unit)).isEmpty()) {
      throw new InputException(
          "the regressors are collinear with each other, the constant or the lags; leave one out");
    }
    return Matrices.times(
        Matrices.inverseFromRoot(Matrices.root(gram)), Matrices.times(variables, response));
  }
}
