package org.vecgarch.analysis.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Life;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.VolatilityShares;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.registry.Assembly;

/**
 * For a fitted model's volatilities. The model without spillover is a DCC with the same mean, and
 * with leverage effects if it has them.
 */
public final class ModelDraws implements SpilloverDraws {
  /** A refit's table is a mean over so many days. */
  private static final int DAYS = 40;

  private final Refitted fit;
  private final Decomposition form;
  private final int horizon;
  private final long seed;
  private final Function<Model, double[]> path;
  private final Supplier<Refitted> without = new Lazy<>(this::fitWithout);
  private final Supplier<Refitted> pooled = new Lazy<>(() -> PooledMargins.of(without.get()));
  private final Map<Model, double[]> truePaths = new ConcurrentHashMap<>();

  /** {@code path} gives any model's totals along the real returns. */
  public ModelDraws(
      Refitted fit, Decomposition form, int horizon, long seed, Function<Model, double[]> path) {
    this.fit = fit;
    this.form = form;
    this.horizon = horizon;
    this.seed = seed;
    this.path = path;
  }

  private Refitted fitWithout() {
    Specification parts =
        fit.options()
            .specification()
            .without(Specification.JOINT.key())
            .without(Specification.VARIANCE_REGRESSORS.key());
    FitOptions options =
        Assembly.of(
                "dcc",
                FitOptions.standard()
                    .withSpecification(parts)
                    .with(
                        Specification.MARGINS,
                        fit.model().dynamics().isAsymmetric() ? "gjr" : "garch"))
            .suited();
    Panel panel =
        fit.panel()
            .withRegressors(fit.panel().regressors().select(fit.model().meanTerms().regressors()));
    return Refitted.of(Models.fit("dcc", panel, options).model(), panel, options, List.of());
  }

  private Connectedness table(Model model, Panel sample) {
    return table(new VolatilityShares(model, form, horizon), sample);
  }

  /** Any model's table along a sample, on the days when all assets are alive. */
  public static Connectedness table(VolatilityShares shares, Panel sample) {
    return table(shares, sample, DAYS);
  }

  /** As a mean over so many of them, evenly spread. */
  public static Connectedness table(VolatilityShares shares, Panel sample, int days) {
    Model model = shares.model();
    Filter filter = new Filter(model.on(sample).dynamics().start(), model.shocks(sample));
    int from = sample.lives().stream().mapToInt(Life::from).max().orElseThrow();
    int to = sample.lives().stream().mapToInt(Life::to).min().orElseThrow();
    DMatrixRMaj sum = new DMatrixRMaj(sample.dimension(), sample.dimension());
    for (int k = 0; k < days; k++) {
      Vectors.add(
          1.0 / days,
          shares.at(filter.to(from + (int) ((k + 0.5) * (to - from) / days)).state()).data,
          sum.data);
    }
    return new Connectedness(sample.assets(), shares.horizon(), sum);
  }

  /** Constraints and priors hold a strong spillover back, in the fit and again in its refits. */
  @Override
  public double caution() {
    return fit.model().dynamics().hasSpillover() ? 2 : 1;
  }

  @Override
  public double direction() {
    return fit.model().dynamics().hasSpillover()
        ? SpilloverDraws.direction(
            table(fit.model(), fit.panel()).shares(),
            table(without.get().model(), fit.panel()).shares())
        : Double.NaN;
  }

  @Override
  public Optional<Draw> draw(boolean withSpillover, int number) {
    Refitted source = withSpillover ? fit : pooled.get();
    return source
        .sample(
            Digest.random(seed, "spillover/" + withSpillover + "/" + number),
            fit.panel().regressors())
        .flatMap(
            sample ->
                fit.refit(sample)
                    .flatMap(
                        refit -> {
                          Connectedness found = table(refit.model(), sample);
                          Optional<Double> direction =
                              withSpillover
                                  ? Optional.of(Double.NaN)
                                  : source
                                      .refit(sample)
                                      .map(
                                          plain ->
                                              SpilloverDraws.direction(
                                                  found.shares(),
                                                  table(plain.model(), sample).shares()));
                          return direction.map(
                              own ->
                                  new Draw(
                                      SpilloverDraws.figures(found, path.apply(refit.model())),
                                      SpilloverDraws.figures(
                                          table(source.model(), sample),
                                          truePaths.computeIfAbsent(source.model(), path)),
                                      own));
                        }));
  }
}
