package org.vecgarch.spark.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.vecgarch.data.InputException;

/**
 * Keeps a second driver out of a result folder.
 *
 * <p>Each driver writes a file of its own and then lists the others, so two cannot both miss each
 * other. It rewrites the file every few seconds; one that stops doing so for a whole lease is dead.
 */
public final class DriverLock implements AutoCloseable {
  public static final String FOLDER = "_lock";

  private static final Duration BEAT = Duration.ofSeconds(2);
  private static final Duration LEASE = Duration.ofSeconds(30);
  private static final int ATTEMPTS = 3;
  private static final long POLL_MILLIS = 250;

  /** The locks that this process has given up. */
  private static final Set<String> RELEASED = ConcurrentHashMap.newKeySet();

  private final Storage storage;
  private final DriverId id = DriverId.current();
  private final String file = FOLDER + "/" + id.fileName();
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "vecgarch-lock");
            thread.setDaemon(true);
            return thread;
          });
  private boolean released;

  private DriverLock(Storage storage) {
    this.storage = storage;
  }

  /** Takes the lock, or gives nothing if a living driver has it. */
  public static Optional<DriverLock> acquire(Storage storage, Consumer<String> log)
      throws IOException {
    // Two drivers that start together both step back; a random pause lets one go first.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      DriverLock lock = new DriverLock(storage);
      boolean held = false;
      try {
        lock.start();
        held = lock.isAlone(log);
      } finally {
        if (!held) {
          lock.close();
        }
      }
      if (held) {
        return Optional.of(lock);
      }
      pause(java.util.concurrent.ThreadLocalRandom.current().nextLong(POLL_MILLIS));
    }
    return Optional.empty();
  }

  /** Whether some driver seems to be at work, without waiting to make sure. */
  static boolean isHeld(Storage storage) throws IOException {
    DriverId observer = DriverId.current();
    return storage.list(FOLDER).stream()
        .anyMatch(other -> life(other, observer, System.currentTimeMillis()) != DriverId.Life.DEAD);
  }

  private static DriverId.Life life(FileStatus other, DriverId observer, long now) {
    // Even a living process may have lost its driver, as in an outage of the storage.
    if (now - other.getModificationTime() > LEASE.toMillis()
        || RELEASED.contains(other.getPath().getName())) {
      return DriverId.Life.DEAD;
    }
    return DriverId.parse(other.getPath().getName())
        .map(
            driver ->
                driver.lifeSeenFrom(observer, Instant.ofEpochMilli(other.getModificationTime())))
        .orElse(DriverId.Life.DEAD);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A missed beat is made up for by the next.
  private void start() throws IOException {
    write();
    heart.scheduleWithFixedDelay(
        this::beat, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void write() throws IOException {
    try (OutputStream out = storage.system().create(storage.path(file))) {
      out.write(Instant.now().toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private synchronized void beat() {
    try {
      if (!released && storage.exists(file)) {
        write();
      }
    } catch (IOException missed) {
      // The next beat tries again, and the study's own writes report a lasting fault.
    }
  }

  private boolean isAlone(Consumer<String> log) throws IOException {
    Map<String, Long> firstSeen = new HashMap<>();
    boolean waiting = true;
    while (waiting) {
      waiting = false;
      // The file system's own clock, since this machine's may differ from it.
      long now = storage.system().getFileStatus(storage.path(file)).getModificationTime();
      for (FileStatus other : storage.list(FOLDER)) {
        String name = other.getPath().getName();
        DriverId.Life life = life(other, id, now);
        if (name.equals(id.fileName())) {
          continue;
        }
        if (life == DriverId.Life.ALIVE
            || firstSeen.getOrDefault(name, other.getModificationTime())
                != other.getModificationTime()) {
          return false;
        }
        if (life == DriverId.Life.DEAD) {
          storage.system().delete(other.getPath(), false);
        } else {
          waiting = true;
          if (firstSeen.putIfAbsent(name, other.getModificationTime()) == null) {
            log.accept(
                "A driver on another machine left a lock; waiting up to "
                    + LEASE.toSeconds()
                    + " s to see if it lives.");
          }
        }
      }
      pause(waiting ? POLL_MILLIS : 0);
    }
    return true;
  }

  private static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the lock", e);
    }
  }

  /** A driver that was frozen for a whole lease has lost the folder to another. */
  public synchronized void requireHeld() throws IOException {
    if (!storage.exists(file)) {
      throw new InputException(
          "another driver took over "
              + storage.root()
              + " while this one was stalled; finished work is kept");
    }
  }

  @Override
  public synchronized void close() {
    released = true;
    heart.shutdown();
    // A file system that is away may also answer that there is no such file.
    RELEASED.add(id.fileName());
    try {
      storage.delete(file);
    } catch (IOException unreachable) {
      // A lock that stays behind blocks this process no more, and others for one lease.
    }
  }
}
