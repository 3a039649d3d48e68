package org.vecgarch.spark.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vecgarch.data.internal.Digest;

/**
 * Names a driver so that another on the same machine can tell at once whether it still lives.
 *
 * @param machine differs between machines, boots and containers; random where that cannot be told
 */
record DriverId(String machine, long pid, String token) {
  private static final Pattern NAME = Pattern.compile("([0-9a-f]+)-(\\d{1,18})-([0-9a-f]+)");

  /** What is known of another driver. */
  enum Life {
    ALIVE,
    DEAD,
    UNKNOWN
  }

  static DriverId current() {
    return new DriverId(
        shortHash(machineName()),
        ProcessHandle.current().pid(),
        shortHash(UUID.randomUUID().toString()));
  }

  private static String shortHash(String text) {
    return Digest.of(text.getBytes(StandardCharsets.UTF_8)).substring(0, 12);
  }

  private static String machineName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException notLinux) {
      return UUID.randomUUID().toString();
    }
  }

  static Optional<DriverId> parse(String fileName) {
    Matcher name = NAME.matcher(fileName);
    return name.matches()
        ? Optional.of(new DriverId(name.group(1), Long.parseLong(name.group(2)), name.group(3)))
        : Optional.empty();
  }

  String fileName() {
    return machine + "-" + pid + "-" + token;
  }

  /** {@code lastBeat} tells the driver from a later process that got its number. */
  Life lifeSeenFrom(DriverId observer, Instant lastBeat) {
    if (!machine.equals(observer.machine)) {
      return Life.UNKNOWN;
    }
    Optional<Instant> started =
        ProcessHandle.of(pid)
            .filter(process -> !isZombie())
            .flatMap(process -> process.info().startInstant());
    if (started.isEmpty()) {
      return Life.DEAD;
    }
    return started.get().isAfter(lastBeat) ? Life.UNKNOWN : Life.ALIVE;
  }

  /** A killed process that its parent has not yet collected still has its number. */
  private boolean isZombie() {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
          .anyMatch(line -> line.matches("State:\\s+[ZX].*"));
    } catch (IOException gone) {
      return true;
    }
  }
}
