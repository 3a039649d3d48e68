package org.vecgarch.operation.internal;

import java.util.Timer;
import java.util.TimerTask;

/** Tells, every few seconds, how far a long fit or simulation is. */
final class Waiting implements AutoCloseable {
  private static final long FIRST_MILLIS = 3000;
  private static final long BAR_MILLIS = 500;

  /** Below this share, the pace so far says less than the estimate. */
  private static final double TELLING = 0.1;

  private final Timer timer = new Timer("vecgarch-progress", true);
  private final long began = System.nanoTime();
  private volatile double share;
  private volatile double shareSeconds;

  Waiting(Console console, String doing, double estimatedSeconds) {
    long pause = estimatedSeconds > 300 ? 30_000 : 5000;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            console.progress(
                doing + ": " + line(seconds(), share, shareSeconds, estimatedSeconds),
                seconds() / whole(share, shareSeconds, estimatedSeconds));
          }
        },
        console.hasBar() ? BAR_MILLIS : FIRST_MILLIS,
        console.hasBar() ? BAR_MILLIS : pause);
  }

  private double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  void hear(double done) {
    shareSeconds = seconds();
    share = done;
  }

  /** The search last reported, after {@code shareSeconds}, that it had done a share of its work. */
  static String line(double seconds, double share, double shareSeconds, double estimatedSeconds) {
    double whole = whole(share, shareSeconds, estimatedSeconds);
    return whole == 0
        ? span(seconds) + " so far."
        : "%s so far, %s."
            .formatted(
                span(seconds),
                whole <= seconds
                    ? "which is longer than expected"
                    : "about %s%% done and %s left"
                        .formatted(Math.round(100 * seconds / whole), span(whole - seconds)));
  }

  private static double whole(double share, double shareSeconds, double estimatedSeconds) {
    return share >= TELLING ? shareSeconds / share : estimatedSeconds;
  }

  private static String span(double seconds) {
    return seconds < 120
        ? Math.max(1, Math.round(seconds)) + " s"
        : Math.round(seconds / 60) + " minutes";
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
