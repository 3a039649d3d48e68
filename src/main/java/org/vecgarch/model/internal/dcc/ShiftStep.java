package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.QuasiNewton;

/** The second step again with a {@link TargetShift}, from its optimum without one. */
record ShiftStep(CorrelationLikelihood likelihood, Covariates covariates, int weightCount) {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-4, 200, 10);

  /** Each shift as a multiple of its regressor's deviation, which makes it of order one. */
  private double[] units() {
    return Arrays.stream(covariates.deviations())
        .map(deviation -> deviation == 0 ? 0 : 1 / deviation)
        .toArray();
  }

  private TargetShift shift(double[] x, double[] units) {
    return new TargetShift(
        IntStream.range(0, units.length).mapToDouble(k -> x[weightCount + k] * units[k]).toArray(),
        covariates);
  }

  Estimate fit(DccDynamics plain, LawChoice tails) {
    Weights chart = new Weights(weightCount == 3 ? likelihood.targets().asymmetryCost() : 1);
    double[] units = units();
    ToDoubleFunction<double[]> loss =
        x -> {
          Mahalanobis days =
              likelihood.mahalanobis(chart.point(Arrays.copyOf(x, weightCount)), shift(x, units));
          return days.isDefined()
              ? -Vectors.sum(days.logDensities(days.choose(tails)))
              : Double.POSITIVE_INFINITY;
        };
    double[] start = Vectors.concatenate(chart.angles(plain.weights()), new double[units.length]);
    double scale = 1 / Math.sqrt(likelihood.residuals().getNumElements());
    Solution found =
        QuasiNewton.minimiseDensely(
            (x, gradient) -> {
              Vectors.add(1, Information.slopes(x, loss), gradient);
              return loss.applyAsDouble(x);
            },
            start,
            Vectors.filled(start.length, 2 * scale),
            SETTINGS);
    return Estimate.of(
        new DccDynamics(
            plain.margins(),
            plain.targets(),
            chart.point(Arrays.copyOf(found.point(), weightCount)),
            plain.first(),
            Optional.empty(),
            shift(found.point(), units)),
        found);
  }

  /** They take the margins and the target as known. A weight on its bound is held there. */
  StandardErrors errors(DccDynamics dynamics, Distribution law) {
    double[] units = units();
    double[] all =
        Vectors.concatenate(
            dynamics.weights(),
            IntStream.range(0, units.length)
                .mapToDouble(k -> units[k] == 0 ? 0 : dynamics.shift().shifts()[k] / units[k])
                .toArray());
    int[] free =
        IntStream.range(0, all.length)
            .filter(
                k ->
                    k < weightCount
                        ? dynamics.activeWeights().isEmpty()
                        : units[k - weightCount] > 0)
            .toArray();
    Information information =
        Information.ofDensities(
            Vectors.at(all, free),
            some -> {
              double[] x = all.clone();
              IntStream.range(0, free.length).forEach(k -> x[free[k]] = some[k]);
              return likelihood
                  .mahalanobis(Arrays.copyOf(x, weightCount), shift(x, units))
                  .logDensities(law);
            });
    List<Information.Label> labels =
        Arrays.stream(free)
            .mapToObj(
                k ->
                    k < weightCount
                        ? new Information.Label(DccDynamics.WEIGHT_NAMES.get(k), 0, 0, 1)
                        : new Information.Label(
                            TargetShift.NAME, k - weightCount, 0, units[k - weightCount]))
            .toList();
    return (free.length == 0
            ? StandardErrors.none()
            : information.errors(labels, SecondStepErrors.SUBJECT))
        .and(
            StandardErrors.note(
                "The errors of the correlation dynamics take the margins as known. compare tests"
                    + " the shift against the fit without it."));
  }
}
