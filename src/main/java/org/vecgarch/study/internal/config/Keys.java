package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;

/** Typed access to a configuration, with messages that name the key and where it was set. */
record Keys(Config config) {

  /** The cause of a refusal whose message already says where its key was set. */
  private static final class Placed extends Exception {
    private static final long serialVersionUID = 1L;

    Placed(Exception cause) {
      super(cause);
    }
  }

  InputException invalid(String key, String requirement) {
    ConfigValue value = config.getValue(key);
    return new InputException(
        "%s: '%s' must be %s, not %s"
            .formatted(
                value.origin().description(),
                key,
                requirement,
                value.render(ConfigRenderOptions.concise())),
        new Placed(null));
  }

  private <T> T typed(
      String key, String requirement, Function<String, T> getter, Predicate<T> valid) {
    if (config.getIsNull(key)) {
      throw new InputException("'" + key + "' must be " + requirement + ", not null");
    }
    try {
      return Optional.of(getter.apply(key))
          .filter(valid)
          .orElseThrow(() -> invalid(key, requirement));
    } catch (ConfigException e) {
      throw invalid(key, requirement);
    }
  }

  String text(String key) {
    return typed(key, "text", config::getString, value -> true);
  }

  /** Text, or a list as a flag would give it. */
  String listed(String key) {
    return !config.getIsNull(key) && config.getValue(key).valueType() == ConfigValueType.LIST
        ? Choices.listed(texts(key))
        : text(key);
  }

  List<String> texts(String key) {
    return typed(key, "a list of names", config::getStringList, values -> true);
  }

  /** A list that is not empty, each entry once. */
  List<String> names(String key) {
    return typed(
            key, "a list of at least one name", config::getStringList, values -> !values.isEmpty())
        .stream()
        .distinct()
        .toList();
  }

  /**
   * Reads one value or each of a list, as if the key had that value alone. Each result counts once.
   */
  <T> List<T> each(String key, BiFunction<Keys, String, T> reader) {
    if (config.getIsNull(key) || !(config.getValue(key) instanceof ConfigList values)) {
      return List.of(reader.apply(this, key));
    }
    if (values.isEmpty()) {
      throw invalid(key, "one value or a list of some");
    }
    return values.stream()
        .map(value -> reader.apply(new Keys(config.withoutPath(key).withValue(key, value)), key))
        .distinct()
        .toList();
  }

  boolean flag(String key) {
    return typed(key, "true or false", config::getBoolean, value -> true);
  }

  long anyWhole(String key) {
    return typed(
            key,
            "a whole number",
            config::getNumber,
            value -> value.doubleValue() == Math.rint(value.doubleValue()))
        .longValue();
  }

  int whole(String key, int least, int most) {
    return typed(
            key,
            "a whole number from " + least + " to " + most,
            config::getDouble,
            value -> isWhole(value, least, most))
        .intValue();
  }

  /** In rising order, each once. */
  List<Integer> wholes(String key, int least, int most) {
    return typed(
            key,
            "a list of whole numbers from " + least + " to " + most,
            config::getDoubleList,
            values -> values.stream().allMatch(value -> isWhole(value, least, most)))
        .stream()
        .map(Double::intValue)
        .distinct()
        .sorted()
        .toList();
  }

  private static boolean isWhole(double value, int least, int most) {
    return value == Math.rint(value) && value >= least && value <= most;
  }

  double number(String key, String requirement, Predicate<Double> valid) {
    return typed(key, "a number " + requirement, config::getDouble, valid.and(Double::isFinite));
  }

  List<Double> numbers(String key, String requirement, Predicate<List<Double>> valid) {
    return typed(key, requirement, config::getDoubleList, valid);
  }

  <E extends Enum<E>> E choice(String key, Class<E> type) {
    return at(key, () -> Names.choose(key, text(key), type));
  }

  /** Adds a key's place to whatever is wrong with its value. */
  <T> T at(String key, Supplier<T> reader) {
    String place = config.getValue(key).origin().description();
    try {
      return reader.get();
    } catch (InputException e) {
      throw e.getCause() instanceof Placed
          ? e
          : new InputException(place + ": " + e.getMessage(), new Placed(e));
    }
  }
}
