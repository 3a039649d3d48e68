package org.vecgarch.study.internal.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.SkewedT;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.config.Shocks;
import org.vecgarch.study.internal.table.Key;

/**
 * A model as a truth.
 *
 * @param residuals those that are resampled
 * @param skewed the law of each independent shock, if they are skewed
 * @param margin the law of every standardised portfolio, if the shocks are Gaussian or Student-t
 */
record Population(
    Model model,
    Optional<DMatrixRMaj> residuals,
    Optional<UnivariateLaw> skewed,
    Optional<UnivariateLaw> margin)
    implements Drawing {
  static Population of(Truth truth, Model stored, Optional<DMatrixRMaj> residuals) {
    Shocks shocks = truth.shocks();
    return new Population(
        truth.entry().correlation().map(path -> PathDynamics.of(stored, path)).orElse(stored),
        residuals,
        Optional.of(shocks)
            .filter(any -> shocks.kind() == Shocks.Kind.SKEWED)
            .map(
                any ->
                    UnivariateLaw.of(new SkewedT(), Specification.STANDARD)
                        .with(new double[] {shocks.degreesOfFreedom(), shocks.skewness()})),
        stored
            .law()
            .elliptical()
            .filter(any -> residuals.isEmpty() && shocks.kind() != Shocks.Kind.SKEWED)
            .map(Elliptical::marginOf));
  }

  @Override
  public Simulator.Sample draw(Key key, Settings settings, Regressors regressors) {
    Replications plan = settings.monteCarlo();
    return simulator(Drawing.seed(key, settings), plan.commonShocks())
        .sample(key.observations() + plan.freshDays(), plan.burnIn(), regressors);
  }

  private Simulator simulator(long seed, boolean common) {
    if (residuals.isPresent()) {
      return Simulator.resampling(model, residuals.get(), Digest.random(seed, "simulate"));
    }
    return model
        .law()
        .elliptical()
        .map(
            law ->
                Simulator.colouring(
                    model, noise(law, seed, common), Digest.random(seed, "measure")))
        .orElseGet(() -> Simulator.of(model, seed));
  }

  /**
   * With a stream for each asset, its Gaussian draws are the same in every dimension and under
   * every law.
   */
  private Consumer<double[]> noise(Distribution law, long seed, boolean common) {
    RandomDataGenerator scales = RandomDataGenerator.of(Digest.random(seed, "simulate"));
    List<RandomGenerator> streams =
        IntStream.range(0, model.assets().size())
            .mapToObj(i -> common ? Digest.random(seed, "asset/" + i) : scales)
            .toList();
    return noise -> {
      double scale = law.drawScale(scales);
      Arrays.setAll(noise, i -> scale * streams.get(i).nextGaussian());
      skewed.ifPresent(
          own ->
              Arrays.setAll(
                  noise, i -> own.quantileAtLogOdds(Elliptical.GAUSSIAN.logOdds(noise[i]))));
    };
  }
}
