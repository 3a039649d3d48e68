package org.vecgarch.engine.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;

/** The settings of spark-defaults.conf, for a JVM that spark-submit did not start. */
final class SparkDefaults {
  /** A package runs a study on this machine, unless its call names a master. */
  private static final Set<String> LEFT_OUT =
      Set.of("spark.master", "spark.remote", "spark.submit.deployMode");

  private SparkDefaults() {}

  static void adopt() throws IOException {
    Path file =
        Optional.ofNullable(System.getenv("SPARK_CONF_DIR"))
            .map(Path::of)
            .orElse(Path.of(System.getenv().getOrDefault("SPARK_HOME", ""), "conf"))
            .resolve("spark-defaults.conf");
    if (System.getenv("SPARK_HOME") == null || !Files.isReadable(file)) {
      return;
    }
    Properties defaults = new Properties();
    try (Reader in = new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8)) {
      defaults.load(in);
    }
    defaults.stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark.") && !LEFT_OUT.contains(key))
        .forEach(key -> System.getProperties().putIfAbsent(key, defaults.getProperty(key).strip()));
    List<URL> jars = new ArrayList<>();
    for (String entry :
        (System.getProperty("spark.driver.extraClassPath", "").replace(File.pathSeparator, ",")
                + ","
                + System.getProperty("spark.jars", ""))
            .split(",", -1)) {
      for (File place : places(entry.strip().replaceFirst("^(file|local):", ""))) {
        jars.add(place.toURI().toURL());
      }
    }
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(
                jars.toArray(URL[]::new), Thread.currentThread().getContextClassLoader()));
  }

  private static List<File> places(String entry) {
    File[] found =
        entry.endsWith("*")
            ? new File(entry)
                .getAbsoluteFile()
                .getParentFile()
                .listFiles((folder, name) -> name.endsWith(".jar"))
            : new File[] {new File(entry)};
    return Stream.ofNullable(found).flatMap(Arrays::stream).filter(File::exists).toList();
  }
}
