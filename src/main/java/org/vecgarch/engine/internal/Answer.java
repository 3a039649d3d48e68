package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.vecgarch.data.Note;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;

/**
 * A result as a client takes it: values that it gets at once, parts that are worked out when it
 * asks for them, and a ticket from which another engine can take the result up.
 */
record Answer(Result result, ObjectNode values, Map<String, Supplier<JsonNode>> parts) {
  static Answer of(Request request, Client client) {
    Operation operation = Operation.named(request.operation());
    Call call = request.call(operation, client);
    Result result = operation.work().apply(call);
    call.tell();
    Wire wire = new Wire(request.zone());
    ObjectNode values = Json.object();
    Map<String, Supplier<JsonNode>> parts = new LinkedHashMap<>();
    for (Result.Value value : result.values()) {
      if (value.isReady()) {
        values.set(value.name(), wire.of(value.get()));
      } else {
        parts.put(value.name(), () -> wire.of(value.get()));
      }
    }
    request
        .option("kind")
        .filter(any -> values.has("kind"))
        .ifPresent(kind -> values.put("kind", kind));
    Map.of("summary", Format.TEXT, "html", Format.HTML, "latex", Format.LATEX)
        .forEach(
            (name, format) -> {
              UnaryOperator<String> words =
                  format == Format.TEXT ? request.wording()::of : text -> text;
              if (result.has(format)) {
                parts.put(name, () -> Json.of(words.apply(format.of(result.content(format)))));
              }
            });
    if (operation.formats().contains(Format.JSON)) {
      parts.put("details", () -> Wire.json(result.toJson()));
    }
    if (List.of("run", "open", "compare-losses").contains(request.operation())) {
      // A folder or a file may change, so nothing is left to be worked out later.
      parts.forEach((name, part) -> values.set(name, part.get()));
      parts.clear();
    }
    if (request.operation().equals("update")) {
      ObjectNode state = result.state().set("options", request.lasting());
      result.remember(() -> state);
    }
    if (request.operation().equals("run") && result.isTroubled()) {
      client.note(
          Note.warning(
              "not-converged",
              values.get("troubled_fits").asText()
                  + " fit(s) failed or did not converge; the summary says which."));
    }
    return new Answer(result, values, parts);
  }

  /** Also writes the files that were asked for. */
  ObjectNode opening(String id, Client client) {
    result.finish();
    ObjectNode ticket = result.state().put("id", id).set("files", client.inputs().files());
    ObjectNode out = Json.object().put("ticket", Json.compact(ticket)).set("values", values);
    return out.set("parts", Json.of(new TreeSet<>(parts.keySet())));
  }

  ObjectNode part(String name) {
    if (!parts.containsKey(name)) {
      throw Names.unknown("part", name, parts.keySet());
    }
    return Json.object().set("value", parts.get(name).get());
  }
}
