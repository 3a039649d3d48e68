package org.vecgarch.data.internal.reader.cell;

import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell, parted into its date and its time of day.
 *
 * @param clock the time, as if on the first day of 1970; empty if it is no valid one
 */
public record TimeText(String date, Optional<Stamp> clock) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^|T|,? +(?:- )?|[:_])(?<h>\\d{1,2})(?=:\\d\\d|[-"
              + " ]?[ap]m$)(?::(?<m>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d+))?)?)?(?:[-"
              + " ]?(?<half>[ap])\\.?m\\.?)? ?(?<zone>z|[a-z]{3,4})?"
              + " ?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?: ?[\\[(].*[\\])]| \\w+/\\w+)?$");
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d[01]\\d[0-3]\\d)[ T_]?([0-2]\\d)([0-5]\\d)([0-5]\\d)?(Z?)");

  /** RATS writes a day as 2021:01:04. */
  private static final Pattern COLONS = Pattern.compile("(\\d{4}):(\\d\\d?):(\\d\\d?)");

  /** The abbreviations that mean one offset everywhere, in hours. */
  private static final Map<String, Integer> ZONES =
      Map.of(
          "Z", 0, "UTC", 0, "GMT", 0, "EST", -5, "EDT", -4, "CET", 1, "CEST", 2, "JST", 9, "BST",
          1);

  public static TimeText of(String text) {
    Matcher compact = COMPACT.matcher(text);
    if (text.length() >= 12 && compact.matches()) {
      return new TimeText(
          compact.group(1),
          of(compact.group(2)
                  + ":"
                  + compact.group(3)
                  + ":"
                  + Objects.toString(compact.group(4), "00")
                  + compact.group(5))
              .clock);
    }
    if (text.length() > 4 && text.charAt(4) == ':' && COLONS.matcher(text).lookingAt()) {
      return of(COLONS.matcher(text).replaceFirst("$1-$2-$3"));
    }
    Matcher time = TIME.matcher(text);
    boolean likely = text.indexOf(':') >= 0 || text.endsWith("m") || text.endsWith("M");
    return likely && time.find()
        ? new TimeText(text.substring(0, time.start()), clock(time))
        : new TimeText(text, Optional.of(Stamp.at(0)));
  }

  /** A cell that is a time of day alone. */
  public static Optional<Stamp> alone(String text) {
    TimeText parts = of(text);
    return parts.date.isEmpty() && !text.isEmpty() ? parts.clock : Optional.empty();
  }

  private static Optional<Stamp> clock(Matcher time) {
    ToIntFunction<String> part = name -> Integer.parseInt(Objects.toString(time.group(name), "0"));
    int hour = part.applyAsInt("h");
    if (time.group("half") != null && hour <= 12) {
      hour = hour % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    long millis =
        ((hour * 60L + part.applyAsInt("m")) * 60 + part.applyAsInt("s")) * 1000
            + Integer.parseInt((Objects.toString(time.group("f"), "") + "000").substring(0, 3));
    if (millis > Stamp.DAY || part.applyAsInt("m") > 59 || part.applyAsInt("s") > 60) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new Stamp(
              millis,
              Optional.ofNullable(time.group("offset"))
                  .map(ZoneOffset::of)
                  .or(
                      () ->
                          Optional.ofNullable(time.group("zone"))
                              .map(zone -> ZONES.get(zone.toUpperCase(Locale.ROOT)))
                              .map(ZoneOffset::ofHours))));
    } catch (DateTimeException invalidOffset) {
      return Optional.empty();
    }
  }
}
