package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vecgarch.data.InputException;
import org.vecgarch.model.internal.Json;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.FunctionEntry;

/** Writes a client's dictionary or list as a study file. */
record StudyText(Request request, Config defaults) {
  static String of(Request request, JsonNode study) {
    return new StudyText(request, ConfigFiles.defaults()).write("", "", study);
  }

  /** {@code section} is the known path that the value's keys lie under, with its dot. */
  private String write(String key, String section, JsonNode value) {
    if (Frame.isOne(value) && section.equals("arguments.")) {
      throw new InputException(
          "the argument '%s' of a function is a frame; give a list, or let the function hold it"
              .formatted(key));
    }
    if (Request.isAttached(value)) {
      return Json.quote(request.text(key, value));
    }
    List<String> entries = new ArrayList<>();
    if (value.isArray()) {
      // An entry of a list, such as a model, sets the keys of the top level.
      value.forEach(entry -> entries.add(write(key, "", entry)));
      return "[" + String.join(", ", entries) + "]";
    }
    if (!value.isObject()) {
      return value.isDouble() ? request.text(key, value) : Json.compact(value);
    }
    for (Map.Entry<String, JsonNode> entry : value.properties()) {
      // A function's arguments are its own.
      if (value.has(FunctionEntry.KEY)) {
        entries.add(
            Json.quote(entry.getKey())
                + ": "
                + write(entry.getKey(), "arguments.", entry.getValue()));
      } else if (!entry.getValue().isNull()) {
        entries.add(entry(section, entry.getKey(), entry.getValue()));
      }
    }
    return "{" + String.join(", ", entries) + "}";
  }

  /** Our own keys may have underscores for hyphens, and dots. Any other stays as it is. */
  private String entry(String section, String given, JsonNode value) {
    String key = given.replace('_', '-');
    String path = section + key;
    if (!key.matches("[a-z-]+(\\.[a-z-]+)*") || !defaults.hasPath(path)) {
      return Json.quote(given) + ": " + write(given, "", value);
    }
    boolean isWeights = value.isContainerNode() && path.endsWith(".weights");
    return key
        + ": "
        + (isWeights ? Json.quote(request.text(key, value)) : write(key, path + ".", value));
  }
}
