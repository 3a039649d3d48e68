package org.vecgarch.evaluate.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.margin.FirstOrder;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.internal.margin.OwnHistories;
import org.vecgarch.model.plugin.Margin;

/**
 * A score test that one asset's past shocks do not enter another's variance, after Hafner and
 * Herwartz (2006). It rests on the receiving asset's own margin alone, so it serves every model,
 * and does not depend on which optimum a multivariate fit reached.
 *
 * <p>The terms tested are those that a BEKK's A would add: the sender's squared shock, and the
 * product of the two shocks. The score is a Student-t's, so that a few wild days cannot decide it.
 * Its variance is the mean of two consistent estimates, the scores' outer product and its
 * expectation: the scores are skewed, so either alone rejects too often, on opposite sides.
 */
public final class VolatilitySpillover {
  /** The degrees of freedom of one direction. */
  public static final int TERMS = 2;

  private static final Distribution TAILS = new Distribution(6);

  /**
   * A term that lasts as long as a real variance is nearly integrated. That biases its score, and
   * the test would reject 7% to 9% of the time at the 5% level.
   */
  private static final double MEMORY = 0.8;

  private final Optional<VolatilitySpillover> withoutSteps;
  private final OwnHistories histories;
  private final double[][] shocks;
  private final List<VarianceScores> receivers;
  private final List<double[]> surprises;

  /** Fits a form of margin to each column of the shocks alone. */
  public VolatilitySpillover(DMatrixRMaj all, Margin form) {
    this(
        all,
        form,
        CommonSteps.removed(all)
            .map(level -> new VolatilitySpillover(level, form, Optional.empty())));
  }

  private VolatilitySpillover(
      DMatrixRMaj all, Margin form, Optional<VolatilitySpillover> withoutSteps) {
    this.withoutSteps = withoutSteps;
    histories = new OwnHistories(all);
    MarginSet margins = histories.fit(form);
    shocks =
        IntStream.range(0, margins.size()).mapToObj(histories::series).toArray(double[][]::new);
    receivers =
        IntStream.range(0, shocks.length)
            .mapToObj(i -> new VarianceScores((FirstOrder) margins.get(i), shocks[i]))
            .toList();
    surprises =
        receivers.stream()
            .map(own -> own.surprises(square -> TAILS.weight(1, square) * square))
            .toList();
  }

  private static DMatrixRMaj ofReceivers(List<Pair> pairs, IntFunction<double[]> row) {
    return new DMatrixRMaj(
        pairs.stream()
            .flatMap(pair -> Collections.nCopies(TERMS, row.apply(pair.second())).stream())
            .toArray(double[][]::new));
  }

  /**
   * That nothing passes from the first asset to the second in any of these pairs. Steps that were
   * found may be a GARCH's own, so spillover must show both with and without them.
   */
  public TestResult of(List<Pair> pairs) {
    TestResult plain = score(pairs);
    return withoutSteps
        .map(level -> level.score(pairs))
        .filter(level -> level.pValue() > plain.pValue())
        .orElse(plain);
  }

  private TestResult score(List<Pair> pairs) {
    if (pairs.stream().anyMatch(pair -> histories.borrows(pair.second()))) {
      return TestResult.UNDEFINED;
    }
    DMatrixRMaj terms =
        new DMatrixRMaj(pairs.stream().flatMap(this::directions).toArray(double[][]::new));
    DMatrixRMaj own = ofReceivers(pairs, surprises::get);
    DMatrixRMaj scores = CommonOps_DDRM.elementMult(terms, own, null);
    DMatrixRMaj expected =
        CommonOps_DDRM.elementMult(
            Matrices.timesTransposed(terms, terms),
            VarianceScores.meanProducts(own, ofReceivers(pairs, i -> receivers.get(i).presence())),
            null);
    DMatrixRMaj sum = Matrices.plus(Matrices.timesTransposed(scores, scores), 1, expected);
    return TestResult.wald(CommonOps_DDRM.sumRows(scores, null).data, Matrices.scaled(0.5, sum));
  }

  private Stream<double[]> directions(Pair pair) {
    double[] sent = shocks[pair.first()];
    return Stream.of(sent, shocks[pair.second()])
        .map(other -> receivers.get(pair.second()).direction(t -> sent[t] * other[t], MEMORY));
  }
}
