package org.vecgarch.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Folders of jars from Maven, which serve as Spark homes and as servers' class paths. */
public final class Homes {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Homes() {}

  /** Puts artifacts, as GROUP:NAME:VERSION, and all that they need into the folder's jars/. */
  public static Path of(Path home, String... artifacts) throws IOException {
    String dependencies =
        Arrays.stream(artifacts)
            .map(artifact -> artifact.split(":"))
            .map(
                parts ->
                    "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                        .formatted(parts[0], parts[1], parts[2]))
            .collect(Collectors.joining());
    Files.writeString(
        Files.createDirectories(home).resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>home</artifactId><version>1</version><dependencies>"
            + dependencies
            + "</dependencies></project>");
    maven(home, "copy-dependencies");
    return home;
  }

  /** One artifact alone. */
  public static Path single(Path home, String artifact) throws IOException {
    maven(Files.createDirectories(home), "copy", "-Dartifact=" + artifact);
    return home;
  }

  private static void maven(Path home, String goal, String... more) {
    Launch.start(
            home,
            Map.of(),
            Launch.join(
                List.of(
                    "mvn",
                    "-B",
                    "-q",
                    "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:" + goal,
                    "-DoutputDirectory=" + home.resolve("jars")),
                more))
        .finish()
        .succeeded();
  }
}
