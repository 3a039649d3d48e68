package org.vecgarch.model.internal.risk;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** The pauses between the days of intraday data. A model takes one for any other step. */
public final class Nights {
  /** A pause between two days of this many usual steps is a night. */
  private static final int STEPS = 3;

  /** A night matters if its squared returns are so many times a usual step's. */
  private static final double RISKIER = 2;

  private Nights() {}

  /** Refuses a forecast that would hold a night. */
  public static void requireNoneWithin(Panel panel, int horizon) {
    if (panel.frequency() != Frequency.INTRADAY || panel.time(0).isEmpty()) {
      return;
    }
    IntFunction<LocalDateTime> time = t -> panel.time(t).orElseThrow();
    IntToLongFunction pause = t -> Duration.between(time.apply(t), time.apply(t + 1)).toMillis();
    int last = panel.days() - 1;
    long step = Math.max(1, Vectors.median(IntStream.range(0, last).mapToLong(pause)));
    // Each day's longest pause, whichever clock the times are on.
    int[] closes =
        IntStream.range(0, last)
            .boxed()
            .collect(
                Collectors.toMap(
                    t -> time.apply(t).toLocalDate(),
                    t -> t,
                    BinaryOperator.maxBy(Comparator.comparingLong(pause::applyAsLong))))
            .values()
            .stream()
            .mapToInt(Integer::intValue)
            .filter(t -> pause.applyAsLong(t) > STEPS * step)
            .toArray();
    long days = IntStream.range(0, last).mapToObj(panel::date).distinct().count();
    if (2L * closes.length < days || ratio(panel, closes) < RISKIER) {
      return;
    }
    IntToLongFunction clock = t -> time.apply(t).toLocalTime().toNanoOfDay() / 1_000_000;
    long night =
        1
            + Math.max(
                    0,
                    Vectors.median(Arrays.stream(closes).mapToLong(clock))
                        - clock.applyAsLong(last))
                / step;
    if (night <= horizon) {
      throw new InputException(
          "%s is the night, whose returns are far larger than the model expects of a step. For the risk to the next close, fit and forecast with --frequency daily%s"
              .formatted(
                  night == 1 ? "the data end at the close, so the next step" : "step " + night,
                  night == 1 ? "" : "; or take --horizon " + (night - 1)));
    }
  }

  /**
   * The mean square of the returns after some rows, over that of all; the largest among the assets.
   */
  private static double ratio(Panel panel, int[] closes) {
    int[] nights = Arrays.stream(closes).map(t -> t + 1).toArray();
    DMatrixRMaj returns = panel.returns();
    ToDoubleFunction<double[]> square =
        some -> Arrays.stream(Gaps.known(some)).map(value -> value * value).average().orElse(0);
    return IntStream.range(0, returns.numCols)
        .mapToObj(i -> Matrices.column(returns, i))
        .mapToDouble(
            own -> square.applyAsDouble(Vectors.at(own, nights)) / square.applyAsDouble(own))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
