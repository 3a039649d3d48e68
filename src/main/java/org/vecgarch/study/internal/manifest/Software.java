package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.vecgarch.data.Note;
import org.vecgarch.data.internal.Release;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.model.internal.Json;

/**
 * What computed some of a study's rows.
 *
 * @param kernel empty in format 1, which did not record it
 */
public record Software(String vecgarch, String spark, String java, String kernel)
    implements Serializable {
  public static Software here(String sparkVersion) {
    return new Software(
        Release.version(), sparkVersion, System.getProperty("java.version"), Kernels.best().name());
  }

  static Software parse(JsonNode node) {
    return new Software(
        node.path("vecgarch").asText(),
        node.path("spark").asText(),
        node.path("java").asText(),
        node.path("kernel").asText());
  }

  ObjectNode toJson() {
    return Json.object()
        .put("vecgarch", vecgarch)
        .put("spark", spark)
        .put("java", java)
        .put("kernel", kernel);
  }

  /** A warning, if rows from this software may differ from those of the earlier one. */
  public Optional<Note> departureFrom(Software earlier) {
    List<String> changes = new ArrayList<>();
    BiConsumer<String, Function<Software, String>> compare =
        (what, part) -> {
          if (!part.apply(earlier).isEmpty() && !part.apply(earlier).equals(part.apply(this))) {
            changes.add(
                "%s was %s and is now %s".formatted(what, part.apply(earlier), part.apply(this)));
          }
        };

    // Neither the width of the vectors nor an update of one JDK changes a number.
    compare.accept("the kernel", software -> software.kernel.replaceFirst(",.*", ""));
    compare.accept("Java", software -> software.java.replaceFirst("\\D.*", ""));
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                "software",
                "other software continues this study: "
                    + String.join("; ", changes)
                    + ". Its fits may end slightly differently from the earlier ones. For one"
                    + " software throughout, choose another --out."));
  }

  public String describe() {
    return "vecgarch %s, Spark %s, Java %s%s"
        .formatted(vecgarch, spark, java, kernel.isEmpty() ? "" : " (kernel: " + kernel + ")");
  }
}
