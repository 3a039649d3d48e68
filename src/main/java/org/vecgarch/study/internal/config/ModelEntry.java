package org.vecgarch.study.internal.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.catalog.Parts;

/**
 * One entry of a study's list of models.
 *
 * @param name what the tables and the report call it
 * @param model its family
 */
public record ModelEntry(String name, String model, FitOptions options) {
  private static final List<String> CHOICES =
      List.of("mean", "lags", "margins", "distribution", "margin-distribution", "joint");

  /** A family under its own name, with those of a study's choices that it has a place for. */
  static ModelEntry plain(String model, FitOptions shared) {
    return new ModelEntry(model, Models.estimator(model).id(), Parts.suited(model, shared));
  }

  /** The choices of a study or of one entry, over those that hold otherwise. */
  static FitOptions choices(Keys keys, FitOptions others) {
    return others
        .withMean(keys.choice("mean", FitOptions.Mean.class))
        .withLags(keys.at("lags", () -> Parts.lags(keys.text("lags"))))
        .withMargins(keys.choice("margins", FitOptions.Margins.class))
        .withShocks(keys.choice("distribution", FitOptions.Shocks.class))
        .withMarginShocks(keys.choice("margin-distribution", FitOptions.Shocks.class))
        .withJoint(keys.flag("joint"));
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

  private static ModelEntry of(ConfigValue value, Keys study, FitOptions shared) {
    if (value.valueType() == ConfigValueType.STRING) {
      return plain(value.unwrapped().toString(), shared);
    }
    if (!(value instanceof ConfigObject own) || !own.containsKey("model")) {
      throw new InputException(
          "an entry of 'models' must be a name, or an object such as { name = gjr-dcc, model = dcc,"
              + " margins = gjr }");
    }
    List<String> known = Stream.concat(Stream.of("name", "model"), CHOICES.stream()).toList();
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
    FitOptions asked = choices(keys, shared);
    Parts.refuse(
        Parts.misfits(model, asked).stream()
            .filter(misfit -> own.containsKey(misfit.key()))
            .findFirst());
    return new ModelEntry(name, model, Parts.suited(model, asked));
  }

  public Estimator estimator() {
    return Models.estimator(model);
  }
}
