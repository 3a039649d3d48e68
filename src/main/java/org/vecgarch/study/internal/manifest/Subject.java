package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;

/** What a manifest says of a study's data. */
public final class Subject {
  private final JsonNode root;

  Subject(JsonNode root) {
    this.root = root;
  }

  /** Empty without data. */
  List<String> assets() {
    return Manifest.texts(root.path("data").path("assets"));
  }

  String hash() {
    return root.path("data").path("hash").asText();
  }

  /** The names of the study's measures whose values are not among those with these hashes. */
  List<String> measuresBeyond(Collection<String> hashes) {
    return root.path(Manifest.MEASURES).properties().stream()
        .filter(one -> !hashes.contains(one.getValue().asText()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public boolean isPercent() {
    return root.path("data").path("units").asText().equals("percent");
  }

  public Quantity quantity() {
    return Names.choose("quantity", root.path("quantity").asText("returns"), Quantity.class);
  }

  /** Of the data, or else of the truth. */
  public Frequency frequency() {
    return Names.choose("frequency", root.path("frequency").asText(), Frequency.class);
  }

  /** The data in words, or nothing if the study has none. */
  public Optional<String> describe() {
    JsonNode data = root.path("data");
    List<String> assets = assets();
    String span =
        data.path("first_date").asText().isEmpty()
            ? ""
            : " from "
                + data.path("first_date").asText()
                + " to "
                + data.path("last_date").asText();
    return assets.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s %s%s of %s%s"
                .formatted(
                    data.path("observations"),
                    frequency().adjective(),
                    quantity().noun(),
                    Names.list(assets),
                    span));
  }
}
