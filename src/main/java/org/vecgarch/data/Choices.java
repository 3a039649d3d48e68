package org.vecgarch.data;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.vecgarch.data.ReadOptions.DateOrder;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.ReadOptions.Delimiter;
import org.vecgarch.data.ReadOptions.Kind;
import org.vecgarch.data.ReadOptions.Units;

/** The user's {@link ReadOptions}, as the reader's parts see them. Internal. */
public record Choices(
    Kind kind,
    Units units,
    DateOrder dateOrder,
    Decimal decimal,
    Delimiter delimiter,
    LocalDate from,
    LocalDate to,
    Optional<Charset> encoding,
    String column,
    String sheet,
    List<String> assets,
    int first) {
  /** How a message tells the user to set an option. */
  public static String hint(String key, String value) {
    return "--%s %s (in a study: data.%s)".formatted(key, value, key);
  }

  public boolean hasDateRange() {
    return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
  }

  public boolean covers(LocalDate date) {
    return !date.isBefore(from) && !date.isAfter(to);
  }
}
