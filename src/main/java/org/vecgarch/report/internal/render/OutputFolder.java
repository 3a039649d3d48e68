package org.vecgarch.report.internal.render;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.DiskFault;
import org.vecgarch.data.internal.Names;

/**
 * A kind of folder that one command writes, and only that command may replace.
 *
 * @param noun what it holds, such as "fit"
 * @param files all that it may hold, beside the folder of its report's figures
 * @param isOwn whether a folder is an earlier one of this kind
 */
public record OutputFolder(String noun, List<String> files, Predicate<Path> isOwn) {

  private static final String REPORT = "report.html";

  public static boolean holds(Path file, String text) {
    return Files.isRegularFile(file)
        && new String(Source.of(file).bytes(), StandardCharsets.UTF_8).contains(text);
  }

  public void requireRoom(Path folder) {
    if (folder.toString().matches("[a-zA-Z][\\w+.-]+:/.*")) {
      throw new InputException(
          "a " + noun + " is written to a folder on this machine, not to " + folder);
    }
    Path nearest =
        Stream.iterate(folder.toAbsolutePath(), Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
      throw new InputException(
          "cannot write to %s: %s is %s"
              .formatted(folder, nearest, Files.isDirectory(nearest) ? "read-only" : "a file"));
    }
    List<String> taken = files.stream().filter(name -> Files.exists(folder.resolve(name))).toList();
    if (!taken.isEmpty() && !isOwn.test(folder)) {
      throw new InputException(
          "will not overwrite %s in %s, which no %s wrote; choose another folder"
              .formatted(Names.list(taken), folder, noun));
    }
  }

  /** The earlier files stand until all the new ones are complete. */
  public void write(Path folder, Result result) {
    requireRoom(folder);
    try {
      Path drafts = Files.createTempDirectory(Files.createDirectories(folder), ".draft");
      try {
        Object report = result.file(REPORT).orElseThrow().get();
        for (String name : files) {
          draft(
              drafts.resolve(name),
              name.equals(REPORT) ? Optional.of(() -> report) : result.file(name));
        }
        for (String name : files) {
          if (Files.exists(drafts.resolve(name))) {
            Files.move(drafts.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
          } else {
            Files.deleteIfExists(folder.resolve(name));
          }
        }
        Figures.write((Page) report, folder.resolve("figures"));
      } finally {
        FileUtils.deleteQuietly(drafts.toFile());
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write to " + folder + ": " + Source.reason(e), DiskFault.of(e));
    }
  }

  private static void draft(Path file, Optional<Supplier<?>> content) throws IOException {
    String name = file.toString();
    Format format =
        name.endsWith(".tex") ? Format.LATEX : name.endsWith(".html") ? Format.HTML : Format.CSV;
    if (content.isPresent()) {
      try (Writer out = Files.newBufferedWriter(file)) {
        format.print(content.get().get(), out);
      }
    }
  }
}
