package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.internal.Sphere;

/**
 * The values that a {@link PowerGarch} may take, and coordinates without bounds for them. GARCH and
 * GJR keep Σ(α + γ/2) + Σβ below one. APARCH's persistence depends on the shocks' law, so it only
 * keeps Σβ below one.
 *
 * @param means of the regressors, which are the units of their λ's
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record PowerChart(PowerForm form, double[] means) {
  /**
   * A constraint that an estimate rests on, and the values that it holds. With none, it holds them
   * all.
   */
  record Bound(String text, List<Integer> held) {}

  /** APARCH's γ's and its power. */
  private Box box() {
    return new Box(
        IntStream.range(form.gamma(0), form.hasPower() ? form.lambda(0) : 0)
            .mapToObj(
                k ->
                    k < form.power()
                        ? new Unknown(form.names().get(k), -0.9999, 0.9999, 0)
                        : new Unknown("power", 0.1, 4, 2))
            .toList());
  }

  /** The numbers that add up to less than one. */
  private double[] shares(double[] values) {
    double[] shares = Arrays.copyOfRange(values, form.beta(0), form.beta(form.q()));
    for (int i = 0; i < form.p() && !form.hasPower(); i++) {
      double alpha = values[form.alpha(i)];
      shares =
          Vectors.concatenate(
              shares,
              form.hasLeverage()
                  ? new double[] {(alpha + values[form.gamma(i)]) / 2, alpha / 2}
                  : new double[] {alpha});
    }
    return shares;
  }

  /** At zero the gradient in a root vanishes, so it stays off it. */
  private static double root(double value) {
    return Math.sqrt(Math.max(value, 1e-8));
  }

  /**
   * The root of ω, the shares' angles, APARCH's roots of α and its box, and the roots of the λ's.
   */
  double[] coordinates(double[] values) {
    return Vectors.concatenate(
        new double[] {root(values[0])},
        Sphere.angles(shares(values)),
        IntStream.range(0, form.hasPower() ? form.p() : 0)
            .mapToDouble(i -> root(values[form.alpha(i)]))
            .toArray(),
        box().angles(Arrays.copyOfRange(values, form.gamma(0), form.size())),
        IntStream.range(0, means.length)
            .mapToDouble(k -> root(values[form.lambda(k)] * means[k]))
            .toArray());
  }

  double[] values(double[] x) {
    double[] values = new double[form.size()];
    int q = form.q();
    double[] shares =
        Sphere.shares(Arrays.copyOfRange(x, 1, form.hasPower() ? 1 + q : form.lambda(0)));
    values[0] = Garch.SMALLEST_OMEGA + x[0] * x[0];
    System.arraycopy(shares, 0, values, form.beta(0), q);
    for (int i = 0; i < form.p(); i++) {
      if (form.hasPower()) {
        values[form.alpha(i)] = Math.pow(x[1 + q + i], 2);
      } else if (form.hasLeverage()) {
        values[form.alpha(i)] = 2 * shares[q + 2 * i + 1];
        values[form.gamma(i)] = 2 * (shares[q + 2 * i] - shares[q + 2 * i + 1]);
      } else {
        values[form.alpha(i)] = shares[q + i];
      }
    }
    double[] boxed = box().values(Arrays.copyOfRange(x, form.gamma(0), x.length));
    System.arraycopy(boxed, 0, values, form.gamma(0), boxed.length);
    for (int k = 0; k < means.length; k++) {
      values[form.lambda(k)] = means[k] > 0 ? Math.pow(x[form.lambda(k)], 2) / means[k] : 0;
    }
    return values;
  }

  /** For a series with unit mean square. */
  List<Bound> bounds(double[] values) {
    List<String> names = form.names();
    List<Bound> active = new ArrayList<>();
    for (int i = 0; i < form.p(); i++) {
      int alpha = form.alpha(i);
      int gamma = form.gamma(i);
      if (form.family() == GarchFamily.GJR && values[alpha] + values[gamma] < Margin.ON_BOUND) {
        active.add(
            new Bound(names.get(alpha) + " + " + names.get(gamma) + " ≥ 0", List.of(alpha, gamma)));
      } else if (values[alpha] < Margin.ON_BOUND) {
        active.add(
            new Bound(
                names.get(alpha) + " ≥ 0",
                form.hasPower() ? List.of(alpha, gamma) : List.of(alpha)));
      }
    }
    IntStream.concat(
            IntStream.range(form.beta(0), form.beta(form.q()))
                .filter(k -> values[k] < Margin.ON_BOUND),
            IntStream.range(0, means.length)
                .filter(k -> values[form.lambda(k)] * means[k] < Margin.ON_BOUND / 10)
                .map(form::lambda))
        .forEach(k -> active.add(new Bound(names.get(k) + " ≥ 0", List.of(k))));
    for (int k = 0; k < box().unknowns().size(); k++) {
      int place = form.gamma(0) + k;
      new Box(List.of(box().unknowns().get(k)))
          .activeConstraints(new double[] {values[place]})
          .forEach(text -> active.add(new Bound(text, List.of(place))));
    }
    if (Vectors.sum(shares(values)) > 1 - Margin.ON_BOUND) {
      active.add(new Bound("a persistence below 1", List.of()));
    }
    if (values[0] < 10 * Garch.SMALLEST_OMEGA) {
      // Regressors can take the intercept's place.
      active.add(new Bound("omega > 0", means.length > 0 ? List.of(0) : List.of()));
    }
    return active;
  }
}
