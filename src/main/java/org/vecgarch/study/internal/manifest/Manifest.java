package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.Release;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Origin;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/** What a result folder was made from, and by what: the content of {@code manifest.json}. */
public final class Manifest {

  static final int FORMAT_VERSION = 4;

  private static final String PRODUCT = "vecgarch";

  static final String REGRESSORS = "regressors_hash";
  static final String MEASURES = "measure_hashes";
  static final String RIVALS = "rival_hashes";
  static final String POSITIONS = "positions_hash";
  static final String FUNCTIONS = "functions";
  static final String PLUGINS = "plugins";
  private static final String PUBLISHED = "published_replications";
  private static final String FEWEST = "fewest_replications";

  static final String RELEASE = "release";

  private static final String EDITION = "edition";
  static final String EARLIER = "earlier_editions";
  private static final String CONTINUED = "continued_with";

  /** A stage's name, its size, and the kinds of row that it stores. */
  public record Planned(String name, int tasks, List<String> rows) {
    public static Planned of(Stage stage) {
      return new Planned(
          stage.name(), stage.tasks(), stage.outputs().stream().map(Output::name).toList());
    }
  }

  private final ObjectNode root;

  private Manifest(ObjectNode root) {
    this.root = root;
  }

  /** The manifest of a study that has not finished. */
  public static Manifest of(StudyInputs inputs, Study study) {
    ObjectNode root =
        Json.object()
            .put("product", PRODUCT)
            .put("format_version", FORMAT_VERSION)
            .put(RELEASE, Release.version())
            .put(EDITION, inputs.lineage().edition())
            .put("finished", false);
    root.set("configuration", Json.parse(inputs.configuration(), "the configuration"));
    for (Panel panel : inputs.panels()) {
      root.putObject("data")
          .put("hash", panel.hash())
          .put("observations", panel.days())
          .put("first_date", panel.label(0).orElse(""))
          .put("last_date", panel.label(panel.days() - 1).orElse(""))
          .put("units", panel.quantity().units(panel.isPercent()))
          .set("assets", Json.of(panel.assets()));
      panel
          .measures()
          .hashes()
          .forEach((name, hash) -> root.withObjectProperty(MEASURES).put(name, hash));
    }
    root.put("frequency", Names.of(inputs.frequency()));
    root.put("quantity", inputs.quantity().noun());
    ArrayNode files = root.putArray("model_files");
    inputs
        .files()
        .forEach(file -> files.addObject().put("path", file.path()).put("hash", file.hash()));
    if (!inputs.regressors().isEmpty()) {
      root.put(REGRESSORS, inputs.regressors().hash());
    }
    inputs.holdings().forEach(own -> root.put(POSITIONS, own.hash()));
    inputs
        .rivals()
        .forEach(rival -> root.withObjectProperty(RIVALS).put(rival.name(), rival.hash()));
    inputs
        .settings()
        .functions()
        .forEach(
            (part, entry) ->
                root.withObjectProperty(FUNCTIONS)
                    .putObject(part)
                    .put("reference", entry.reference())
                    .put("hash", inputs.function(entry).code().hash()));
    if (!inputs.plugins().isEmpty()) {
      root.set(PLUGINS, Origin.toJson(inputs.plugins(), true));
    }
    ArrayNode stages = root.putArray("stages");
    study.stages().stream()
        .map(Planned::of)
        .forEach(
            stage ->
                stages
                    .addObject()
                    .put("name", stage.name)
                    .put("tasks", stage.tasks)
                    .set("rows", Json.of(stage.rows)));
    root.set("tables", Json.of(study.tables().stream().map(Output::name).sorted().toList()));
    return new Manifest(root);
  }

