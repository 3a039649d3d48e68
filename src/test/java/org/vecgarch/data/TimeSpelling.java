package org.vecgarch.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One way to write times: a pattern, in which | parts the columns. */
record TimeSpelling(String spelling, String dateHeading, Frequency frequency) {
  List<String> headings() {
    List<String> parts = List.of(spelling.split("\\|", -1));
    Map<String, String> known =
        Map.of(
            "yyyy", "year", "M", "month", "MMM", "month", "d", "day", "Q", "quarter", "HH:mm",
            "Time", "HHmmss", "Time");
    return IntStream.range(0, parts.size())
        .mapToObj(
            k ->
                dateHeading.equals("Kuupäev") && k > 0 && !parts.get(k).equals("HHmmss")
                    ? "Osa" + k
                    : known.getOrDefault(parts.get(k), dateHeading))
        .toList();
  }

  List<String> cells(LocalDateTime time) {
    return switch (spelling) {
      case "iso" ->
          List.of(
              frequency == Frequency.INTRADAY ? time.toString() : time.toLocalDate().toString());
      case "unix" -> List.of("" + time.toEpochSecond(ZoneOffset.UTC));
      case "serial" -> List.of("" + (time.toLocalDate().toEpochDay() + 25_569));
      case "decimal" ->
          List.of(
              String.format(
                  Locale.ROOT, "%.4f", time.getYear() + (time.getMonthValue() - 1) / 12.0));
      default ->
          Arrays.stream(spelling.split("\\|", -1))
              .map(part -> time.format(DateTimeFormatter.ofPattern(part, Locale.US)))
              .toList();
    };
  }
}
