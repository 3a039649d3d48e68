package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.linalg.internal.Vectors;

/** Tells numbers that count rows or time from those that wander as prices do. */
final class Counters {
  /** Fewer numbers can fall into a pattern by chance. */
  static final int FEWEST = 10;

  private Counters() {}

  /** Whether they move, and in one direction only. */
  static boolean isOrdered(double[] numbers, boolean strictly) {
    int ups = 0;
    int downs = 0;
    for (int i = 1; i < numbers.length; i++) {
      ups += numbers[i] > numbers[i - 1] ? 1 : 0;
      downs += numbers[i] < numbers[i - 1] ? 1 : 0;
    }
    return numbers.length >= FEWEST
        && (ups == 0) != (downs == 0)
        && (!strictly || ups + downs == numbers.length - 1);
  }

  /**
   * Whether most steps are one step, give or take rounding, as in 1, 2, 3, 6, 7 or 2001.08,
   * 2001.17, 2001.25.
   */
  static boolean isRegular(double[] numbers) {
    double[] steps =
        IntStream.range(1, numbers.length)
            .mapToDouble(i -> numbers[i] - numbers[i - 1])
            .sorted()
            .toArray();
    double usual = steps.length < FEWEST - 1 ? 0 : steps[steps.length / 2];
    return usual != 0
        && Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) <= 0.15 * Math.abs(usual))
                .count()
            >= 0.7 * steps.length;
  }

  /**
   * Whether a column numbers its rows. A fund that only accrues interest is steady too, but not
   * whole.
   */
  static boolean counts(List<Grid.Row> rows, int column) {
    double[] numbers =
        rows.stream()
            .limit(DateCandidate.SAMPLE_ROWS)
            .map(row -> row.word(column))
            .takeWhile(cell -> cell.matches("-?\\d{1,18}(\\.0+)?"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return numbers.length >= Math.min(rows.size() - 2, DateCandidate.SAMPLE_ROWS)
        && (isOrdered(numbers, true)
            || isRegular(numbers)
            || (isOrdered(numbers, false)
                && isRegular(Arrays.stream(numbers).distinct().toArray())));
  }

  /**
   * Whether they go one way but for a few turns, as time does where a long table's next asset
   * starts.
   */
  static boolean advances(double[] numbers) {
    double[] signs =
        IntStream.range(1, numbers.length)
            .mapToDouble(i -> Math.signum(numbers[i] - numbers[i - 1]))
            .filter(sign -> sign != 0)
            .toArray();
    return signs.length >= FEWEST && Math.abs(Vectors.sum(signs)) >= 0.93 * signs.length;
  }
}
