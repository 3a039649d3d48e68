package org.vecgarch.study.internal.montecarlo;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.internal.Exceedances;
import org.vecgarch.analysis.internal.ModelDraws;
import org.vecgarch.analysis.internal.Nesting;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.analysis.internal.SeriesDraws;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.analysis.internal.SpilloverDraws;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.VectorAutoregression;
import org.vecgarch.evaluate.internal.VolatilityShares;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.Replay;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.TestRow;

/**
 * What {@code compare} and {@code connectedness} would say of one replication's fits, as rows of
 * tests.
 */
record Refits(Trial trial, Panel sample) {
  private static final int HORIZON = 10;

  private Settings settings() {
    return trial.study().settings();
  }

  private Replications plan() {
    return settings().monteCarlo();
  }

  /** About how many fits each model takes in a replication. A test mostly stops early. */
  static double fits(Replications plan) {
    return 1
        + plan.draws()
            * ((plan.against().isPresent() ? 0.5 : 0)
                + (!plan.connectedness() ? 0 : plan.bands() ? 2 : 0.25));
  }

  private long seed() {
    return Digest.random(settings().fit().seed(), "refits/" + trial.key()).nextLong();
  }

  private Refitted refitted(Key key, Model model) {
    return new Refitted(
        model,
        sample,
        settings().entry(key.model()).options().on(sample),
        other ->
            trial.study().fitting().fit(key, other.withRegressors(sample.regressors()), row -> {}));
  }

  private double pValue(double statistic, IntToDoubleFunction draw) {
    return Exceedances.pValue(
        statistic, plan().draws(), Collections.max(plan().significance()), draw);
  }

  void write(Key key, Fit fit, Consumer<Record> out) {
    if (!fit.converged() || settings().isGiven(key.model())) {
      return;
    }
    plan()
        .against()
        .filter(name -> !name.equals(key.model()))
        .map(key::withModel)
        .ifPresent(
            other ->
                trial
                    .study()
                    .fitting()
                    .fit(other, sample, row -> {})
                    .filter(Fit::converged)
                    .flatMap(
                        simpler ->
                            Nesting.of(
                                refitted(other, simpler.model()), refitted(key, fit.model())))
                    .ifPresent(nesting -> out.accept(ratio(key, other.model(), nesting))));
    if (plan().draws() > 0) {
      table(fit.model(), false).ifPresent(table -> writeSpillover(key, fit.model(), table, out));
    }
  }

  private TestRow ratio(Key key, String against, Nesting nesting) {
    double statistic = nesting.statistic();
    double p =
        nesting.doubt().isEmpty()
            ? TestResult.chiSquared(Math.max(0, statistic), nesting.degreesOfFreedom()).pValue()
            : pValue(statistic, k -> nesting.draw(seed(), k));
    return new TestRow(key, "likelihood ratio against " + against, statistic, p, "");
  }

  private static boolean isOfReturns(Model model) {
    return !model.meanTerms().own();
  }

  private ModelDraws ofVolatilities(Key key, Model model) {
    return new ModelDraws(
        refitted(key, model), Decomposition.GENERALISED, HORIZON, seed(), any -> new double[0]);
  }

  /**
   * That of a VAR mean, and else that of the volatilities. Empty if it is not wanted, or the model
   * has none.
   */
  private Optional<Connectedness> table(Model model, boolean isTruth) {
    if (!plan().connectedness()
        || sample.dimension() < 2
        || !model.dynamics().followsMoments()
        || model.dynamics() instanceof Replay) {
      return Optional.empty();
    }
    return Optional.of(
        isOfReturns(model)
            ? new Connectedness(sample.assets(), HORIZON, shares(model, isTruth))
            : ModelDraws.table(
                new VolatilityShares(model, Decomposition.GENERALISED, HORIZON), sample));
  }

  private DMatrixRMaj shares(Model model, boolean isTruth) {
    return isTruth
        ? Decomposition.GENERALISED.shares(
            model.meanTerms().companion(),
            model.longRunCovariance().orElse(model.basis().secondMoment()),
            HORIZON)
        : VectorAutoregression.fit(sample.returns(), model.meanTerms().lags())
            .orElseThrow()
            .shares(Decomposition.GENERALISED, HORIZON);
  }

  private Optional<Connectedness> truth(Model fitted) {
    return Optional.of(trial.truth().model())
        .filter(
            truth ->
                trial.design().truth().entry().function().isEmpty()
                    && isOfReturns(truth) == isOfReturns(fitted))
        .flatMap(truth -> table(truth, true));
  }

  /** The root mean square error of the shares from other assets. */
  double error(Model model) {
    int n = sample.dimension();
    return table(model, false)
        .flatMap(own -> truth(model).map(truth -> Matrices.plus(own.shares(), -1, truth.shares())))
        .map(
            gaps ->
                Math.sqrt(
                    IntStream.range(0, n * n)
                        .filter(e -> e / n != e % n)
                        .mapToDouble(e -> gaps.data[e] * gaps.data[e])
                        .average()
                        .orElseThrow()))
        .orElse(Double.NaN);
  }

  private void writeSpillover(Key key, Model model, Connectedness table, Consumer<Record> out) {
    int n = sample.dimension();
    SpilloverDraws source =
        isOfReturns(model)
            ? new SeriesDraws(
                sample.assets(),
                sample.returns(),
                model.meanTerms().lags(),
                Decomposition.GENERALISED,
                HORIZON,
                seed())
            : ofVolatilities(key, model);
    double direction = source.direction();
    if (!plan().bands()) {
      out.accept(
          new TestRow(
              key,
              "direction of spillover",
              direction,
              Double.isNaN(direction)
                  ? direction
                  : pValue(
                      direction,
                      k ->
                          source
                              .draw(false, k)
                              .map(SpilloverDraws.Draw::direction)
                              .orElse(Double.NaN)),
              ""));
      return;
    }
    SpilloverBands bands =
        SpilloverBands.of(
            SpilloverDraws.figures(table, new double[0]),
            n,
            source,
            IntStream.range(0, plan().draws())
                .boxed()
                .flatMap(
                    k ->
                        Stream.of(true, false)
                            .limit(Double.isNaN(direction) ? 1 : 2)
                            .flatMap(kind -> source.draw(kind, k).stream()))
                .toList());
    out.accept(new TestRow(key, "direction of spillover", direction, bands.pValue(), ""));
    truth(model)
        .map(truth -> SpilloverDraws.figures(truth, new double[0]))
        .ifPresent(
            truths -> {
              // Each replication takes the next entry, so that a rate is a mean over them all.
              Map<String, Integer> places =
                  new TreeMap<>(
                      Map.of(
                          "the total",
                          0,
                          "a share",
                          1 + key.replication() % (n * n),
                          "a net share",
                          truths.length - 1 - key.replication() % n));
              places.forEach(
                  (name, k) -> {
                    SpilloverBands.Band band = bands.bands().get(k);
                    out.accept(
                        new TestRow(
                            key,
                            "the band of " + name + " misses",
                            band.estimate() - truths[k],
                            Double.isNaN(band.lower()) ? Double.NaN : band.holds(truths[k]) ? 1 : 0,
                            ""));
                  });
            });
  }
}
