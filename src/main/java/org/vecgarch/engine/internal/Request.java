package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.format.MemoryFile;
import org.vecgarch.data.internal.reader.format.MemoryTable;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.FunctionEntry;

/**
 * What a client asks for. The frames and models in it stand in for files, under their arguments'
 * names.
 */
final class Request {

  /** The options of a fit that also hold for other data of its assets. */
  private static final Set<String> LASTING =
      Set.of(
          "kind",
          "units",
          "frequency",
          "gaps",
          "jumps",
          "measure",
          "regressors",
          "regressor-lag",
          "regressor-aggregation",
          "jars");

  /** The flags that give each asset a number. */
  private static final Set<String> BY_ASSET = Set.of("weights", "stress", "groups", "proxies");

  private final JsonNode tree;
  private final JsonNode ticket;
  private final Map<String, JsonNode> options = new LinkedHashMap<>();
  private final Map<String, Source> attachments = new HashMap<>();

  Request(JsonNode tree) {
    this.tree = tree;
    ticket = ticket(tree);
    // An updated model has no fit behind it, and its ticket holds what lasts.
    Map<String, JsonNode> earlier = given(ticket(tree.path("model")));
    earlier.putAll(given(tree.path("model")));
    earlier.forEach(
        (key, value) -> {
          boolean reads = ReadOption.all().stream().anyMatch(option -> option.key().equals(key));
          if (key.equals("jars")
              || (takesData() && (LASTING.contains(key) || (reads && !tree.hasNonNull("data"))))) {
            options.put(key, value);
          }
        });
    options.putAll(given(tree));
  }

  private static Map<String, JsonNode> given(JsonNode request) {
    Map<String, JsonNode> given = new LinkedHashMap<>();
    request.path("options").properties().stream()
        .filter(entry -> !entry.getValue().isNull())
        .forEach(
            entry ->
                given.put(
                    entry.getKey().replaceFirst("_$", "").replace('_', '-'), entry.getValue()));
    return given;
  }

  private static JsonNode ticket(JsonNode request) {
    return Json.parse(request.path("ticket").asText(""), "the ticket");
  }

  private boolean takesData() {
    return List.of("forecast", "filter", "connectedness", "update").contains(operation());
  }

  /** The options that also hold for other data of its assets. */
  JsonNode lasting() {
    return Json.object().<ObjectNode>setAll(options).retain(LASTING);
  }

  String operation() {
    return tree.path("operation").asText();
  }

  Wording wording() {
    return Names.choose("language", tree.path("language").asText(), Wording.class);
  }

  Optional<String> part() {
    return Optional.ofNullable(tree.path("part").textValue());
  }

  /** What the engine gave with the result that is asked about; empty for a new one. */
  JsonNode ticket() {
    return ticket;
  }

  /** What the data's numbers were taken for. */
  Optional<String> option(String key) {
    return Optional.ofNullable(options.get(key)).map(JsonNode::asText);
  }

  /** The clock that the data was read on, if its frame or the user has named one. */
  Optional<ZoneId> zone() {
    return option("zone").map(name -> ZoneId.of(name).normalized());
  }

  /** Sets an option, unless the user has. */
  private void assume(String option, String value) {
    options.putIfAbsent(option, Json.of(value));
  }

  private boolean sets(String option) {
    return options.containsKey(option);
  }

  /** The plug-ins' jars. */
  List<String> jars() {
    return sets("jars") ? Names.split(text("jars", options.get("jars"))) : List.of();
  }

  Optional<Source> attachment(String name) {
    return Optional.ofNullable(attachments.get(name));
  }

