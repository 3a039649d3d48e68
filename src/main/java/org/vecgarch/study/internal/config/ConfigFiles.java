package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.internal.registry.Registry;

/** Reads a study file and the user's overrides on top of the defaults, refusing unknown keys. */
public final class ConfigFiles {
  private static final Config REFERENCE =
      ConfigFactory.parseResources(ConfigFiles.class, "/org/vecgarch/study/reference.conf")
          .resolve();

  /** The factors of a design that take one value, or a list. */
  private static final Set<String> FACTORS =
      Set.of(
          TruthEntry.KEY,
          "monte-carlo.shocks",
          "monte-carlo.degrees-of-freedom",
          "monte-carlo.skewness");

  /** Several values of one, as against a path that has a comma in it. */
  private static final Pattern SEVERAL =
      Pattern.compile("[\\[{].*|[\\w-]+(\\s*,\\s*[\\w-]+)+|[\\d.\\s-]+,.*|.*\\.json\\s*,.*");

  /** Where a value comes from that nobody has set. */
  public static final String STANDARD = "the default";

  private ConfigFiles() {}

  /**
   * Every key with its default: those of the reference, and the options of reading and of the
   * parts.
   */
  public static Config defaults() {
    Config all = REFERENCE;
    for (ReadOption<?> option : ReadOption.all()) {
      all =
          all.withValue(
              "data." + option.key(), ConfigValueFactory.fromAnyRef(option.standard(), STANDARD));
    }
    for (Option<?> option : Registry.current().options()) {
      if (REFERENCE.hasPath(option.key()) || List.of("name", "model").contains(option.key())) {
        throw Registry.current().taken(option);
      }
      String text = option.standard();
      // As a file would give it, so that a study is the same with the default written out.
      all =
          all.withValue(
              option.key(),
              text.matches("-?\\d+(\\.\\d+)?|true|false")
                  ? ConfigFactory.parseString("value = " + text).getValue("value")
                  : ConfigValueFactory.fromAnyRef(text, STANDARD));
    }
    return all;
  }

  /** A study file, with the paths in it made relative to where the user is. */
  public static Config read(String location, Function<String, Source> open) {
    return parse(location, open.apply(location).text(), open);
  }

  /** As {@link #read}, for a study's text under the given name. */
  public static Config parse(String location, String text, Function<String, Source> open) {
    try {
      StudyFile file = new StudyFile(location, text, open);
      // The defaults come first, so that += adds to them.
      Config config = file.config().withFallback(defaults()).resolve();
      for (Map.Entry<String, ConfigValue> entry : config.entrySet()) {
        if (isHelper(entry.getKey()) && file.substitutes(entry.getKey())) {
          config = config.withoutPath(entry.getKey());
        }
      }
      return located(checked(config), file);
    } catch (ConfigException e) {
      throw new InputException(e.getMessage(), e);
    }
  }

  private static boolean isHelper(String key) {
    return !defaults().hasPath(key)
        && keys().stream().noneMatch(known -> key.startsWith(known + "."));
  }

