package org.vecgarch.data.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.mozilla.universalchardet.UniversalDetector;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;

/** Turns a file's bytes into text. */
public final class Encoding {
  private Encoding() {}

  public static String decode(
      byte[] bytes, String name, Optional<Charset> declared, Consumer<Note> notes) {
    String unicode = new String(bytes, StandardCharsets.UTF_8);
    // The detector would take a lone ç of valid UTF-8 for Chinese.
    Charset charset =
        declared.orElseGet(
            () -> unicode.indexOf('\uFFFD') < 0 ? StandardCharsets.UTF_8 : detect(bytes));
    String text = charset.equals(StandardCharsets.UTF_8) ? unicode : new String(bytes, charset);
    if (text.trim().indexOf('\0') >= 0) {
      throw new InputException(
          "%s is not a text file; give CSV, Excel or Parquet. For UTF-16 without a byte-order mark, name it with --encoding"
              .formatted(name));
    }
    if (declared.isEmpty() && !charset.name().matches("UTF.*|US-ASCII")) {
      notes.accept(
          Note.notice(
              "encoding",
              "%s is not UTF-8, so it was read as %s; if names look wrong, use %s."
                  .formatted(name, charset, Choices.hint("encoding", Choices.BLANK))));
    }
    // Marks can also stand in the middle of files that were joined, and old tools end on Ctrl-Z.
    String clean = text.replace("\uFEFF", "").replace("\u001A", "").replace("\0", "");
    return Normalizer.normalize(clean, Normalizer.Form.NFC);
  }

  private static Charset detect(byte[] bytes) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    return Charset.forName(Objects.toString(detector.getDetectedCharset(), "windows-1252"));
  }
}
