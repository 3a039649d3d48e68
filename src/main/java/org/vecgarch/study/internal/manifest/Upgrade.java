package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Json;

/** Brings the manifest of an earlier format up to the present one, so that its folder opens. */
final class Upgrade {
  /** What keys meant before they existed. */
  private static final Config EARLIER_DEFAULTS =
      ConfigFactory.parseString("data.gaps = drop, data.jumps = real, vec.scale = common");

  private Upgrade() {}

  static ObjectNode of(ObjectNode root) {
    if (root.path("format_version").asInt() < Manifest.FORMAT_VERSION) {
      String configuration =
          ConfigFactory.parseString(Json.print(root.path("configuration")))
              .withFallback(EARLIER_DEFAULTS)
              .root()
              .render(ConfigRenderOptions.concise());
      root.set("configuration", Json.parse(configuration, "the configuration"));
      root.put(Manifest.RELEASE, root.path("software").path("vecgarch").asText("before 0.4.0"));
      root.put(
          "frequency",
          root.has("frequency")
              ? root.get("frequency").asText()
              : Names.of(frequency(root.path("data"))));
      root.path(Manifest.EARLIER).forEach(edition -> of((ObjectNode) edition));
    }
    return root;
  }

  /** Format 1 tells it only by the span of its dates. */
  private static Frequency frequency(JsonNode data) {
    if (data.path("first_date").asText().isEmpty()) {
      return Frequency.UNKNOWN;
    }
    long span =
        ChronoUnit.DAYS.between(
            LocalDate.parse(data.path("first_date").asText()),
            LocalDate.parse(data.path("last_date").asText()));
    return Frequency.ofGap((double) span / (data.path("observations").asInt() - 1));
  }
}