  private static Config located(Config config, StudyFile file) {
    Config out = config;
    for (String key : List.of("data.path", "regressors", "backtest.positions", "out")) {
      if (!config.getString(key).isEmpty()) {
        out = with(out, key, file.locate(config.getValue(key)));
      }
    }
    for (String key : List.of(TruthEntry.KEY, RivalEntry.KEY, "models", "losses")) {
      out = out.withValue(key, located(config.getValue(key), file));
    }
    out = ((ConfigObject) withMeasuresLocated(out.root(), file)).toConfig();
    List<String> names = config.getStringList("starts");
    List<String> starts =
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    Start.isFile(names.get(k))
                        ? file.locate(config.getList("starts").get(k))
                        : names.get(k))
            .toList();
    return out.withValue(
        "starts",
        ConfigValueFactory.fromIterable(starts).withOrigin(config.getValue("starts").origin()));
  }

  /** Entries that are files, or objects that name one. */
  private static ConfigValue located(ConfigValue value, StudyFile file) {
    if (value instanceof ConfigList list) {
      return ConfigValueFactory.fromIterable(
              list.stream().map(entry -> located(entry, file)).toList())
          .withOrigin(value.origin());
    }
    if (value instanceof ConfigObject entry) {
      String key = entry.containsKey(FunctionEntry.KEY) ? FunctionEntry.KEY : "file";
      return entry.containsKey(key)
          ? entry
              .withValue(key, ConfigValueFactory.fromAnyRef(file.locate(entry.get(key))))
              .withOrigin(value.origin())
          : entry;
    }
    return value.unwrapped() instanceof String text && TruthEntry.isFile(text)
        ? ConfigValueFactory.fromAnyRef(file.locate(value)).withOrigin(value.origin())
        : value;
  }

  /** The key stands at the top, and in any entry that states a model. */
  private static ConfigValue withMeasuresLocated(ConfigValue value, StudyFile file) {
    if (value instanceof ConfigList list) {
      List<ConfigValue> entries =
          list.stream().map(entry -> withMeasuresLocated(entry, file)).toList();
      return entries.equals(List.copyOf(list))
          ? value
          : ConfigValueFactory.fromIterable(entries).withOrigin(value.origin());
    }
    if (!(value instanceof ConfigObject object) || FunctionEntry.isOne(value)) {
      return value;
    }
    ConfigObject out = object;
    for (Map.Entry<String, ConfigValue> entry : object.entrySet()) {
      ConfigValue own = entry.getValue();
      boolean isFile =
          entry.getKey().equals(Specification.MEASURE.key())
              && own.unwrapped() instanceof String text
              && Measures.isFile(text);
      out =
          out.withValue(
              entry.getKey(),
              isFile
                  ? ConfigValueFactory.fromAnyRef(file.locate(own)).withOrigin(own.origin())
                  : withMeasuresLocated(own, file));
    }
    return out;
  }

  private static Config asList(Config config, String key) {
    ConfigValue value = config.getValue(key);
    return value instanceof ConfigList
        ? config
        : config.withValue(
            key, ConfigValueFactory.fromIterable(List.of(value)).withOrigin(value.origin()));
  }

  /** Sets a key to text, taken literally. */
  public static Config with(Config config, String key, String text) {
    return config.withValue(key, ConfigValueFactory.fromAnyRef(text, "the command line"));
  }

  /**
   * Applies one KEY=VALUE, or KEY+=VALUE for a list. Text needs no quotes, and a list no brackets.
   */
  public static Config override(Config config, String assignment) {
    String[] parts = assignment.split("=", 2);
    if (parts.length < 2) {
      throw new InputException("--set takes KEY=VALUE, not '" + assignment + "'");
    }
    boolean appends = parts[0].endsWith("+");
    String key = parts[0].replaceFirst("\\+$", "").strip();
    String value = parts[1].strip();
    if (key.startsWith(TruthEntry.KEY + ".")) {
      return overrideInTruths(config, key.substring(TruthEntry.KEY.length() + 1), value, appends);
    }
    if (!keys().contains(key) && keys().stream().noneMatch(known -> known.startsWith(key + "."))) {
      throw unknown(key, "--set");
    }
    ConfigValueType type =
        FACTORS.contains(key) && (appends || SEVERAL.matcher(value).matches())
            ? ConfigValueType.LIST
            : defaults().getValue(key).valueType();
    if (appends && type != ConfigValueType.LIST) {
      throw new InputException(
          "--set " + assignment + ": += adds to a list, and '" + key + "' is none");
    }
    if (type == ConfigValueType.STRING && !value.startsWith("\"")) {
      return with(config, key, value);
    }
    return checked(assign(config, key, value, type == ConfigValueType.LIST, appends));
  }

  /** A key inside a truth, such as a sweep's, is set in each of them. */
  private static Config overrideInTruths(Config config, String key, String value, boolean appends) {
    ConfigList truths = asList(config, TruthEntry.KEY).getList(TruthEntry.KEY);
    if (!truths.stream().allMatch(ConfigObject.class::isInstance)) {
      throw new InputException(
          "--set: '%s' can be set only in a truth that is written as an object, such as { model = dcc }"
              .formatted(key));
    }
    boolean isList = appends || (SEVERAL.matcher(value).matches() && !value.startsWith("{"));
    return config.withValue(
        TruthEntry.KEY,
        ConfigValueFactory.fromIterable(
                truths.stream()
                    .map(
                        truth ->
                            assign(((ConfigObject) truth).toConfig(), key, value, isList, appends)
                                .root())
                    .toList())
            .withOrigin(truths.origin()));
  }

  private static Config assign(
      Config config, String key, String value, boolean isList, boolean appends) {
    try {
      String text = isList && !value.startsWith("[") ? "[" + value + "]" : value;
      return ConfigFactory.parseString(
              key + " = " + (appends ? "${?" + key + "} " : "") + text,
              ConfigParseOptions.defaults().setOriginDescription("--set"))
          .withFallback(appends && config.hasPath(key) ? asList(config, key) : config)
          .resolve();
    } catch (ConfigException e) {
      throw new InputException(
          "cannot read --set %s%s=%s; put text with special characters in double quotes"
              .formatted(key, appends ? "+" : "", value),
          e);
    }
  }

  private static Set<String> keys() {
    return defaults().entrySet().stream()
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static InputException unknown(String key, String place) {
    // A key in the wrong section is likelier than a typo that happens to spell another's last part.
    String leaf = key.substring(key.lastIndexOf('.') + 1);
    Optional<String> nearest =
        keys().stream()
            .filter(
                known -> known.equals(leaf) || (leaf.length() > 1 && known.endsWith("." + leaf)))
            .findFirst()
            .or(() -> Names.likely(key, keys()));
    return new InputException(
        "%s: unknown key '%s'%s"
            .formatted(place, key, nearest.map("; did you mean '%s'?"::formatted).orElse("")));
  }

  private static Config checked(Config config) {
    Config defaults = defaults();
    Set<String> keys = keys();
    Config out = config;
    for (String key : List.of(TruthEntry.KEY, RivalEntry.KEY, RuleEntry.KEY, "models", "losses")) {
      if (config.hasPath(key) && config.getValue(key) instanceof ConfigObject) {
        out = asList(out, key);
      }
    }
    for (Map.Entry<String, ConfigValue> entry :
        out.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList()) {
      String key = entry.getKey();
      if (!keys.contains(key)) {
        throw unknown(key, entry.getValue().origin().description());
      }
      if (defaults.getValue(key).valueType() == ConfigValueType.LIST) {
        out = asList(out, key);
      }
    }
    return out.withFallback(defaults);
  }
}
