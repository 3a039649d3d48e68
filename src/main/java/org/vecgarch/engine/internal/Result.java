package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Json;

/**
 * What an operation made: values that the client gets at once, parts that are worked out when it
 * asks for them, and a ticket from which another engine can take the result up.
 */
final class Result {
  private final ObjectNode values = Json.object();
  private final Map<String, Supplier<JsonNode>> parts = new LinkedHashMap<>();
  private final ObjectNode ticket = Json.object();

  ObjectNode values() {
    return values;
  }

  ObjectNode ticket() {
    return ticket;
  }

  Result number(String name, double value) {
    values.set(name, Values.number(value));
    return this;
  }

  Result part(String name, Supplier<JsonNode> work) {
    parts.put(name, work);
    return this;
  }

  ObjectNode part(String name) {
    if (!parts.containsKey(name)) {
      throw Names.unknown("part", name, parts.keySet());
    }
    return Json.object().set("value", parts.get(name).get());
  }

  /** Says what the result rests on. */
  Result of(Panel panel, Request request) {
    values
        .put("observations", panel.days())
        .put("frequency", Names.of(panel.frequency()))
        .put("kind", request.kind(panel.quantity()))
        .set("assets", Json.of(panel.assets()));
    values.put("units", panel.quantity().units(panel.isPercent()));
    return this;
  }

  boolean hasParts() {
    return !parts.isEmpty();
  }

  ObjectNode opening(String id) {
    ObjectNode out = Json.object().put("ticket", Json.compact(ticket.put("id", id)));
    out.set("values", values);
    return out.set("parts", Json.of(List.copyOf(parts.keySet())));
  }
}
