package org.vecgarch.model;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;

/**
 * A setting that a {@link Part} offers. It is declared once, as a constant. The flag {@code --key},
 * the key of a study, the help and the checks follow from that.
 *
 * @param <T> the type of its value
 * @param key in lower case, with hyphens
 * @param label what stands for the value in the help, such as N; empty for a flag without a value
 * @param standard the default, as a user would write it
 * @param help a sentence without its full stop
 * @param parser reads a user's text, or throws an {@link InputException} that says what is wanted
 */
public record Option<T>(
    String key, String label, String standard, String help, Function<String, T> parser) {
  /** Checks the key's spelling. */
  public Option {
    if (!key.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw new IllegalArgumentException(
          "the option '" + key + "' must be in lower case, with hyphens between its words");
    }
  }

  /** One that is off unless it is given. */
  public static Option<Boolean> flag(String key, String help) {
    return new Option<>(
        key,
        "",
        "false",
        help,
        text -> {
          require(text.matches("true|yes|on|false|no|off"), key, "true or false", text);
          return text.matches("true|yes|on");
        });
  }

  /** Any text, which is empty unless it is given. */
  public static Option<String> text(String key, String label, String help) {
    return new Option<>(key, label, "", help, text -> text);
  }

  /** A whole number from {@code least} to {@code most}. */
  public static Option<Integer> whole(String key, int standard, int least, int most, String help) {
    return new Option<>(
        key, "N", Integer.toString(standard), help, whole(key, least, most, help).parser);
  }

  /** The same without a default. */
  public static Option<Integer> whole(String key, int least, int most, String help) {
    String range = most == Integer.MAX_VALUE ? "" : " to " + most;
    return new Option<>(
        key,
        "N",
        "",
        help,
        text -> {
          double value = number(text);
          require(
              value == Math.rint(value) && value >= least && value <= most,
              key,
              "a whole number from " + least + range,
              text);
          return (int) value;
        });
  }

  /** A number from {@code least} to {@code most}. */
  public static Option<Double> number(
      String key, double standard, double least, double most, String help) {
    return new Option<>(
        key,
        "X",
        Double.toString(standard),
        help,
        text -> {
          double value = number(text);
          require(
              value >= least && value <= most, key, "a number from " + least + " to " + most, text);
          return value;
        });
  }

  /** One of some constants, which users spell in lower case and with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String key, E standard, String help) {
    Class<E> type = standard.getDeclaringClass();
    return new Option<>(
        key, Names.choices(type), Names.of(standard), help, text -> Names.choose(key, text, type));
  }

  /** The name of a margin or a distribution. */
  static Option<String> part(String key, String standard, String help) {
    return new Option<>(key, "NAME", standard, help, text -> text.toLowerCase(Locale.ROOT));
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static void require(boolean valid, String key, String requirement, String text) {
    if (!valid) {
      throw new InputException("'%s' must be %s, not '%s'".formatted(key, requirement, text));
    }
  }

  /** The value that a user's text stands for. */
  public T read(String text) {
    return parser.apply(text.strip());
  }
}
