package org.vecgarch.study.internal.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Registry;

/**
 * One entry of a study's list of models.
 *
 * @param name what the tables and the report call it
 * @param model its family
 */
public record ModelEntry(
    String name, String model, FitOptions options, Optional<FunctionEntry> function) {

  ModelEntry(String name, String model, FitOptions options) {
    this(name, model, options, Optional.empty());
    assembly().require();
  }

  /** A family under its own name, with those of a study's choices that it has a place for. */
  static ModelEntry plain(String model, FitOptions shared) {
    return new ModelEntry(model, Models.estimator(model).id(), Assembly.of(model, shared).suited());
  }

  /** The choices of a study or of one entry, over those that hold otherwise. */
  static FitOptions choices(Keys keys, FitOptions others) {
    Specification specification = Specification.STANDARD;
    for (Option<?> option : Registry.current().options()) {
      Specification before = specification;
      specification =
          keys.at(
              option.key(),
              () -> Registry.current().set(before, option.key(), keys.listed(option.key())));
    }
    return others.withSpecification(specification);
  }

  static List<ModelEntry> list(Keys keys, FitOptions shared) {
    if (!(keys.config().getValue("models") instanceof ConfigList values) || values.isEmpty()) {
      throw keys.invalid("models", "a list of at least one name");
    }
    List<ModelEntry> entries =
        keys.at(
            "models",
            () -> values.stream().map(value -> of(value, keys, shared)).distinct().toList());
    Set<String> seen = new HashSet<>();
    for (ModelEntry entry : entries) {
      if (!seen.add(entry.name)) {
        throw keys.invalid("models", "a list in which each entry has a name of its own");
      }
    }
    return entries;
  }

  static ModelEntry of(ConfigValue value, Keys study, FitOptions shared) {
    if (FunctionEntry.isOne(value)) {
      FunctionEntry function = FunctionEntry.of(value);
      if (Models.names().contains(function.name())) {
        throw new InputException(
            "the function %s has the name of a built-in model; give it another, in an entry with the keys name and function"
                .formatted(function.name()));
      }
      return new ModelEntry(
          function.name(),
          FunctionEntry.KEY,
          shared.withSpecification(Specification.STANDARD),
          Optional.of(function));
    }
    if (value.valueType() == ConfigValueType.STRING) {
      return plain(value.unwrapped().toString(), shared);
    }
    if (!(value instanceof ConfigObject own) || !own.containsKey("model")) {
      throw new InputException(
          "an entry of 'models' must be a name, or an object such as { name = gjr-dcc, model = dcc,"
              + " margins = gjr }");
    }
    List<String> known =
        Stream.concat(
                Stream.of("name", "model"), Registry.current().options().stream().map(Option::key))
            .toList();
    for (String key : own.keySet()) {
      if (!known.contains(key)) {
        throw Names.unknown("key in an entry of 'models'", key, known);
      }
    }
    Keys keys = new Keys(own.toConfig().withFallback(study.config()));
    String model = Models.estimator(keys.text("model")).id();
    String name = own.containsKey("name") ? keys.text("name").strip() : model;
    if (name.isEmpty() || (!name.equals(model) && Models.names().contains(name))) {
      throw keys.invalid("name", "some text other than another model's name");
    }
    Assembly asked = Assembly.of(model, choices(keys, shared));
    for (Assembly.Unread unread : asked.unread()) {
      if (own.containsKey(unread.key())) {
        throw unread.refusal();
      }
    }
    return new ModelEntry(name, model, asked.suited());
  }

  public Estimator estimator() {
    return function.isPresent() ? FunctionFamily.ANY : Models.estimator(model);
  }

  public Assembly assembly() {
    return new Assembly(estimator(), options);
  }

  /** Without what may change while a study goes on. */
  public ModelEntry anywhere() {
    return new ModelEntry(name, model, options, function.map(FunctionEntry::anywhere));
  }

  public String measure() {
    return options.get(Specification.MEASURE);
  }

  /** Refuses to be fitted to the draws of a model that does not draw its measure. */
  public void requireMeasureOf(String source, String drawn) {
    if (!measure().equals(Measures.NONE) && !measure().equals(drawn)) {
      throw new InputException(
          "%s uses the measure '%s', and %s draws %s; give both the same measure"
              .formatted(
                  name,
                  measure(),
                  source,
                  drawn.equals(Measures.NONE) ? "none" : "'" + drawn + "'"));
    }
  }

  /** A choice for the whole study must be of use to at least one of its models. */
  static void requireRead(Keys keys, FitOptions shared, List<ModelEntry> all) {
    List<ModelEntry> entries = all.stream().filter(entry -> entry.function.isEmpty()).toList();
    shared
        .specification()
        .values()
        .forEach(
            (key, text) -> {
              List<Assembly.Unread> refusals =
                  entries.stream()
                      .flatMap(
                          entry ->
                              Assembly.of(entry.model, entry.options.with(key, text))
                                  .unread()
                                  .stream())
                      .filter(unread -> unread.key().equals(key))
                      .toList();
              if (refusals.size() == entries.size()) {
                keys.at(
                    key,
                    () -> {
                      throw refusals.isEmpty()
                          ? new InputException(
                              "'%s' is for the built-in models; a function takes its arguments from its own entry"
                                  .formatted(key))
                          : refusals.get(0).refusal();
                    });
              }
            });
  }

  /** Whether its one-day risks have formulas. */
  public boolean isElliptical() {
    return estimator().isElliptical(options) && Laws.isElliptical(options.specification());
  }
}
