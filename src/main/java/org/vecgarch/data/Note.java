package org.vecgarch.data;

/**
 * What the user should know of some data or of a result.
 *
 * @param code names its kind for programs, such as {@code stale-prices}. Its words may change
 */
public record Note(Level level, String code, String text) {
  /** How much it matters. */
  public enum Level {
    /** What was read. */
    INFO,
    /** What was left out or assumed. */
    NOTICE,
    /** What may make a figure wrong. */
    WARNING
  }

  /** Of what was read. */
  public static Note read(String text) {
    return new Note(Level.INFO, "read", text);
  }

  /** Of what was left out or assumed. */
  public static Note notice(String code, String text) {
    return new Note(Level.NOTICE, code, text);
  }

  /** Of what may make a figure wrong. */
  public static Note warning(String code, String text) {
    return new Note(Level.WARNING, code, text);
  }

  /** As a line for people. */
  @Override
  public String toString() {
    return level == Level.WARNING ? "Warning: " + text : text;
  }
}
