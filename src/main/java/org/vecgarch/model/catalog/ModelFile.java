package org.vecgarch.model.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.DiskFault;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Origin;
import org.vecgarch.model.internal.registry.Registry;

/** A model as JSON. Numbers keep every digit, so a reloaded model forecasts the same. */
public final class ModelFile {
  private static final int FORMAT_VERSION = 4;

  private ModelFile() {}

  /** The text that {@link #write} stores. */
  public static String toJson(Model model) {
    List<Origin> plugins = plugins(model);
    ObjectNode root =
        Json.object().put("format_version", FORMAT_VERSION).put("model", model.name());
    root.set("assets", Json.of(model.assets()));
    Quantity quantity = model.basis().quantity();
    root.put("units", quantity.units(model.basis().percent()));
    if (quantity != Quantity.RETURNS) {
      root.put("quantity", quantity.noun());
    }
    model
        .basis()
        .sample()
        .ifPresent(
            span ->
                root.putObject("sample")
                    .put("from", Names.of(span.from()))
                    .put("to", Names.of(span.to())));
    if (model.basis().hadGaps()) {
      root.put("gaps", true);
    }
    if (model.basis().frequency() != Frequency.UNKNOWN) {
      root.put("frequency", Names.of(model.basis().frequency()));
    }
    if (!model.meanTerms().regressors().isEmpty()) {
      root.set("regressors", Json.of(model.meanTerms().regressors()));
    }
    model
        .specification()
        .ifPresent(stated -> stated.values().forEach(root.putObject("specification")::put));
    if (!plugins.isEmpty()) {
      root.set("plugins", Origin.toJson(plugins, false));
    }
    root.set("parameters", Json.parameters(model.parameters()));
    root.set("second_moment", Json.of(model.basis().secondMoment()));
    StoredMemory.write(model, root);
    if (model.specification().isEmpty() && Models.names().contains(model.name())) {
      unread(restore(upgraded(root.deepCopy())), model.parameters().stream().map(Parameter::name))
          .ifPresent(
              name -> {
                throw new InputException(
                    "this %s model has a parameter '%s', and does not say which of its parts that belongs to; state them with withSpecification"
                        .formatted(model.name(), name));
              });
    }
    return Json.print(root);
  }

  private static List<Origin> plugins(Model model) {
    return model.specification().isPresent()
        ? Origin.of(Assembly.of(model).parts().stream())
        : List.of();
  }

  static LocalDateTime time(JsonNode node) {
    return LocalDateTime.parse(
        node.asText().contains("T") ? node.asText() : node.asText() + "T00:00");
  }

  /**
   * Refuses, before a long fit, a path that is a folder, lies in none, or holds something other
   * than a model.
   */
  public static void requireRoom(Path path) {
    if (Files.isDirectory(path) || !Files.isDirectory(path.toAbsolutePath().getParent())) {
      throw new InputException(
          "cannot write the model to "
              + path
              + ": "
              + (Files.isDirectory(path) ? "it is a folder" : "no such folder"));
    }
    if (Files.isRegularFile(path)
        && path.toFile().length() > 0
        && !new String(Source.of(path).bytes(), StandardCharsets.UTF_8)
            .contains("\"second_moment\"")) {
      throw new InputException(
          "will not overwrite " + path + ", which is not a model file; choose another name");
    }
  }

