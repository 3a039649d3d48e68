package org.vecgarch.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files of the checkout, with their generated parts filled in. */
final class Sources {
  private final Map<Path, String> texts = new TreeMap<>();

  Map<Path, String> texts() {
    return texts;
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts a text between each match of one pattern and the next of another. */
  void fill(String file, String before, String after, Function<String, String> text) {
    Path path = Path.of(file);
    Matcher region =
        Pattern.compile("(?s)(" + before + ").*?(?=" + after + ")")
            .matcher(texts.computeIfAbsent(path, Sources::read));
    assertThat(region.find()).as("%s has %s", file, before).isTrue();
    texts.put(
        path,
        region.replaceAll(
            match -> Matcher.quoteReplacement(match.group(1) + text.apply(match.group(1)))));
  }

  void fill(String file, String before, String after, String text) {
    fill(file, before, after, any -> text);
  }
}
