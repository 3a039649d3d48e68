package org.vecgarch.evaluate.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.evaluate.TestResult;

/**
 * The likelihood-ratio tests of a value-at-risk's breaches.
 *
 * @param unconditional Kupiec's test of their rate
 * @param independence Christoffersen's test that they do not cluster
 * @param conditional Christoffersen's test of both
 */
public record Coverage(
    int breaches, TestResult unconditional, TestResult independence, TestResult conditional) {

  public static Coverage of(List<Boolean> breached, double probability) {
    int[][] moves = new int[2][2];
    for (int t = 1; t < breached.size(); t++) {
      moves[breached.get(t - 1) ? 1 : 0][breached.get(t) ? 1 : 0]++;
    }
    int hits = Collections.frequency(breached, true);
    int misses = breached.size() - hits;
    double rate =
        2 * (best(hits, misses) - hits * Math.log(probability) - misses * Math.log1p(-probability));
    double clustering =
        2
            * (best(moves[0][1], moves[0][0])
                + best(moves[1][1], moves[1][0])
                - best(moves[0][1] + moves[1][1], moves[0][0] + moves[1][0]));
    return new Coverage(
        hits,
        TestResult.chiSquared(rate, 1),
        TestResult.chiSquared(clustering, 1),
        TestResult.chiSquared(rate + clustering, 2));
  }

  /** The largest Bernoulli log-likelihood of some counts. */
  private static double best(int hits, int misses) {
    return IntStream.of(hits, misses)
        .filter(count -> count > 0)
        .mapToDouble(count -> count * Math.log((double) count / (hits + misses)))
        .sum();
  }
}
