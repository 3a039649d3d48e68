package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * Moves of a price that are far more likely a split, a change of currency or a misprint than news.
 * A real crash comes with other large days.
 */
final class Leaps {
  private static final double[] SPLIT_RATIOS = {
    1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100, 1000
  };

  private static final double SMALLEST = Math.log(1.4);

  /** News often moves a price by less than this factor and leaves it calm. */
  private static final double VAST = Math.log(1.7);

  /** A leap is so many times the mean move of the days before it, and of those beside it. */
  private static final double MOVES = 20;

  private static final int BEFORE = 60;
  private static final int BESIDE = 3;

  /** How many mean moves a split's own day may add to it. */
  private static final double SLACK = 4;

  private Leaps() {}

  /**
   * The prices without their splits, if the user says that they have some. Otherwise a leap is
   * refused.
   */
  static Track settled(Track track, ReadContext context) {
    ReadOptions.Jumps choice = context.options().get(ReadOption.JUMPS);
    double[] prices = track.values().clone();
    if (choice == ReadOptions.Jumps.REAL || prices.length < 2 * BESIDE + 2) {
      return track;
    }
    double[] returns =
        IntStream.range(1, prices.length)
            .mapToDouble(k -> StrictMath.log(prices[k] / prices[k - 1]))
            .toArray();
    Set<Integer> spikes =
        Spikes.in(returns).stream()
            .flatMap(spike -> Stream.of(spike.out(), spike.back()))
            .collect(Collectors.toSet());

    for (int t = 0; t < returns.length; t++) {
      double size = Math.abs(returns[t]);
      if (size < SMALLEST) {
        continue;
      }
      double usual = usual(returns, t, spikes);
      boolean likely = (size > VAST || spikes.contains(t)) && size > MOVES * usual;
      if (likely
          || (size > MOVES / 2 * usual
              && Arrays.stream(SPLIT_RATIOS)
                  .anyMatch(ratio -> Math.abs(size - Math.log(ratio)) < 2 * usual))) {
        String leap =
            String.format(
                Locale.ROOT,
                "%s moves by a factor of %.3g %s",
                track.series().name(),
                Math.exp(returns[t]),
                track.series().timeline().isDated()
                    ? "on " + track.stamps().get(t + 1)
                    : "at price " + (t + 2));
        if (choice == ReadOptions.Jumps.AUTO && !likely) {
          context.warn(
              "jump",
              "%s, which news can do, so it was kept. If it is a split, use %s."
                  .formatted(leap, Choices.hint("jumps", "splits")));
          continue;
        }
        if (choice == ReadOptions.Jumps.AUTO) {
          throw track
              .series()
              .grid()
              .error(
                  "%s, amid ordinary days, as a split or a wrong price does. Use %s to take such moves out, or %s to keep them"
                      .formatted(
                          leap, Choices.hint("jumps", "splits"), Choices.hint("jumps", "real")));
        }
        double ratio = ratio(size, SLACK * usual);
        for (int k = 0; k <= t; k++) {
          prices[k] *= returns[t] < 0 ? 1 / ratio : ratio;
        }
        context.note(
            "jump",
            String.format(Locale.ROOT, "%s, which was taken for a split of %.3g.", leap, ratio));
      }
    }
    return track.holding(prices);
  }

  private static double usual(double[] returns, int t, Set<Integer> spikes) {
    ToDoubleBiFunction<Integer, Integer> mean =
        (from, to) ->
            IntStream.range(Math.max(0, from), Math.min(returns.length, to))
                .filter(k -> k != t && !spikes.contains(k))
                .mapToDouble(k -> Math.abs(returns[k]))
                .average()
                .orElse(0);
    int from = Math.max(0, t - BEFORE);
    return Math.max(
        mean.applyAsDouble(from, from + BEFORE),
        Math.max(mean.applyAsDouble(t - BESIDE, t), mean.applyAsDouble(t + 1, t + 1 + BESIDE)));
  }

  /** The nearest usual ratio, else one of a decimal place, else the whole move. */
  private static double ratio(double size, double slack) {
    return Stream.concat(
            Arrays.stream(SPLIT_RATIOS)
                .boxed()
                .sorted(Comparator.comparingDouble(ratio -> Math.abs(size - Math.log(ratio)))),
            Stream.of(Math.rint(10 * Math.exp(size)) / 10))
        .filter(ratio -> Math.abs(size - Math.log(ratio)) < slack)
        .findFirst()
        .orElse(Math.exp(size));
  }
}
