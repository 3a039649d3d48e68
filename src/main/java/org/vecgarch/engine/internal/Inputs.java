package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.format.MemoryFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.spark.internal.runner.Host;

/**
 * The files of one result, as they were at its call. Its ticket holds a small one whole, and a hash
 * of any other.
 */
final class Inputs {
  private static final long MOST_KEPT_BYTES = 4 << 20;

  private final JsonNode earlier;
  private final ObjectNode files = Json.object();

  Inputs(JsonNode earlier) {
    this.earlier = earlier;
  }

  ObjectNode files() {
    return files;
  }

  Source open(String location, Host host) {
    JsonNode kept = files.has(location) ? files.get(location) : earlier.path(location);
    if (!kept.has("content")) {
      Source source = host.open(location);
      ObjectNode now = describe(source);
      if (kept.has("hash") && !kept.equals(now)) {
        throw new InputException(
            source.name()
                + " has changed since this result was made from it; make the result again");
      }
      kept = now;
    }
    files.set(location, kept);
    if (!kept.has("content")) {
      return host.open(location);
    }
    byte[] content = Base64.getDecoder().decode(kept.get("content").asText());
    return new MemoryFile(kept.get("name").asText(), () -> content);
  }

  private static ObjectNode describe(Source source) {
    try {
      ObjectNode out = Json.object().put("name", source.name());
      return source.isFolder() || source.size() > MOST_KEPT_BYTES
          ? out.put("hash", hash(source))
          : out.put("content", Base64.getEncoder().encodeToString(source.bytes()));
    } catch (IOException e) {
      throw new InputException("cannot read " + source.name() + ": " + Source.reason(e), e);
    }
  }

  private static String hash(Source source) throws IOException {
    CRC32C sum = new CRC32C();
    if (source.isFolder()) {
      for (Source child :
          source.children().stream().sorted(Comparator.comparing(Source::name)).toList()) {
        sum.update((child.name() + hash(child)).getBytes(StandardCharsets.UTF_8));
      }
    } else if (source.size() <= Source.MOST_BYTES) {
      try (InputStream in = new CheckedInputStream(source.open(), sum)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return Long.toHexString(sum.getValue());
  }
}
