package org.vecgarch.study.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Registry;

/**
 * One truth of a Monte Carlo study, at one value of each parameter that is swept.
 *
 * @param file the saved model, if it is one
 * @param model the model that is fitted to the data, or whose parameters are written out
 * @param parameters those that the study file sets, with the swept ones: A, A.others or A[2,1]
 */
public record TruthEntry(
    String name,
    Optional<String> file,
    Optional<ModelEntry> model,
    Optional<FunctionEntry> function,
    boolean isFitted,
    SortedMap<String, JsonNode> parameters,
    Optional<CorrelationPath> correlation,
    Map<String, Double> swept) {
  static final String KEY = "monte-carlo.truth";

  private static final List<String> OWN =
      List.of("name", "file", "parameters", "sweep", CorrelationPath.KEY);
  private static final int MOST_POINTS = 10_000;

  /** Whether a truth that is given as text names a file. */
  static boolean isFile(String text) {
    return text.contains(".") || text.contains("/");
  }

  static List<TruthEntry> list(Keys keys, FitOptions shared, List<ModelEntry> entries) {
    List<List<TruthEntry>> all =
        keys.each(KEY, (one, key) -> one.at(key, () -> points(one, shared, entries)));
    if (all.stream().map(points -> points.get(0).name).distinct().count() < all.size()) {
      throw keys.invalid(KEY, "a list in which each truth has a name of its own");
    }
    return all.stream().flatMap(List::stream).toList();
  }

  private static List<TruthEntry> points(Keys keys, FitOptions shared, List<ModelEntry> entries) {
    ConfigValue value = keys.config().getValue(KEY);
    if (FunctionEntry.isOne(value)) {
      ConfigObject own =
          value instanceof ConfigObject entry ? entry : value.atKey(FunctionEntry.KEY).root();
      return points(own).stream().map(point -> drawn(own.withoutKey("sweep"), point)).toList();
    }
    return value instanceof ConfigObject own
        ? sweep(own, keys, shared, entries)
        : List.of(named(keys, shared, entries));
  }

  private static TruthEntry drawn(ConfigObject own, Map<String, Double> point) {
    FunctionEntry function = FunctionEntry.of(ConfigValueFactory.fromMap(point).withFallback(own));
    return new TruthEntry(
        function.name(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(function),
        false,
        new TreeMap<>(),
        Optional.empty(),
        point);
  }

  private static Optional<ModelEntry> listed(String name, List<ModelEntry> entries) {
    return entries.stream()
        .filter(entry -> entry.name().equals(name) && entry.function().isEmpty())
        .findFirst();
  }

  private static TruthEntry named(Keys keys, FitOptions shared, List<ModelEntry> entries) {
    String text = keys.text(KEY);
    Optional<ModelEntry> model =
        listed(text, entries)
            .or(
                () ->
                    Optional.of(text)
                        .filter(Models.names()::contains)
                        .map(name -> ModelEntry.plain(name, shared)));
    if (model.isEmpty() && !isFile(text)) {
      throw keys.invalid(KEY, "a saved MODEL.json or one of " + Names.list(Models.names()));
    }
    return new TruthEntry(
        model.isPresent() ? text : Source.stem(text),
        Optional.of(text).filter(any -> model.isEmpty()),
        model,
        Optional.empty(),
        model.isPresent(),
        new TreeMap<>(),
        Optional.empty(),
        Map.of());
  }

  /** An entry for each combination of the swept values. */
  private static List<TruthEntry> sweep(
      ConfigObject own, Keys study, FitOptions shared, List<ModelEntry> entries) {
    List<String> known =
        Stream.of(
                OWN.stream(),
                Stream.of("model", FunctionEntry.KEY),
                Registry.current().options().stream().map(Option::key))
            .flatMap(names -> names)
            .toList();
    for (String key : own.keySet()) {
      if (!known.contains(key)) {
        throw Names.unknown("key of a truth", key, known);
      }
    }
    Optional<ModelEntry> model = model(own, study, shared, entries);
    return points(own).stream().map(point -> at(own, model, point)).toList();
  }

  private static List<Map<String, Double>> points(ConfigObject own) {
    Keys sweep = new Keys(section(own, "sweep"));
    List<Map<String, Double>> points = List.of(Map.of());
    for (String key : sweep.config().entrySet().stream().map(Map.Entry::getKey).sorted().toList()) {
      List<Double> values =
          sweep.each(key, (one, same) -> one.number(same, "or a list of numbers", value -> true));
      if ((long) points.size() * values.size() > MOST_POINTS) {
        throw new InputException(
            "a truth's sweep may have at most " + MOST_POINTS + " combinations");
      }
      points =
          points.stream()
              .flatMap(point -> values.stream().map(value -> with(point, plain(key), value)))
              .toList();
    }
    return points;
  }

  private static Map<String, Double> with(Map<String, Double> point, String key, double value) {
    Map<String, Double> more = new LinkedHashMap<>(point);
    more.put(key, value);
    return more;
  }

  /** A key without HOCON's quotes. */
  private static String plain(String key) {
    return String.join(".", ConfigUtil.splitPath(key));
  }

  private static Config section(ConfigObject own, String key) {
    if (own.containsKey(key) && !(own.get(key) instanceof ConfigObject)) {
      throw new Keys(own.toConfig())
          .invalid(
              key,
              "an object, such as { a = " + (key.equals("sweep") ? "[0.02, 0.05] }" : "0.05 }"));
    }
    return own.containsKey(key) ? own.toConfig().getConfig(key) : ConfigFactory.empty();
  }

  private static Optional<ModelEntry> model(
      ConfigObject own, Keys study, FitOptions shared, List<ModelEntry> entries) {
    Map<String, ConfigValue> parts = new TreeMap<>(own);
    OWN.forEach(parts::remove);
    if (own.containsKey("file")) {
      if (!parts.isEmpty()) {
        throw new InputException(
            "a truth with a file takes its model from there, so leave out "
                + Names.list(parts.keySet()));
      }
      return Optional.empty();
    }
    if (!own.containsKey("model") && !followsPath(own)) {
      throw new InputException(
          "a truth needs a model or a file, as in { model = dcc, sweep { a = [0.02, 0.05] } }");
    }
    parts.putIfAbsent(
        "model",
        ConfigValueFactory.fromAnyRef(
            Models.names().stream()
                .filter(name -> Models.estimator(name).hasConstantCorrelations())
                .findFirst()
                .orElseThrow()));
    ConfigObject whole = ConfigValueFactory.fromMap(parts);
    // The study's options are for the models that it fits, and say nothing of written parameters.
    return Optional.of(
        own.containsKey("parameters")
            ? ModelEntry.of(whole, new Keys(ConfigFiles.defaults()), FitOptions.standard())
            : listed(new Keys(whole.toConfig()).text("model"), entries)
                .filter(any -> whole.size() == 1)
                .orElseGet(() -> ModelEntry.of(whole, study, shared)));
  }

  private static boolean followsPath(ConfigObject own) {
    return own.containsKey(CorrelationPath.KEY)
        || section(own, "sweep").hasPath(CorrelationPath.KEY);
  }

  private static TruthEntry at(
      ConfigObject own, Optional<ModelEntry> model, Map<String, Double> point) {
    SortedMap<String, JsonNode> parameters = new TreeMap<>();
    section(own, "parameters")
        .entrySet()
        .forEach(entry -> parameters.put(plain(entry.getKey()), json(entry.getValue())));
    Config config = own.toConfig();
    for (Map.Entry<String, Double> swept : point.entrySet()) {
      ConfigValue value = ConfigValueFactory.fromAnyRef(swept.getValue(), "the sweep");
      if (swept.getKey().matches(CorrelationPath.KEY + "(\\.\\w+)?")) {
        config = config.withValue(swept.getKey(), value);
      } else {
        parameters.put(swept.getKey(), json(value));
      }
    }
    Keys keys = new Keys(config);
    Optional<String> file = Optional.of("file").filter(own::containsKey).map(keys::text);
    return new TruthEntry(
        own.containsKey("name")
            ? keys.text("name")
            : file.map(Source::stem).orElseGet(() -> model.orElseThrow().name()),
        file,
        model,
        Optional.empty(),
        file.isEmpty() && !own.containsKey("parameters"),
        parameters,
        Optional.of(keys)
            .filter(any -> keys.config().hasPath(CorrelationPath.KEY))
            .map(CorrelationPath::of),
        point);
  }

  private static JsonNode json(ConfigValue value) {
    return Json.parse(value.render(ConfigRenderOptions.concise()), "a parameter");
  }

  /** The model to fit, under a name that no entry of the study has. */
  public Optional<ModelEntry> fitted() {
    return model
        .filter(any -> isFitted)
        .map(entry -> new ModelEntry("the truth " + name, entry.model(), entry.options()));
  }
}
