package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.Ties;

/** How the models, by their places, do by one criterion over the replications of one design. */
final class Standings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Moments[] values;

  /**
   * The sums of each model's shares of the wins, which tied models share equally, and of their
   * squares.
   */
  private final double[] shares;

  private final double[] squares;

  /** For each model, of its value less that of each earlier one. */
  private final Moments[][] differences;

  Standings(int models) {
    values = moments(models);
    differences = IntStream.range(0, models).mapToObj(Standings::moments).toArray(Moments[][]::new);
    shares = new double[models];
    squares = new double[models];
  }

  private static Moments[] moments(int count) {
    return Stream.generate(Moments::new).limit(count).toArray(Moments[]::new);
  }

  /** One replication, with NaN for a model that has no value. */
  void add(double[] round, DoubleUnaryOperator merit) {
    double best = Arrays.stream(round).filter(Double::isFinite).map(merit).max().orElse(0);
    int[] winners =
        IntStream.range(0, round.length)
            .filter(
                m -> Double.isFinite(round[m]) && Ties.between(merit.applyAsDouble(round[m]), best))
            .toArray();
    for (int m : winners) {
      double share = 1.0 / winners.length;
      shares[m] += share;
      squares[m] += share * share;
    }
    for (int m = 0; m < round.length; m++) {
      values[m].add(round[m]);
      for (int rival = 0; rival < m; rival++) {
        differences[m][rival].add(round[m] - round[rival]);
      }
    }
  }

  Standings merge(Standings later) {
    for (int m = 0; m < values.length; m++) {
      values[m].merge(later.values[m]);
      shares[m] += later.shares[m];
      squares[m] += later.squares[m];
      for (int rival = 0; rival < m; rival++) {
        differences[m][rival].merge(later.differences[m][rival]);
      }
    }
    return this;
  }

  Moments values(int model) {
    return values[model];
  }

  /** Of the later of two models less the earlier. */
  Moments differences(int model, int rival) {
    return differences[Math.max(model, rival)][Math.min(model, rival)];
  }

  double winRate(int model, int replications) {
    return shares[model] / replications;
  }

  double winRateError(int model, int replications) {
    double rate = winRate(model, replications);
    return rate == 0 || rate == 1
        ? Moments.shareError(rate, replications)
        : Math.sqrt(Math.max(0, squares[model] / replications - rate * rate) / replications);
  }
}