  /**
   * The location of the data: the request's, or else that of the fit that it names. A frame may be
   * taken for returns by its signs.
   */
  private String data(boolean mayBeReturns) {
    JsonNode data = tree.hasNonNull("data") ? tree.get("data") : tree.path("model").path("data");
    if ((data.isMissingNode() || data.isNull()) && operation().equals("forecast")) {
      return "";
    }
    if (data.isMissingNode() || data.isNull()) {
      throw new InputException(
          "give --data: a model that was loaded from a file has none of its own");
    }
    String name = text("data", data);
    if (Frame.isOne(data)) {
      Frame frame = new Frame(data);
      if (mayBeReturns && !sets("kind") && frame.holdsReturns()) {
        assume("kind", "returns");
      }
      frame.zone().ifPresent(zone -> assume("zone", zone));
    }
    return name;
  }

  private String attachText(String argument, String extension, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return attach(argument, extension, name -> new MemoryFile(name, () -> bytes));
  }

  private String attach(String argument, String extension, Function<String, Source> source) {
    String name = "the " + argument + extension;
    for (int k = 2; attachments.containsKey(name); k++) {
      name = "the " + argument + " " + k + extension;
    }
    attachments.put(name, source.apply(name));
    return name;
  }

  static boolean isAttached(JsonNode value) {
    return value.has("@");
  }

  /** A value as its flag takes it. */
  String text(String argument, JsonNode value) {
    if (Frame.isOne(value) && BY_ASSET.contains(argument)) {
      return text(argument, new Frame(value).toEntries().orElseThrow(() -> oneAtATime(argument)));
    }
    if (Frame.isOne(value)) {
      Frame frame = new Frame(value);
      return attach(
          argument, "", (argument.equals("positions") ? frame.withIndex() : frame)::toTable);
    }
    if (value.path("@").asText().equals(FunctionEntry.KEY)) {
      byte[] code = Base64.getMimeDecoder().decode(value.path("code").asText());
      return attach(
              "function",
              wording() == Wording.PYTHON ? ".pickle" : ".rds",
              name -> new MemoryFile(name, () -> code))
          + ":"
          + value.path("name").asText();
    }
    if (isAttached(value)) {
      JsonNode model = ticket(value).path("model");
      if (!model.isTextual()) {
        throw new InputException("--" + argument + " was given a result that is no model");
      }
      return attachText(argument, ".json", model.textValue());
    }
    if (value.isObject() && List.of("positions", "scenarios").contains(argument)) {
      return attachTable(argument, value);
    }
    if (argument.equals("replay") && value.isContainerNode()) {
      return Choices.listed(periods(value));
    }
    if (value.isContainerNode()) {
      return Choices.listed(entries(argument, value));
    }
    // 10.0 may be meant as a count.
    return value.isDouble()
        ? BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros().toPlainString()
        : value.asText();
  }

  private List<String> entries(String argument, JsonNode container) {
    List<String> entries = new ArrayList<>();
    if (container.isObject()) {
      container
          .properties()
          .forEach(entry -> entries.add(entry.getKey() + "=" + text(argument, entry.getValue())));
    } else {
      for (JsonNode entry : container) {
        if (BY_ASSET.contains(argument) && entry.isContainerNode() && container.size() > 1) {
          throw oneAtATime(argument);
        }
        entries.addAll(
            entry.isContainerNode() && !isAttached(entry)
                ? entries(argument, entry)
                : List.of(text(argument, entry)));
      }
    }
    if (entries.isEmpty()) {
      throw new InputException("--" + argument + " is empty; leave it out");
    }
    return entries;
  }

  /** With each value as its flag would take it. */
  Call call(Operation operation, Client client) {
    Map<String, List<String>> given = new HashMap<>();
    for (Option<?> argument : operation.arguments()) {
      given.put(
          argument.key(),
          Operation.repeats(argument)
              ? entries(argument.key(), tree.path(argument.key()))
              : List.of(argument(argument.key(), client)));
    }
    if (operation().equals("connectedness") && tree.path("model").isObject()) {
      assume("model", text("model", tree.get("model")));
    }
    if (operation().equals("fit")) {
      assume("standard-errors", "true");
    }
    Map<String, Option<?>> known = new LinkedHashMap<>();
    operation.options().stream()
        .filter(option -> !option.help().isEmpty())
        .forEach(option -> known.put(option.key(), option));
    options.forEach(
        (key, value) -> {
          if (known.containsKey(key)) {
            given.put(
                key,
                Operation.repeats(known.get(key)) && value.isContainerNode()
                    ? entries(key, value)
                    : List.of(text(key, value)));
          } else if (!key.equals("jars")) {
            throw Names.unknown(
                "argument",
                wording().argument(key),
                known.keySet().stream().map(wording()::argument).toList());
          }
        });
    if (tree.has("interpreter")) {
      given.put(
          wording() == Wording.PYTHON ? "python" : "rscript",
          List.of(tree.get("interpreter").asText()));
    }
    return new Call(given, client, ticket);
  }