  /** Writes beside the target first, so that a failure leaves an earlier file whole. */
  public static void write(Model model, Path path) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        Files.writeString(path, toJson(model));
        return;
      }
      Path draft = path.resolveSibling("." + path.getFileName() + "." + UUID.randomUUID());
      try {
        Files.move(Files.writeString(draft, toJson(model)), path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write the model to " + path + ": " + Source.reason(e), DiskFault.of(e));
    }
  }

  /** Reads a model that any release has saved. */
  public static Model read(Path path) {
    return read(Source.of(path));
  }

  public static Model read(Source source) {
    return fromJson(source.text(), source.name());
  }

  /** {@code origin} names the text in messages. */
  public static Model fromJson(String text, String origin) {
    JsonNode root = Json.parse(text, origin);
    Origin.requireLoaded(root.path("plugins"), origin);
    try {
      return root instanceof ObjectNode old && !root.has("specification")
          ? restore(upgraded(old))
          : requireAllRead(root);
    } catch (InputException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException e) {
      throw new InputException(origin + " is not a usable model file: " + e.getMessage(), e);
    }
  }

  private static Model restore(JsonNode root) {
    if (!root.path("format_version").isInt()) {
      throw new InputException("it has no format_version; write one with fit --save");
    }
    int version = root.get("format_version").intValue();
    if (version < 1 || version > FORMAT_VERSION) {
      throw new InputException(
          "its format version is %s, and this release reads versions 1 to %s; upgrade vecgarch"
              .formatted(version, FORMAT_VERSION));
    }
    String family = Models.estimator(root.path("model").asText()).id();
    List<String> assets = new ArrayList<>();
    root.path("assets").forEach(asset -> assets.add(asset.asText()));
    DMatrixRMaj moment = parameter("second_moment", root.path("second_moment")).value();
    if (moment.numRows != assets.size()
        || moment.numCols != assets.size()
        || Matrices.cholesky(moment).isEmpty()) {
      throw new InputException(
          "'second_moment' must be positive definite, with one row for each of the assets");
    }
    JsonNode values = root.path("parameters");
    Specification stated = specification(root.path("specification"));
    SavedParameters saved =
        new SavedParameters(
            values.properties().stream()
                .map(field -> parameter(field.getKey(), field.getValue()))
                .toList(),
            moment,
            stated);

    Model.Basis basis =
        new Model.Basis(
            assets,
            root.path("units").asText().equals("percent"),
            List.of(),
            moment,
            Names.choose("frequency", root.path("frequency").asText("unknown"), Frequency.class),
            Names.choose("quantity", root.path("quantity").asText("returns"), Quantity.class),
            Optional.ofNullable(root.get("sample"))
                .map(span -> new Model.Span(time(span.path("from")), time(span.path("to")))),
            root.path("gaps").asBoolean());

    List<String> regressors = new ArrayList<>();
    root.path("regressors").forEach(regressor -> regressors.add(regressor.asText()));
    Model model = Models.of(family, basis, saved, regressors);
    return model.withMemory(StoredMemory.read(model, root));
  }

  private static Specification specification(JsonNode node) {
    Specification stated = Specification.STANDARD;
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      Registry.current().set(stated, field.getKey(), field.getValue().asText());
      stated = stated.with(field.getKey(), field.getValue().asText());
    }
    return stated;
  }

  /**
   * Brings a file of an earlier format up to the present one. Its parameters' names tell its parts.
   */
  private static ObjectNode upgraded(ObjectNode root) {
    JsonNode names = root.path("parameters");
    ObjectNode parts = root.putObject("specification");
    if (names.has("gamma")) {
      parts.put(Specification.MARGINS.key(), names.has("abs_mean") ? "egarch" : "gjr");
    }
    if (names.has("nu")) {
      parts.put(Specification.DISTRIBUTION.key(), "t");
    }
    return root;
  }

  /** Catches a parameter that was added by hand, to a part that has no place for it. */
  private static Model requireAllRead(JsonNode root) {
    Model model = restore(root);
    unread(model, root.path("parameters").properties().stream().map(Map.Entry::getKey))
        .ifPresent(
            name -> {
              throw new InputException(
                  "the parts that its 'specification' names have no parameter '" + name + "'");
            });
    return model;
  }

  private static Optional<String> unread(Model restored, Stream<String> given) {
    List<String> read = restored.parameters().stream().map(Parameter::name).toList();
    return given.filter(name -> !read.contains(name)).findFirst();
  }

  /** From a number, a list of numbers, or rows of equal length. */
  public static Parameter parameter(String name, JsonNode node) {
    if (node.isNumber()) {
      return Parameter.of(name, numbers(name, Json.array().add(node), 1)[0]);
    }
    if (!node.path(0).isArray()) {
      return Parameter.of(name, numbers(name, node, node.size()));
    }
    double[][] rows = new double[node.size()][];
    Arrays.setAll(rows, i -> numbers(name, node.get(i), node.get(0).size()));
    return Parameter.of(name, new DMatrixRMaj(rows));
  }

  private static double[] numbers(String name, JsonNode node, int length) {
    double[] out = new double[length];
    Arrays.setAll(out, i -> node.path(i).isNumber() ? node.get(i).doubleValue() : Double.NaN);
    if (length == 0 || node.size() != length || !Vectors.isFinite(out)) {
      throw new InputException(
          "'" + name + "' must be a number, a list of numbers, or rows of equal length");
    }
    return out;
  }
}
