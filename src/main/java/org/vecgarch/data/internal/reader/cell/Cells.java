package org.vecgarch.data.internal.reader.cell;

/** The text of a cell. */
public final class Cells {

  private static final int QUOTED = 60;

  private Cells() {}

  /** Without spaces of any kind at either end. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B'));
  }

  /** A cell as a message quotes it: on one line, and not too long. */
  public static String shorten(String cell) {
    return (cell.length() > QUOTED ? cell.substring(0, QUOTED) + "…" : cell)
        .replaceAll("\\p{Cntrl}", " ");
  }
}