  private String argument(String key, Client client) {
    return switch (key) {
      case "data" -> data(ticket(tree.path("model")).path("of_returns").asBoolean(true));
      case "study" -> study(client);
      case "folder" -> tree.path(key).asText();
      default -> text(key, tree.path(key));
    };
  }

  private String study(Client client) {
    JsonNode study = tree.path("study");
    String file =
        study.isTextual() ? study.textValue() : attachText("study", "", StudyText.of(this, study));
    Config own = ConfigFiles.read(file, client::open);
    if (tree.path("data").isTextual() || Frame.isOne(tree.path("data"))) {
      // What the study itself says of its data holds against what a frame's numbers suggest.
      assume(
          "data",
          data(own.getValue("data.kind").origin().description().equals(ConfigFiles.STANDARD)));
    }
    if (!study.isTextual() && own.getString("out").isEmpty()) {
      assume("out", "results/" + own.getString("study"));
    }
    return file;
  }

  private static InputException oneAtATime(String argument) {
    return new InputException(
        "--" + argument + " takes one number for each asset; make a call for each set of them");
  }

  /** The files that an earlier result was made from, and that this one must read as they were. */
  JsonNode earlierFiles() {
    if (!ticket.isEmpty() || tree.hasNonNull("data") || !takesData()) {
      return ticket.path("files");
    }
    ObjectNode files = Json.object();
    ticket(tree.path("model"))
        .path("files")
        .properties()
        .forEach(file -> files.set(file.getKey(), file.getValue()));
    return files.without(given(tree).values().stream().map(JsonNode::asText).toList());
  }

  /** Whether its result has parts that may read its files again. */
  boolean isLasting() {
    return takesData() || List.of("fit", "describe", "simulate", "roll").contains(operation());
  }

  /** A period may be a pair of dates, alone, in a list or under its name. */
  private List<String> periods(JsonNode value) {
    if (value.isObject()) {
      return value.properties().stream()
          .map(own -> own.getKey() + "=" + periods(own.getValue()).get(0))
          .toList();
    }
    if (value.size() == 2
        && value.get(0).asText().matches("[0-9-]{10}")
        && value.get(1).asText().matches("[0-9-]{10}")) {
      return List.of(value.get(0).asText() + ".." + value.get(1).asText());
    }
    List<String> all = new ArrayList<>();
    value.forEach(own -> all.addAll(periods(own)));
    return all.isEmpty() ? List.of(value.asText()) : all;
  }

  /** Amounts by asset, or scenarios by name and then by asset, as the rows of their file. */
  private String attachTable(String argument, JsonNode value) {
    boolean ofScenarios = argument.equals("scenarios");
    List<List<String>> rows =
        value.properties().stream()
            .flatMap(
                own ->
                    ofScenarios
                        ? own.getValue().properties().stream()
                            .map(
                                move ->
                                    List.of(
                                        own.getKey(),
                                        move.getKey(),
                                        text(argument, move.getValue())))
                        : Stream.of(List.of(own.getKey(), text(argument, own.getValue()))))
            .toList();
    return attach(
        argument,
        "",
        name ->
            new MemoryTable(
                name,
                ofScenarios ? List.of("scenario", "asset", "move") : List.of("asset", "amount"),
                rows));
  }
}
