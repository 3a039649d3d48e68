package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;

/**
 * The correlation of every pair of assets on each day, fixed in advance.
 *
 * @param values from the sample's first day on
 * @param repeats whether they form a cycle; otherwise the first and the last hold outside them
 */
public record CorrelationPath(List<Double> values, boolean repeats) {
  static final String KEY = "correlation";

  private enum Shape {
    COSINE,
    RAMP,
    STEP
  }

  /** A number, a list that repeats, or a shape. */
  static CorrelationPath of(Keys keys) {
    Config config = keys.config();
    if (config.getValue(KEY).valueType() != ConfigValueType.OBJECT) {
      return new CorrelationPath(
          config.getValue(KEY).valueType() == ConfigValueType.LIST
              ? keys.numbers(KEY, "a list of numbers", values -> !values.isEmpty())
              : List.of(keys.number(KEY, "or a shape", value -> true)),
          true);
    }
    Keys own = new Keys(config.getConfig(KEY));
    Shape shape = config.hasPath(KEY + ".shape") ? own.choice("shape", Shape.class) : Shape.COSINE;
    String span = shape == Shape.STEP ? "after" : "period";
    List<String> needed = List.of("shape", "from", "to", span);
    if (!own.config().root().keySet().stream()
        .sorted()
        .toList()
        .equals(needed.stream().sorted().toList())) {
      throw new InputException(
          "a path of correlations needs just the keys shape, from, to and "
              + span
              + ", as in { shape = cosine, from = 0.9, to = 0.1, period = 200 }");
    }
    double from = own.number("from", "from -1 to 1", value -> Math.abs(value) <= 1);
    double to = own.number("to", "from -1 to 1", value -> Math.abs(value) <= 1);
    int days = own.whole(span, 1, Settings.MOST_DAYS);
    return switch (shape) {
      case COSINE ->
          cycle(days, t -> (from + to) / 2 + (from - to) / 2 * Math.cos(2 * Math.PI * t / days));
      case RAMP -> cycle(days, t -> from + (to - from) * (t % days) / days);
      case STEP ->
          new CorrelationPath(
              Stream.concat(Stream.generate(() -> from).limit(days), Stream.of(to)).toList(),
              false);
    };
  }

  private static CorrelationPath cycle(int period, IntToDoubleFunction onDay) {
    return new CorrelationPath(
        IntStream.rangeClosed(1, period).mapToDouble(onDay).boxed().toList(), true);
  }

  /** Rows count from 0, and those of the burn-in are negative. */
  public double at(int row) {
    return values.get(
        repeats
            ? Math.floorMod(row, values.size())
            : Math.max(0, Math.min(row, values.size() - 1)));
  }
}
