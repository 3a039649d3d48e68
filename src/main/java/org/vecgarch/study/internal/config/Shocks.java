package org.vecgarch.study.internal.config;

import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Names;

/** What drives a Monte Carlo truth. A number that its kind has no use for is NaN. */
public record Shocks(Kind kind, double degreesOfFreedom, double skewness) {
  /** The values of {@code monte-carlo.shocks}. */
  public enum Kind {
    TRUTH,
    NORMAL,
    T,
    SKEWED,
    RESAMPLED
  }

  /** Each kind at each of the values that it reads. */
  static List<Shocks> list(Keys keys) {
    List<Double> degrees =
        keys.each(
            "monte-carlo.degrees-of-freedom",
            (one, key) -> one.number(key, "above 2", value -> value > 2));
    List<Double> skews =
        keys.each(
            "monte-carlo.skewness",
            (one, key) -> one.number(key, "between -1 and 1", value -> Math.abs(value) < 1));
    return keys.each("monte-carlo.shocks", (one, key) -> one.choice(key, Kind.class)).stream()
        .flatMap(
            kind ->
                switch (kind) {
                  case T -> degrees.stream().map(nu -> new Shocks(kind, nu, Double.NaN));
                  case SKEWED ->
                      degrees.stream()
                          .flatMap(nu -> skews.stream().map(skew -> new Shocks(kind, nu, skew)));
                  default -> Stream.of(new Shocks(kind, Double.NaN, Double.NaN));
                })
        .toList();
  }

  public String name() {
    return Names.of(kind);
  }
}
