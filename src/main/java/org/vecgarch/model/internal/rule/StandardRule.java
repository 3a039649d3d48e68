package org.vecgarch.model.internal.rule;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.book.Portfolio;
import org.vecgarch.model.internal.risk.ActiveSet;
import org.vecgarch.model.plugin.PortfolioRule;
import org.vecgarch.model.plugin.Rebalancing;

/**
 * The built-in rules. Each measures its aim as half a relative variance, so that one penalty suits
 * them all.
 */
public enum StandardRule implements PortfolioRule {
  MINIMUM_VARIANCE {
    @Override
    public double[] weights(Rebalancing day) {
      return day.minimise(
          relative(day, ActiveSet.feasible(day.held(), day.lower(), day.upper(), true)),
          new double[day.held().length],
          true);
    }
  },

  /**
   * Minimises the log of the volatility less the mean log weight, by a series of quadratic models.
   */
  RISK_PARITY {
    @Override
    public double[] weights(Rebalancing day) {
      int n = day.held().length;
      int[] open = open(day);
      double[] floor =
          each(n, i -> isOpen(day, i) ? Math.max(day.lower()[i], LEAST_WEIGHT) : day.lower()[i]);
      double[] weights = ActiveSet.feasible(new double[n], floor, day.upper(), true);
      for (int round = 0; round < MOST_ROUNDS; round++) {
        double[] at = weights;
        DMatrixRMaj quadratic = relative(day, at);
        double[] linear = new double[n];
        for (int i : open) {
          quadratic.add(i, i, 1 / (open.length * at[i] * at[i]));
          linear[i] = -2 / (open.length * at[i]);
        }
        // The model of a logarithm is poor far below its point.
        weights =
            day.within(each(n, i -> Math.max(floor[i], Math.min(at[i], at[i] / 2))), day.upper())
                .minimise(quadratic, linear, true);
        if (Vectors.norm(Vectors.plus(weights, -1, at)) < 1e-9) {
          return weights;
        }
      }
      throw new ArithmeticException("the portfolio was not found");
    }
  },

  /** Tracks the portfolio that has the target's volatility. */
  VOLATILITY_TARGET {
    @Override
    public List<Option<?>> options() {
      return List.of(TARGET, WEIGHTS);
    }

    @Override
    public boolean seeksSteadiness() {
      return true;
    }

    @Override
    public double[] weights(Rebalancing day) {
      double[] base = Gaps.only(given(day, WEIGHTS), open(day));
      if (Vectors.norm(base) == 0) {
        return ActiveSet.feasible(base, day.lower(), day.upper(), false);
      }
      return day.track(
          Vectors.scaled(day.options().get(TARGET) / Math.sqrt(day.variance(base)), base), false);
    }
  },

  /** The bounds are those of the hedge, on top of the book. */
  HEDGE {
    @Override
    public List<Option<?>> options() {
      return List.of(BOOK, INSTRUMENTS);
    }

    @Override
    public void require(Specification options) {
      if (options.get(BOOK).isEmpty() || options.get(INSTRUMENTS).isEmpty()) {
        throw new InputException(
            "a hedge needs both a book and instruments, as in { rule = hedge, book ="
                + " \"A=0.6,B=0.4\", instruments = [INDEX] }");
      }
    }

    @Override
    public double[] weights(Rebalancing day) {
      double[] book = given(day, BOOK);
      List<String> instruments = day.options().get(INSTRUMENTS);
      for (String name : instruments) {
        if (!day.assets().contains(name)) {
          throw Names.unknown("instrument", name, day.assets());
        }
      }
      UnaryOperator<double[]> bounds =
          own ->
              each(
                  book.length,
                  i ->
                      !isOpen(day, i)
                          ? own[i]
                          : book[i] + (instruments.contains(day.assets().get(i)) ? own[i] : 0));
      Rebalancing hedged = day.within(bounds.apply(day.lower()), bounds.apply(day.upper()));
      return hedged.minimise(
          relative(day, ActiveSet.feasible(day.held(), hedged.lower(), hedged.upper(), false)),
          new double[book.length],
          false);
    }
  };

  private static final Option<Double> TARGET =
      Option.number("target", 0.1, 0.001, 2, "The yearly volatility, as a fraction");
  private static final Option<String> WEIGHTS =
      Option.text(
          "weights", "LIST", "The portfolio that is scaled, such as A=0.6,B=0.4 (default: equal)");
  private static final Option<String> BOOK =
      Option.text("book", "LIST", "The weights that are hedged, such as A=0.6,B=0.4");
  private static final Option<List<String>> INSTRUMENTS =
      new Option<>(
          "instruments",
          "A,B",
          "",
          "The assets to hedge with",
          text -> text.isEmpty() ? List.of() : Names.split(text));
  private static final double LEAST_WEIGHT = 1e-9;
  private static final int MOST_ROUNDS = 500;

  /** Lists them for the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  private static double[] each(int n, IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  private static boolean isOpen(Rebalancing day, int asset) {
    return day.lower()[asset] < day.upper()[asset];
  }

  private static int[] open(Rebalancing day) {
    return IntStream.range(0, day.held().length).filter(i -> isOpen(day, i)).toArray();
  }

  /** The covariance over a portfolio's variance, unless that holds nothing. */
  private static DMatrixRMaj relative(Rebalancing day, double[] weights) {
    double variance = day.variance(weights);
    return Matrices.scaled(variance > 0 ? 1 / variance : 1, day.covariance());
  }

  private static double[] given(Rebalancing day, Option<String> option) {
    double[] weights = Portfolio.weights(day.options().get(option), day.assets(), option.key());
    if (weights.length != day.assets().size() || !Vectors.isFinite(weights)) {
      throw new InputException(
          "'%s' needs one finite weight for each of %s"
              .formatted(option.key(), Names.list(day.assets())));
    }
    return weights;
  }
}
