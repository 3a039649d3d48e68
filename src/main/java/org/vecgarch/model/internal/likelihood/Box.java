package org.vecgarch.model.internal.likelihood;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Unknown;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.QuasiNewton;

/** Coordinates without bounds for some unknowns: each lies sin² of its angle along its range. */
public record Box(List<Unknown> unknowns) {
  /** The share of its range within which an unknown is on a bound. */
  private static final double NEAR = 1e-5;

  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-6, 500, 10);

  private IntStream each() {
    return IntStream.range(0, unknowns.size());
  }

  public List<String> names() {
    return unknowns.stream().map(Unknown::name).toList();
  }

  public double[] starts() {
    return unknowns.stream().mapToDouble(Unknown::start).toArray();
  }

  private double share(int k, double[] values) {
    Unknown one = unknowns.get(k);
    return (values[k] - one.lower()) / (one.upper() - one.lower());
  }

  /** On a bound the gradient vanishes, so they stay off it. */
  public double[] angles(double[] values) {
    return each()
        .mapToDouble(
            k -> Math.asin(Math.sqrt(Math.min(Math.max(share(k, values), 1e-7), 1 - 1e-7))))
        .toArray();
  }

  public double[] values(double[] angles) {
    return each()
        .mapToDouble(
            k -> {
              Unknown one = unknowns.get(k);
              return one.lower() + (one.upper() - one.lower()) * Math.pow(Math.sin(angles[k]), 2);
            })
        .toArray();
  }

  public boolean holds(double[] values) {
    return each().allMatch(k -> Math.abs(share(k, values) - 0.5) <= 0.5 + 1e-12);
  }

  public boolean isFree(int k, double[] values) {
    return Math.abs(share(k, values) - 0.5) < 0.5 - NEAR;
  }

  /** The bounds that some values rest on, in words. */
  public List<String> activeConstraints(double[] values) {
    return each()
        .filter(k -> !isFree(k, values))
        .mapToObj(
            k ->
                unknowns.get(k).name()
                    + (share(k, values) < 0.5
                        ? " ≥ " + unknowns.get(k).lower()
                        : " ≤ " + unknowns.get(k).upper()))
        .toList();
  }

  /** The values that minimise minus a log-likelihood of so many days, by differences. */
  public Solution minimise(ToDoubleFunction<double[]> function, double[] start, int days) {
    ToDoubleFunction<double[]> charted = angles -> function.applyAsDouble(values(angles));
    Solution found =
        QuasiNewton.minimiseDensely(
            (angles, gradient) -> {
              Vectors.add(1, Information.slopes(angles, charted), gradient);
              return charted.applyAsDouble(angles);
            },
            angles(start),
            Vectors.filled(start.length, 1 / Math.sqrt(days)),
            SETTINGS);
    return found.at(values(found.point()));
  }
}
