package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.vecgarch.cli.internal.FitCommand;
import org.vecgarch.cli.internal.ModelOptions;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.format.MemoryFile;
import org.vecgarch.data.internal.reader.format.MemoryTable;
import org.vecgarch.model.internal.Json;
import picocli.CommandLine;

/**
 * What a client asks for. The frames and models in it stand in for files, under their arguments'
 * names.
 */
final class Request {
  /** The flags that only choose how a command prints. */
  private static final Set<String> PRINTING = Set.of("json", "format", "check-for-cluster");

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
  private static final Set<String> BY_ASSET = Set.of("weights", "stress");

  private final JsonNode tree;
  private final JsonNode ticket;
  private final Map<String, JsonNode> options = new LinkedHashMap<>();
  private final Map<String, Source> attachments = new HashMap<>();

  Request(JsonNode tree) {
    this.tree = tree;
    ticket = ticket(tree);
    given(tree.path("model"))
        .forEach(
            (key, value) -> {
              boolean reads = ReadOptions.KEYS.contains(key);
              if (key.equals("jars")
                  || (takesData()
                      && (LASTING.contains(key) || (reads && !tree.hasNonNull("data"))))) {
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
    return List.of("forecast", "filter", "connectedness").contains(operation());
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

  /** One of the operation's own arguments. */
  JsonNode get(String field) {
    return tree.path(field);
  }

  /** What the data's numbers were taken for. */
  String kind(Quantity quantity) {
    return sets("kind") ? options.get("kind").asText() : quantity.kind();
  }

  /** The clock that the data was read on, if its frame or the user has named one. */
  Optional<ZoneId> zone() {
    return Optional.ofNullable(options.get("zone"))
        .map(name -> ZoneId.of(name.asText()).normalized());
  }

  /** Sets an option, unless the user has. */
  void assume(String option, String value) {
    options.putIfAbsent(option, Json.cell(value));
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

  /** The location of the data: the request's, or else that of the fit that it names. */
  String data() {
    return data(ticket(tree.path("model")).path("of_returns").asBoolean(true));
  }

  /** The same, with a say in whether a frame may be taken for returns by its signs. */
  String data(boolean mayBeReturns) {
    JsonNode data = tree.hasNonNull("data") ? tree.get("data") : tree.path("model").path("data");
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

  /** The location of the model. */
  String model() {
    return text("model", tree.path("model"));
  }

  /** A file that holds some text. */
  String attachText(String name, String text) {
    return attachText(name, "", text);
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
    if (isAttached(value)) {
      JsonNode model = ticket(value).path("model");
      if (!model.isTextual()) {
        throw new InputException("--" + argument + " was given a result that is no model");
      }
      return attachText(argument, ".json", model.textValue());
    }
    if (value.isObject() && argument.equals("positions")) {
      List<List<String>> rows =
          value.properties().stream()
              .map(entry -> List.of(entry.getKey(), text(argument, entry.getValue())))
              .toList();
      return attach(argument, "", name -> new MemoryTable(name, List.of("asset", "amount"), rows));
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

  /** Gives a command the options, and some parameters. */
  <T> T parse(T command, String... parameters) {
    CommandLine line = new CommandLine(command).setExpandAtFiles(false).setTrimQuotes(false);
    if (command instanceof FitCommand) {
      ModelOptions.addTo(line.getCommandSpec());
    }
    List<String> known =
        line.getCommandSpec().options().stream()
            .map(option -> option.longestName().substring(2))
            .filter(Predicate.not(PRINTING::contains))
            .toList();
    List<String> words = new ArrayList<>();
    options.forEach(
        (key, value) -> {
          if (key.equals("jars")) {
            return;
          }
          if (!known.contains(key)) {
            throw Names.unknown(
                "argument",
                wording().argument(key),
                known.stream().map(wording()::argument).toList());
          }
          boolean repeats =
              line.getCommandSpec().findOption(key).isMultiValue() && value.isContainerNode();
          (repeats ? entries(key, value) : List.of(text(key, value)))
              .forEach(text -> words.add("--" + key + "=" + text));
        });
    words.add("--");
    words.addAll(List.of(parameters));
    try {
      line.parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(e.getMessage(), e);
    }
    return command;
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
    return takesData() || List.of("fit", "describe", "simulate").contains(operation());
  }
}
