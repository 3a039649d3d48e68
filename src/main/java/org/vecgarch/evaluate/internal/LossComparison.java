package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Vectors;

/** Some models' losses on the same days, and the tests of their differences. Lower is better. */
public final class LossComparison {
  /** Below this many forecasts the tests' reference distributions mean nothing. */
  public static final int FEWEST_DAYS = 30;

  /** One model's losses less another's. The note says why there is no test. */
  public record Difference(double mean, double standardError, TestResult test, String note) {}

  private final List<double[]> losses;

  public LossComparison(List<double[]> losses) {
    this.losses = Ties.merged(losses);
  }

  /** Why so many forecasts get no test, if they do not. */
  public static String tooFew(int forecasts) {
    return forecasts < FEWEST_DAYS
        ? "a test needs %s forecasts, and there are %s".formatted(FEWEST_DAYS, forecasts)
        : "";
  }

  public String tooFew() {
    return tooFew(days());
  }

  public int days() {
    return losses.get(0).length;
  }

  public double mean(int model) {
    return Vectors.mean(losses.get(model));
  }

  /** The place of the model with the lowest mean. */
  public int best() {
    return IntStream.range(0, losses.size())
        .boxed()
        .min(Comparator.comparingDouble(this::mean))
        .orElseThrow();
  }

  /** Each model's p-value in the Model Confidence Set. */
  public double[] confidenceSet(int resamples, RandomGenerator random) {
    return tooFew().isEmpty()
        ? ConfidenceSet.pValues(losses, resamples, random)
        : Vectors.filled(losses.size(), Double.NaN);
  }

  /** A model that has no p-value is not ruled out. */
  public static boolean isInSet(double pValue, double confidence) {
    return !(pValue + confidence < 1);
  }

  public boolean areTied(int model, int rival) {
    return days() > 0 && Arrays.equals(losses.get(model), losses.get(rival));
  }

  /** By Diebold and Mariano's test. */
  public Difference between(int model, int rival) {
    double[] differences = Vectors.plus(losses.get(model), -1, losses.get(rival));
    String note =
        tooFew().isEmpty() && areTied(model, rival)
            ? "the losses are the same, but for rounding"
            : tooFew();
    return note.isEmpty()
        ? new Difference(
            Vectors.mean(differences),
            DieboldMariano.standardError(differences),
            DieboldMariano.test(differences),
            note)
        : new Difference(Vectors.mean(differences), Double.NaN, TestResult.UNDEFINED, note);
  }

  /** Each ordered pair of two models. */
  public List<Pair> pairs() {
    int n = losses.size();
    return IntStream.range(0, n * n)
        .filter(e -> e / n != e % n)
        .mapToObj(e -> new Pair(e / n, e % n))
        .toList();
  }
}
