package org.vecgarch.model.internal.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.model.Part;
import org.vecgarch.model.internal.Json;

/** Where a plug-in's part comes from, as model files and studies record it. */
public record Origin(Part part) {
  /** Those of some parts that are not built in, each once. */
  public static List<Origin> of(Stream<Part> parts) {
    return parts
        .filter(part -> !part.getClass().getName().startsWith("org.vecgarch.model.internal."))
        .distinct()
        .map(Origin::new)
        .toList();
  }

  /** The jar or folder of a class, if it has one on this machine. */
  static Optional<Path> place(Class<?> type) {
    try {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      return source == null
              || source.getLocation() == null
              || !source.getLocation().getProtocol().equals("file")
          ? Optional.empty()
          : Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /**
   * Of the classes in the part's package, so that building the same code again leaves it the same.
   */
  private String hash(Path place) {
    try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place);
        Stream<Path> files =
            Files.list(
                (jar == null ? place : jar.getPath("/"))
                    .resolve(part.getClass().getPackageName().replace('.', '/')))) {
      List<byte[]> classes = new ArrayList<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).sorted().toList()) {
        classes.add(Files.readAllBytes(file));
      }
      return Digest.of(classes.toArray(byte[][]::new));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@code hashed} adds what tells whether their code has changed. */
  public static ArrayNode toJson(List<Origin> origins, boolean hashed) {
    ArrayNode all = Json.array();
    for (Origin origin : origins) {
      Optional<Path> place = place(origin.part.getClass());
      ObjectNode node =
          all.addObject()
              .put("kind", Registry.kind(origin.part))
              .put("name", origin.part.id())
              .put("class", origin.part.getClass().getName());
      if (hashed) {
        node.put("jar", place.map(path -> String.valueOf(path.getFileName())).orElse(""))
            .put("hash", place.map(origin::hash).orElse(""));
      }
    }
    return all;
  }

  /** Such as "the model 'mine' (org.example.Mine)". */
  public static String describe(JsonNode recorded) {
    String jar = recorded.path("jar").asText();
    return "the %s '%s' (%s%s)"
        .formatted(
            recorded.path("kind").asText(),
            recorded.path("name").asText(),
            recorded.path("class").asText(),
            jar.isEmpty() ? "" : " in " + jar);
  }

  /** Names the first of the recorded parts that this process lacks. */
  public static void requireLoaded(JsonNode recorded, String needer) {
    for (JsonNode one : recorded) {
      if (Registry.current().all(Part.class).stream()
          .noneMatch(
              part ->
                  Registry.kind(part).equals(one.path("kind").asText())
                      && part.id().equals(one.path("name").asText()))) {
        throw new InputException(
            "%s needs a plug-in that is not loaded: %s. Give its jar with --jars, or put it on the class path"
                .formatted(needer, describe(one)));
      }
    }
  }
}
