package org.vecgarch.study.internal.montecarlo;

import java.util.Locale;

/** What the models of a replication are compared by. */
enum Criterion {
  LOG_LIKELIHOOD,
  PORTFOLIO_VARIANCE,
  PROXY_MSE,
  DIVERGENCE,
  FROBENIUS,
  CORRELATION_ERROR,
  VAR_COVERAGE;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Higher for the better of two values. The best coverage is the nearest to the level. */
  double merit(double value, double level) {
    return switch (this) {
      case LOG_LIKELIHOOD -> value;
      case VAR_COVERAGE -> -Math.abs(value - level);
      default -> -value;
    };
  }
}
