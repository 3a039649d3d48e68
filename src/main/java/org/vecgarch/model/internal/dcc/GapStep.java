package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.internal.NegativeParts;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.OwnHistories;
import org.vecgarch.optim.Solution;

/**
 * Both steps through gaps: each margin on its own history, and the weights by the composite
 * likelihood of pairs on their common days.
 */
record GapStep(SecondStep step, DMatrixRMaj shocks, FitOptions options) {
  /** Each asset is paired with as many of those after it as give about this many pairs. */
  private static final int PAIRS = 200;

  Estimate fit() {
    Optional<CopulaChoice> copula = CopulaChoice.of(options.specification());
    OwnHistories histories = new OwnHistories(shocks);
    MarginFit margins =
        histories.fit(
            MarginForms.of(options.specification()),
            options.regressors(),
            (columns, form) ->
                copula
                    .map(choice -> MarginFit.each(columns, form, choice.margins()))
                    .orElseGet(() -> MarginFit.each(columns, form, options.hasStudentMargins())));
    DMatrixRMaj residuals = histories.standardise(margins.set(), options.regressors());
    if (copula.isPresent()) {
      Copula gaussian = Copula.of(margins.set().laws(), Distribution.NORMAL);
      double[] values = residuals.data;
      Arrays.setAll(
          values,
          e ->
              Double.isNaN(values[e]) ? Double.NaN : gaussian.score(e % shocks.numCols, values[e]));
    }
    CorrelationTargets targets = targets(residuals);
    Solution weights = step.fit(pairs(residuals, targets), targets);
    DccDynamics dynamics =
        new DccDynamics(
            margins.set().on(options.regressors(), 0),
            targets,
            DccEstimator.identified(weights.point()),
            SampleMoments.of(shocks));
    if (!copula.map(CopulaChoice::student).orElse(false) || shocks.numCols == 1) {
      return Estimate.of(
              copula.isPresent() ? dynamics.joinedBy(Distribution.NORMAL) : dynamics, weights)
          .after(margins.converged(), margins.effort());
    }
    // A Student-t copula's ν is fitted last, at the Gaussian copula's weights.
    Function<double[], DccDynamics> at = nu -> dynamics.joinedBy(new Distribution(nu[0]));
    Solution degrees =
        new Box(List.of(Elliptical.DEGREES))
            .minimise(
                nu -> -Laws.fit(at.apply(nu), shocks, options).logLikelihood(),
                new double[] {Elliptical.DEGREES.start()},
                shocks.numRows);
    return Estimate.of(at.apply(degrees.point()), weights)
        .after(margins.converged() && degrees.converged(), margins.effort());
  }

  private CorrelationTargets targets(DMatrixRMaj residuals) {

    DMatrixRMaj target =
        step.form() == DccEstimator.DCC_NL
            ? SampleMoments.shrunk(residuals, old -> NonlinearShrinkage.of(old, residuals.numRows))
            : Matrices.correlation(SampleMoments.ofDaily(residuals));
    Vech vech = Vech.of(residuals.numCols);
    return new CorrelationTargets(
        vech, vech.vech(target), vech.vech(NegativeParts.expected(target)));
  }

  private static List<CorrelationLikelihood> pairs(
      DMatrixRMaj residuals, CorrelationTargets targets) {
    int n = residuals.numCols;
    int[] counts = Gaps.counts(residuals);
    // Neighbours in this order have histories of about one length.
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> -counts[i])
                    .thenComparing(targets.byMeanCorrelation()))
            .mapToInt(i -> i)
            .toArray();
    return IntStream.range(0, n)
        .boxed()
        .flatMap(
            a ->
                IntStream.range(a + 1, Math.min(n, a + 2 + PAIRS / n))
                    .mapToObj(b -> Matrices.columns(residuals, new int[] {order[a], order[b]})))
        .map(pair -> Matrices.rows(pair, Gaps.fullRows(pair)))
        .filter(pair -> pair.numRows >= Panel.FEWEST_DAYS)
        .map(CorrelationLikelihood::of)
        .toList();
  }
}
