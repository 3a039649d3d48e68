package org.vecgarch.model.internal.mean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.MeanTerms;

/** A mean's free coefficients, and the variables that they multiply on one panel. */
final class Design {
  private static final String LEVEL = "mu";

  /** One coefficient. Its row is the asset whose mean it moves. */
  record Term(String name, int row, int column, int variable) {}

  private final Mean mean;
  private final List<Term> terms = new ArrayList<>();

  /** A constant, each lag of each asset and of its shocks, then the regressors. */
  private final List<double[]> variables = new ArrayList<>();

  Design(Mean mean, Panel panel) {
    this.mean = mean;
    MeanTerms moving = mean.terms();
    int n = panel.dimension();
    int days = panel.days();
    variables.add(Vectors.filled(days, 1));
    IntStream.range(0, mean.level().size()).forEach(i -> terms.add(new Term(LEVEL, i, 0, 0)));
    DMatrixRMaj centred = Gaps.ofOneDay(mean.centred(panel));
    for (int e = 0; e < n * moving.lags(); e++) {
      variables.add(lagged(Matrices.column(centred, e % n), 1 + e / n));
    }
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < moving.lagLoadings().numCols; k++) {
        terms.add(
            new Term(
                moving.own() ? MeanTerms.OWN_LAGS : MeanTerms.ALL_LAGS,
                i,
                k,
                1 + (moving.lag(k) - 1) * n + moving.source(i, k)));
      }
    }
    DMatrixRMaj shocks = Gaps.ofOneDay(moving.shockLags() == 0 ? centred : mean.shocks(panel));
    for (int e = 0; e < n * moving.shockLags(); e++) {
      terms.add(new Term(MeanTerms.SHOCK_LAGS, e % n, e / n, variables.size()));
      variables.add(lagged(Matrices.column(shocks, e % n), 1 + e / n));
    }
    Regressors values = panel.regressors().select(moving.regressors());
    for (int k = 0; k < moving.regressors().size(); k++) {
      int column = k;
      double[] series = IntStream.range(0, days).mapToDouble(t -> values.get(t, column)).toArray();
      double idle = mean.level().isEmpty() ? 0 : series[days - 1];
      if (Arrays.stream(series, moving.lags(), days).anyMatch(value -> value != idle)) {
        IntStream.range(0, n)
            .forEach(i -> terms.add(new Term(MeanTerms.LOADINGS, i, column, variables.size())));
        variables.add(series);
      }
    }
  }

  /** The levels first, if the mean has them. */
  List<Term> terms() {
    return terms;
  }

  private static double[] lagged(double[] series, int lag) {
    return Arrays.copyOf(Vectors.concatenate(new double[lag], series), series.length);
  }

  /**
   * How each day's shock falls with a coefficient. A moving average passes that on to the later
   * days.
   */
  double[] variable(Term term) {
    DMatrixRMaj theta = mean.terms().shockLoadings();
    double[] out =
        theta.numCols == 0
            ? variables.get(term.variable)
            : Gaps.orZero(variables.get(term.variable));
    for (int t = 0; t < out.length && theta.numCols > 0; t++) {
      for (int k = 0; k < Math.min(t, theta.numCols); k++) {
        out[t] -= theta.get(term.row, k) * out[t - 1 - k];
      }
    }
    return out;
  }

  /** The mean with each coefficient changed by the given amount. */
  Mean moved(double[] changes) {
    List<Double> level = new ArrayList<>(mean.level());
    DMatrixRMaj lags = mean.terms().lagLoadings().copy();
    DMatrixRMaj loadings = mean.terms().loadings().copy();
    DMatrixRMaj shocks = mean.terms().shockLoadings().copy();
    for (int k = 0; k < changes.length; k++) {
      Term term = terms.get(k);
      switch (term.name) {
        case LEVEL -> level.set(term.row, level.get(term.row) + changes[k]);
        case MeanTerms.LOADINGS -> loadings.add(term.row, term.column, changes[k]);
        case MeanTerms.SHOCK_LAGS -> shocks.add(term.row, term.column, changes[k]);
        default -> lags.add(term.row, term.column, changes[k]);
      }
    }
    return new Mean(
        level,
        new MeanTerms(mean.terms().own(), lags, mean.terms().regressors(), loadings, shocks));
  }
}
