package org.vecgarch.data.internal.reader.cell;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * A row's place in time.
 *
 * @param millis the time on the local clock, from 1970; without dates, any number that gives the
 *     order
 * @param offset that clock's offset from UTC, if the file tells
 */
public record Stamp(long millis, Optional<ZoneOffset> offset) {
  public static final long DAY = 86_400_000;

  public static Stamp of(LocalDate date) {
    return at(date.toEpochDay() * DAY);
  }

  public static Stamp at(long millis) {
    return new Stamp(millis, Optional.empty());
  }

  public Stamp plus(long more) {
    return new Stamp(millis + more, offset);
  }

  public long day() {
    return Math.floorDiv(millis, DAY);
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(day());
  }

  public LocalDateTime time() {
    return date().atTime(LocalTime.ofNanoOfDay(Math.floorMod(millis, DAY) * 1_000_000));
  }

  /** What orders and joins rows: the instant, where the offset is known. */
  public long instant() {
    return offset.isPresent() ? millis - 1000L * offset.get().getTotalSeconds() : millis;
  }

  /** The same instant on a zone's clock. A time without an offset is taken to be on it already. */
  public Stamp in(ZoneId zone) {
    java.time.ZonedDateTime there =
        offset.isPresent() ? Instant.ofEpochMilli(instant()).atZone(zone) : time().atZone(zone);
    return new Stamp(
        there.toLocalDateTime().toInstant(ZoneOffset.UTC).toEpochMilli(),
        Optional.of(there.getOffset()));
  }

  @Override
  public String toString() {
    return millis % DAY == 0 ? date().toString() : time().toString();
  }
}
