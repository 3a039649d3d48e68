package org.vecgarch.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;

/**
 * How often the full BEKKs' default search reaches the best of 40 plain searches from random
 * starts.
 */
final class BekkBenchmark {
  private static final int STARTS = 40;
  private static final int DAYS = 1258;

  private BekkBenchmark() {}

  static void run() {
    RandomPanels panels = new RandomPanels();
    for (String model : List.of("bekk", "asymmetric-bekk")) {
      compare(model, IntStream.range(0, 100).mapToObj(seed -> panels.get(seed, 2, DAYS)).toList());
      compare(model, IntStream.range(0, 30).mapToObj(seed -> panels.get(seed, 3, DAYS)).toList());
    }
  }

  private static void compare(String model, List<Panel> panels) {
    List<Start> starts = List.of(Start.INTERIOR, Start.AUTO);
    int[] reached = new int[2];
    int[] ahead = new int[2];
    double[] seconds = new double[2];
    Random random = new Random(1);
    for (Panel panel : panels) {
      double best =
          Stream.generate(() -> start(model, panel, random))
              .limit(STARTS)
              .map(start -> Models.fit(model, panel, FitOptions.standard().withStart(start)))
              .filter(Fit::converged)
              .mapToDouble(Fit::logLikelihood)
              .max()
              .orElseThrow();
      for (int k = 0; k < starts.size(); k++) {
        long began = System.nanoTime();
        Fit fit = Models.fit(model, panel, FitOptions.standard().withStart(starts.get(k)));
        seconds[k] += (System.nanoTime() - began) / 1e9 / panels.size();
        reached[k] += fit.logLikelihood() > best - 0.1 ? 1 : 0;
        ahead[k] += fit.logLikelihood() > best + 0.1 ? 1 : 0;
      }
    }
    for (int k = 0; k < starts.size(); k++) {
      System.out.printf(
          Locale.ROOT,
          "%s, %d assets, %s: within 0.1 on %d of %d, ahead on %d; %.2f s a fit, priced at %.2f%n",
          model,
          panels.get(0).dimension(),
          starts.get(k).name(),
          reached[k],
          panels.size(),
          ahead[k],
          seconds[k],
          Models.seconds(
              model,
              panels.get(0).dimension(),
              DAYS,
              0,
              FitOptions.standard().withStart(starts.get(k))));
    }
  }

  /** A = diag(±0.25) and B = 0.92·I, with noise of 0.12 and 0.03 on each entry; G as A. */
  private static Start start(String model, Panel panel, Random random) {
    DMatrixRMaj moment = Matrices.secondMoment(panel.returns());
    double[] deviations = Matrices.deviations(moment);
    int n = deviations.length;
    BiFunction<Double, DoubleSupplier, DMatrixRMaj> noisy =
        (noise, diagonal) -> {
          DMatrixRMaj out = moment.createLike();
          Arrays.setAll(
              out.data,
              e ->
                  (noise * random.nextGaussian() + (e / n == e % n ? diagonal.getAsDouble() : 0))
                      * deviations[e / n]
                      / deviations[e % n]);
          return out;
        };
    DoubleSupplier signed = () -> random.nextBoolean() ? 0.25 : -0.25;
    SavedParameters parameters =
        new SavedParameters(
            List.of(
                Parameter.of("C", Matrices.scaled(0.25, Matrices.root(moment))),
                Parameter.of("A", noisy.apply(0.12, signed)),
                Parameter.of("B", noisy.apply(0.03, () -> 0.92)),
                Parameter.of("G", noisy.apply(0.12, signed))),
            moment,
            Specification.STANDARD);
    return Start.of(
        "random",
        Model.of(
            model,
            new Model.Basis(
                panel.assets(),
                false,
                List.of(),
                moment,
                Frequency.UNKNOWN,
                Quantity.RETURNS,
                Optional.empty(),
                false),
            Models.estimator(model).restore(parameters),
            Distribution.NORMAL));
  }
}
