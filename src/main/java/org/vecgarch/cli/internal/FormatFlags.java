package org.vecgarch.cli.internal;

import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;

/** The flags {@code --format} and {@code --json} together. */
final class FormatFlags {
  private FormatFlags() {}

  static <E extends Enum<E>> E choose(Optional<String> format, boolean json, Class<E> type) {
    if (json && !format.orElse("json").equalsIgnoreCase("json")) {
      throw new InputException("give --json or --format " + format.orElseThrow() + ", not both");
    }
    return Names.choose("format", format.orElse(json ? "json" : "text"), type);
  }
}
