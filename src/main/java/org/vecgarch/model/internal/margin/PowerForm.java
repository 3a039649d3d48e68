package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.model.plugin.Margin;

/**
 * The terms of a {@link PowerGarch}, and where each stands among its values: ω, the α's, the β's,
 * the γ's, the power δ, then the regressors' λ's.
 *
 * @param p the lags of the shock
 * @param q the lags of the variance
 */
record PowerForm(GarchFamily family, int p, int q, List<String> regressors) {
  boolean hasLeverage() {
    return family != GarchFamily.GARCH;
  }

  boolean hasPower() {
    return family == GarchFamily.APARCH;
  }

  int alpha(int lag) {
    return 1 + lag;
  }

  int beta(int lag) {
    return 1 + p + lag;
  }

  int gamma(int lag) {
    return beta(q) + lag;
  }

  int power() {
    return gamma(hasLeverage() ? p : 0);
  }

  int lambda(int regressor) {
    return power() + (hasPower() ? 1 : 0) + regressor;
  }

  int size() {
    return lambda(regressors.size());
  }

  List<String> names() {
    return Stream.of(
            Stream.of("omega"),
            lags("alpha", p),
            lags("beta", q),
            lags("gamma", hasLeverage() ? p : 0),
            lags("power", hasPower() ? 1 : 0),
            regressors.stream().map(name -> "lambda_" + name))
        .flatMap(names -> names)
        .toList();
  }

  private static Stream<String> lags(String name, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(lag -> lag == 1 ? name : name + "_" + lag);
  }

  /** Each with one term less. */
  List<PowerForm> nested() {
    List<PowerForm> all = new ArrayList<>();
    if (p > 1) {
      all.add(new PowerForm(family, p - 1, q, regressors));
    }
    if (q > 1) {
      all.add(new PowerForm(family, p, q - 1, regressors));
    }
    if (!regressors.isEmpty()) {
      all.add(new PowerForm(family, p, q, List.of()));
    }
    if (hasLeverage()) {
      all.add(new PowerForm(hasPower() ? GarchFamily.GJR : GarchFamily.GARCH, p, q, regressors));
    }
    return all;
  }

  /** The values that give the process of a form that this one nests. */
  double[] holding(Margin simpler) {
    double[] out = new double[size()];
    List<String> known = simpler.names();
    IntStream.range(0, known.size())
        .forEach(k -> out[names().indexOf(known.get(k))] = simpler.values()[k]);
    if (hasPower() && !known.contains("power")) {
      out[power()] = 2;
      for (int i = 0; i < p(); i++) {
        double rise = Math.sqrt(out[alpha(i)]);
        double fall = Math.sqrt(Math.max(0, out[alpha(i)] + out[gamma(i)]));
        out[alpha(i)] = Math.pow((rise + fall) / 2, 2);
        out[gamma(i)] = rise + fall > 0 ? (fall - rise) / (fall + rise) : 0;
      }
    }
    return out;
  }
}
