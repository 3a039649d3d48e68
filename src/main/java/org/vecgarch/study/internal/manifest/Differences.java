package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Origin;
import org.vecgarch.study.internal.config.RivalEntry;

/** What keeps a wanted study from continuing a stored one. Files may move; their content counts. */
record Differences(Manifest stored, Manifest wanted) {
  /** The keys that change no number, or whose file counts by its content. */
  private static final Set<String> FREE_KEYS =
      Set.of(
          "out",
          "batch-seconds",
          "python",
          "rscript",
          "function-seconds",
          "regressors",
          "backtest.positions",
          RivalEntry.KEY);

  static final String FILES = "model_files";
  static final String DATA = "data.";

  /** One of them in words, under its key. */
  record Difference(String key, String text) {}

  List<Difference> all() {
    boolean sameData = stored.subject().hash().equals(wanted.subject().hash());
    List<Difference> found = ofKeys(sameData);
    if (wanted.replications() > 0 && wanted.replications() < stored.fewestReplications()) {
      found.add(
          new Difference(
              stored.replicationsKey(),
              "%s was %s and is now %s, and can only be raised"
                  .formatted(
                      stored.replicationsKey(),
                      stored.fewestReplications(),
                      wanted.replications())));
    }
    if (!stored.field(Manifest.REGRESSORS).equals(wanted.field(Manifest.REGRESSORS))) {
      found.add(
          new Difference(Manifest.REGRESSORS, "the regressors are others, or have other values"));
    }
    if (sameData && !stored.field(Manifest.POSITIONS).equals(wanted.field(Manifest.POSITIONS))) {
      found.add(new Difference(Manifest.POSITIONS, "the positions are others"));
    }
    if (!Json.compact(stored.field(Manifest.RIVALS))
        .equals(Json.compact(wanted.field(Manifest.RIVALS)))) {
      found.add(new Difference(RivalEntry.KEY, "the rivals are others, or have other forecasts"));
    }
    if (!sameData) {
      String was = stored.subject().describe().orElse("none");
      String is = wanted.subject().describe().orElse("none");
      found.add(
          new Difference(
              DATA,
              was.equals(is)
                  ? "the data has other values, so another hash"
                  : "the data was " + was + " and is now " + is));
    }
    if (found.isEmpty()
        && !stored.field(FILES).findValues("hash").equals(wanted.field(FILES).findValues("hash"))) {
      found.add(
          new Difference(
              FILES,
              "the content of the saved truth or start changed ("
                  + String.join(", ", wanted.field(FILES).findValuesAsText("path"))
                  + ")"));
    }
    stored.subject().measuresBeyond(Manifest.texts(wanted.field(Manifest.MEASURES))).stream()
        .filter(name -> sameData && wanted.field(Manifest.MEASURES).has(name))
        .forEach(
            name ->
                found.add(
                    new Difference(
                        Manifest.MEASURES, "the measure '" + name + "' has other values")));
    found.addAll(plugins());
    stored
        .field(Manifest.FUNCTIONS)
        .properties()
        .forEach(
            before -> {
              JsonNode after = wanted.field(Manifest.FUNCTIONS).path(before.getKey());
              if (after.has("hash") && !after.get("hash").equals(before.getValue().get("hash"))) {
                found.add(
                    new Difference(
                        Manifest.FUNCTIONS,
                        "the function of "
                            + before.getKey()
                            + " has changed, or a value that it uses"));
              }
            });
    return found;
  }

  private List<Difference> plugins() {
    List<JsonNode> hashes = wanted.field(Manifest.PLUGINS).findValues("hash");
    return stored.field(Manifest.PLUGINS).findParents("hash").stream()
        .filter(plugin -> !hashes.contains(plugin.get("hash")))
        .map(
            plugin ->
                new Difference(
                    Manifest.PLUGINS, "the code of " + Origin.describe(plugin) + " has changed"))
        .toList();
  }

  /** A key's value, with the paths of saved models and of functions left out. */
  private static String comparable(Manifest manifest, Config config, String key) {
    if (key.equals("omit")) {
      return config.getStringList(key).stream().distinct().sorted().toList().toString();
    }

    String text = render(config, key);
    for (String reference : manifest.field(Manifest.FUNCTIONS).findValuesAsText("reference")) {
      text =
          text.replace(
              Json.quote(reference),
              "a function" + reference.substring(reference.lastIndexOf(':')));
    }
    for (String path : manifest.field(FILES).findValuesAsText("path")) {
      text =
          text.replace(
              ConfigValueFactory.fromAnyRef(path).render(ConfigRenderOptions.concise()), "a file");
    }
    return text;
  }

  private static String render(Config config, String key) {
    return config.getValue(key).render(ConfigRenderOptions.concise());
  }

  private List<Difference> ofKeys(boolean sameData) {
    Config earlier = stored.config();
    Config now = wanted.config();
    List<Difference> found = new ArrayList<>();
    for (String key : now.entrySet().stream().map(Map.Entry::getKey).sorted().toList()) {
      boolean free =
          FREE_KEYS.contains(key)
              || key.endsWith(".replications")
              || (key.startsWith(DATA) && sameData);
      if (!free && !comparable(stored, earlier, key).equals(comparable(wanted, now, key))) {
        found.add(
            new Difference(
                key,
                "%s was %s and is now %s".formatted(key, render(earlier, key), render(now, key))));
      }
    }
    return found;
  }
}
