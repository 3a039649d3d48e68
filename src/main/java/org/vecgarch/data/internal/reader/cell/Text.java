package org.vecgarch.data.internal.reader.cell;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;

/**
 * Turns a file's bytes into text: by its byte-order mark, else as UTF-8, else in the code page that
 * spells known headings, else as Windows-1252.
 */
public final class Text {
  private static final int SNIFFED = 4096;
  private static final int QUOTED = 60;

  private static final List<String> CODE_PAGES =
      Stream.of(
              "Windows-1252",
              "Windows-1250",
              "Windows-1251",
              "Windows-1254",
              "Windows-31J",
              "GBK",
              "Big5",
              "EUC-KR")
          .filter(Charset::isSupported)
          .toList();

  private Text() {}

  public static String decode(
      byte[] bytes, String name, Optional<Charset> declared, Consumer<String> notes) {
    String text =
        declared
            .or(() -> wide(bytes))
            .map(charset -> new String(bytes, charset))
            .or(() -> utf8(bytes))
            .orElseGet(() -> inCodePage(bytes, name, notes));
    if (text.trim().indexOf('\0') >= 0) {
      throw new InputException(name + " is not a text file; give CSV, Excel or Parquet");
    }
    // Marks can also stand in the middle of files that were joined, and old tools end on Ctrl-Z.
    String clean = text.replace("\uFEFF", "").replace("\u001A", "").replace("\0", "");
    return java.text.Normalizer.normalize(clean, java.text.Normalizer.Form.NFC);
  }

  private static String inCodePage(byte[] bytes, String name, Consumer<String> notes) {
    // One known word could be chance. Of equals, the first wins.
    ToLongFunction<String> known =
        page ->
            Math.max(
                1,
                Pattern.compile("[,;|\\t\\r\\n]")
                    .splitAsStream(
                        new String(
                            bytes, 0, Math.min(bytes.length, SNIFFED), Charset.forName(page)))
                    .distinct()
                    .filter(cell -> cell.chars().anyMatch(c -> c > '~') && !cell.contains("\uFFFD"))
                    .filter(cell -> Meaning.isField(cell) || Meaning.DATE.matches(cell))
                    .count());
    String page = Collections.max(CODE_PAGES, Comparator.comparingLong(known));
    String text = new String(bytes, Charset.forName(page));
    if (text.trim().indexOf('\0') < 0) {
      notes.accept(
          "%s is not UTF-8, so it was read as %s; if names look wrong, use %s."
              .formatted(name, page, Choices.hint("encoding", "NAME")));
    }
    return text;
  }

  private static Optional<String> utf8(byte[] bytes) {
    return Optional.of(new String(bytes, StandardCharsets.UTF_8))
        .filter(
            text ->
                text.indexOf('\uFFFD') < 0
                    || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes));
  }

  /** UTF-16 or UTF-32, by the mark or by where the zero bytes of ASCII characters fall. */
  private static Optional<Charset> wide(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFFED);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    String mark = HexFormat.of().formatHex(bytes, 0, Math.min(length, 2));
    IntPredicate mostlyZero = place -> zeros[place] > length / 8;
    if (mostlyZero.test(1) && mostlyZero.test(2)) {
      return Optional.of(Charset.forName(mostlyZero.test(0) ? "UTF-32BE" : "UTF-32LE"));
    }
    if (mark.equals("fffe") || (mostlyZero.test(1) && mostlyZero.test(3))) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return mark.equals("feff") || (mostlyZero.test(0) && mostlyZero.test(2))
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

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