  public static Manifest parse(String json, String origin) {
    if (!(Json.parse(json, origin) instanceof ObjectNode root)
        || !root.path("product").asText().equals(PRODUCT)) {
      throw new InputException(
          origin + " is not the manifest of a vecgarch study; choose another folder");
    }
    int version = root.path("format_version").asInt();
    if (version < 1 || version > FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %s, and this release reads versions 1 to %s; upgrade vecgarch"
              .formatted(origin, root.path("format_version"), FORMAT_VERSION));
    }
    return new Manifest(Upgrade.of(root));
  }

  public String toJson() {
    return Json.print(root);
  }

  public boolean isFinished() {
    return root.path("finished").asBoolean();
  }

  public Manifest finished() {
    return new Manifest(
        root.deepCopy().remove(List.of(PUBLISHED, FEWEST, EARLIER)).put("finished", true));
  }

  public boolean isFormat1() {
    return root.path("format_version").asInt() == 1;
  }

  /**
   * Whether this release began it. No other may go on with it, or a table could mix two methods.
   */
  public boolean isContinuable() {
    return root.path("format_version").asInt() == FORMAT_VERSION
        && release().equals(Release.version());
  }

  /** The release that began it. */
  public String release() {
    return root.path(RELEASE).asText();
  }

  /** What finishes it, as the subject of a clause. */
  public String runCommand() {
    return "its run command" + (isContinuable() ? "" : " under vecgarch " + release());
  }

  /** Whether this study is finished, and as large as a wanted one that may continue it. */
  public boolean fulfils(Manifest wanted) {
    return isFinished() && edition() == wanted.edition() && replications() == wanted.replications();
  }

  public int replications() {
    return config().hasPath(replicationsKey()) ? config().getInt(replicationsKey()) : 0;
  }

  String replicationsKey() {
    return Names.of(kind()) + ".replications";
  }

  /** How many replications the tables hold; 0 if there are none, or they are being swapped. */
  public int publishedReplications() {
    return isFinished() ? replications() : root.path(PUBLISHED).asInt();
  }

  public Manifest withPublished(int replications) {
    return replications == 0 ? this : new Manifest(root.deepCopy().put(PUBLISHED, replications));
  }

  /** From 1, and one more each time that the study has grown. */
  public int edition() {
    return root.path(EDITION).asInt(1);
  }

  /** The editions since the last finished one, which comes first, and then this one. */
  List<Manifest> editions() {
    return Stream.concat(
            elements(root.path(EARLIER)).map(node -> new Manifest((ObjectNode) node)),
            Stream.of(new Manifest(root.deepCopy().without(EARLIER))))
        .toList();
  }

  /** The edition that the tables are of, unless there are none or they are being swapped. */
  public Optional<Manifest> standing() {
    return editions().stream()
        .filter(one -> one.isFinished() || one.publishedReplications() > 0)
        .findFirst();
  }

  public Manifest whileTablesChange() {
    List<Manifest> all =
        editions().stream()
            .map(
                one ->
                    new Manifest(
                        one.root
                            .deepCopy()
                            .put("finished", false)
                            .put(FEWEST, one.fewestReplications())
                            .without(PUBLISHED)))
            .toList();
    return all.get(all.size() - 1).withEarlier(all.subList(0, all.size() - 1));
  }

  private Manifest withEarlier(List<Manifest> earlier) {
    ObjectNode next = root.deepCopy();
    earlier.forEach(one -> next.withArrayProperty(EARLIER).add(one.root));
    return new Manifest(next);
  }

  /** How many were once finished. The study can never have fewer again. */
  int fewestReplications() {
    return Math.max(publishedReplications(), root.path(FEWEST).asInt());
  }

  /** Whether some tables may be of a later run than others. */
  public boolean mayMixRuns() {
    return (replications() > 0 || edition() > 1) && standing().isEmpty();
  }

  /** This study as the continuation of a stored one, whose tables stand until it has its own. */
  Manifest after(Manifest stored, List<Manifest> earlier) {
    Manifest next =
        new Manifest(
                root.deepCopy()
                    .put(FEWEST, edition() == stored.edition() ? stored.fewestReplications() : 0))
            .withPublished(edition() == stored.edition() ? stored.publishedReplications() : 0)
            .withEarlier(earlier);
    for (Software software : stored.software()) {
      next = next.ranOn(software);
    }
    return next;
  }

  /** All that has worked on the study, the first first. */
  public List<Software> software() {
    return Stream.concat(Stream.ofNullable(root.get("software")), elements(root.path(CONTINUED)))
        .map(Software::parse)
        .toList();
  }

  public Manifest ranOn(Software software) {
    ObjectNode next = root.deepCopy();
    if (next.has("software")) {
      next.withArrayProperty(CONTINUED).add(software.toJson());
    } else {
      next.set("software", software.toJson());
    }
    return new Manifest(next);
  }

  /** Keys that a later release adds take their defaults. */
  Config config() {
    return ConfigFactory.parseString(Json.print(root.path("configuration")))
        .withFallback(ConfigFiles.defaults());
  }

  /** Its configuration with built-in models alone, so that nothing in it runs a user's code. */
  public Config withoutFunctions() {
    List<ConfigValue> models =
        config().getList("models").stream().filter(entry -> !FunctionEntry.isOne(entry)).toList();
    return config()
        .withValue(
            "models",
            ConfigValueFactory.fromIterable(models.isEmpty() ? List.of(Models.STANDARD) : models))
        .withValue("losses", ConfigValueFactory.fromIterable(List.of()));
  }

  /** Refuses a study that would draw other samples than this one. Its models do not matter. */
  public void requireSameTruths(Manifest wanted) {
    new Differences(this, wanted)
        .all().stream()
            .filter(one -> !one.key().matches("models|losses|.*replications"))
            .findFirst()
            .ifPresent(
                one -> {
                  throw new InputException(
                      "this is no longer the study in its folder: " + one.text());
                });
  }

  public Settings settings() {
    Origin.requireLoaded(root.path(PLUGINS), "the study");
    return Settings.of(config());
  }

  /** Unlike the {@link #settings}, it needs no plug-in. */
  public StudyKind kind() {
    return Names.choose("study", config().getString("study"), StudyKind.class);
  }

  public List<Planned> stages() {
    return elements(root.path("stages"))
        .map(
            stage ->
                new Planned(
                    stage.path("name").asText(),
                    stage.path("tasks").asInt(),
                    texts(stage.path("rows"))))
        .toList();
  }

  public List<String> tables() {
    return texts(root.path("tables"));
  }

  static List<String> texts(JsonNode array) {
    return elements(array).map(JsonNode::asText).toList();
  }

  private static Stream<JsonNode> elements(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  public Subject subject() {
    return new Subject(root);
  }

  public String describeSoftware() {
    return software().stream()
            .map(Software::describe)
            .collect(Collectors.joining(", and continued with "))
        + elements(root.path(PLUGINS))
            .map(plugin -> "; with " + Origin.describe(plugin))
            .collect(Collectors.joining());
  }

  JsonNode field(String name) {
    return root.path(name);
  }
}
