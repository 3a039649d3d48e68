package org.vecgarch.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;

/** Turns users' paths into files. A path with a scheme goes through Hadoop; any other is local. */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:/.*");
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private Locations() {}

  public static Source source(String location) {
    return SCHEME.matcher(location).matches()
        ? HadoopSource.of(location)
        : Source.of(local(location));
  }

  private static java.nio.file.Path local(String location) {
    try {
      return java.nio.file.Path.of(location);
    } catch (InvalidPathException e) {
      throw new InputException("'" + location + "' is not a path that this system can open", e);
    }
  }

  static Path path(String location) {
    try {
      return SCHEME.matcher(location).matches()
          ? new Path(location)
          : new Path("file", null, local(location).toAbsolutePath().normalize().toString());
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + location + "' is not a valid path", e);
    }
  }

  /** Hadoop's configuration as Spark will see it, before Spark has started. */
  static Configuration configuration() {
    Configuration configuration = new Configuration();
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith(HADOOP_PREFIX))
        .forEach(
            name ->
                configuration.set(
                    name.substring(HADOOP_PREFIX.length()), System.getProperty(name)));
    return configuration;
  }

  /** The raw local file system, which leaves no checksum files beside the tables. */
  static FileSystem fileSystem(Path path, Configuration configuration) {
    try {
      FileSystem system = path.getFileSystem(configuration);
      return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "cannot reach %s: %s; is its connector on Spark's class path?"
              .formatted(path, e.getMessage()),
          e);
    }
  }

  private record HadoopSource(FileSystem system, FileStatus status) implements Source {
    static Source of(String location) {
      Path path = path(location);
      FileSystem system = fileSystem(path, configuration());
      try {
        return new HadoopSource(system, system.getFileStatus(path));
      } catch (IOException e) {
        throw new InputException("cannot read " + location + ": " + Source.reason(e), e);
      }
    }

    @Override
    public String name() {
      return status.getPath().toString();
    }

    @Override
    public boolean isFolder() {
      return status.isDirectory();
    }

    @Override
    public long size() {
      return status.getLen();
    }

    @Override
    public InputStream open() throws IOException {
      return system.open(status.getPath());
    }

    @Override
    public List<Source> children() throws IOException {
      return Arrays.stream(system.listStatus(status.getPath()))
          .<Source>map(child -> new HadoopSource(system, child))
          .toList();
    }
  }
}
