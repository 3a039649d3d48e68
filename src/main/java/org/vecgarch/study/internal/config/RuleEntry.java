package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.model.plugin.PortfolioRule;

/**
 * One entry of {@code backtest.rules}, at one of its penalties.
 *
 * @param every the rows between rebalancings
 * @param horizon the rows that its forecast is for
 */
public record RuleEntry(
    String name,
    PortfolioRule rule,
    Specification options,
    int every,
    int horizon,
    double lower,
    double upper,
    double penalty) {
  public static final String KEY = "backtest.rules";

  /** The names of the minimum-variance portfolios that every backtest trades daily. */
  public static final String DAILY = "daily";

  public static final String DAILY_LONG_ONLY = "daily-long-only";

  private static final Config STANDARD =
      ConfigFactory.parseString(
          "name = \"\", every = 21, horizon = 0, bounds = [-1e9, 1e9], penalty = 0");
  private static final int MOST_ROWS = 1000;

  static List<RuleEntry> list(Keys keys, StudyKind kind) {
    if (kind != StudyKind.BACKTEST || keys.config().getList(KEY).isEmpty()) {
      return List.of();
    }
    List<List<RuleEntry>> all =
        keys.each(KEY, (one, key) -> one.at(key, () -> of(one.config().getValue(key))));
    Set<String> names = new HashSet<>(Set.of(DAILY, DAILY_LONG_ONLY));
    if (!all.stream().allMatch(own -> names.add(own.get(0).name))) {
      throw keys.invalid(KEY, "a list in which each entry has a name of its own");
    }
    return all.stream().flatMap(List::stream).toList();
  }

  private static List<RuleEntry> of(ConfigValue value) {
    Config given = value instanceof ConfigObject entry ? entry.toConfig() : value.atKey("rule");
    if (!given.hasPath("rule")) {
      throw new InputException(
          "an entry of '"
              + KEY
              + "' must be a name, or an object such as { rule = minimum-variance, bounds = [0, 1]"
              + " }");
    }
    Keys keys = new Keys(given.withFallback(STANDARD));
    PortfolioRule rule = Registry.current().rule(keys.text("rule"));
    List<String> known =
        Stream.of(
                Stream.of("rule"),
                STANDARD.root().keySet().stream(),
                rule.options().stream().map(Option::key))
            .flatMap(some -> some)
            .toList();
    for (String key : given.root().keySet()) {
      if (!known.contains(key)) {
        throw Names.unknown("key of the rule " + rule.id(), key, known);
      }
    }
    Specification options = options(keys, rule);
    rule.require(options);
    List<Double> bounds =
        keys.numbers(
            "bounds",
            "the lowest and the highest weight, such as [0, 1]",
            own -> own.size() == 2 && own.get(0) < own.get(1));
    int every = keys.whole("every", 1, MOST_ROWS);
    int horizon = keys.whole("horizon", 0, MOST_ROWS);
    String name = keys.text("name").isBlank() ? rule.id() : keys.text("name");
    return keys.each(
        "penalty",
        (one, key) ->
            new RuleEntry(
                name,
                rule,
                options,
                every,
                horizon == 0 ? every : horizon,
                bounds.get(0),
                bounds.get(1),
                one.number(key, "from 0", penalty -> penalty >= 0)));
  }

  private static Specification options(Keys keys, PortfolioRule rule) {
    Specification options = Specification.STANDARD;
    for (Option<?> option : rule.options()) {
      options =
          keys.config().hasPath(option.key())
              ? options.with(option, keys.listed(option.key()))
              : options;
    }
    return options;
  }
}
