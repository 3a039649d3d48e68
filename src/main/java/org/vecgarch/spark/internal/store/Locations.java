package org.vecgarch.spark.internal.store;

import java.io.File;
import java.io.FileNotFoundException;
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
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;

/** Turns users' paths into files. A path with a scheme goes through Hadoop; any other is local. */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:/.*");

  /** The cause of a refusal when a file system gave no answer, or would not let us in. */
  public static final class Unreachable extends IOException {
    private static final long serialVersionUID = 1L;

    Unreachable(Exception cause) {
      super(cause);
    }
  }

  private Locations() {}

  static InputException unreadable(String location, IOException e) {
    return new InputException(
        "cannot read " + location + ": " + Source.reason(e),
        e instanceof FileNotFoundException ? e : new Unreachable(e));
  }

  public static Source source(String location) {
    return isRemote(location)
        ? source(location, configuration(location))
        : Source.of(local(location));
  }

  public static Source source(String location, Configuration hadoop) {
    return isRemote(location) ? HadoopSource.of(location, hadoop) : Source.of(local(location));
  }

  private static boolean isRemote(String location) {
    return SCHEME.matcher(location).matches();
  }

  /** Whether a path means the same in every working folder. */
  public static boolean isAbsolute(String location) {
    return isRemote(location) || location.startsWith("/") || new File(location).isAbsolute();
  }

  private static java.nio.file.Path local(String location) {
    try {
      return java.nio.file.Path.of(location);
    } catch (InvalidPathException e) {
      throw new InputException("'" + location + "' is not a path that this system can open", e);
    }
  }

  public static Path path(String location) {
    try {
      return isRemote(location)
          ? new Path(location)
          : new Path("file", null, local(location).toAbsolutePath().normalize().toString());
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + location + "' is not a valid path", e);
    }
  }

  /**
   * Hadoop's configuration as Spark will build it, with keys from the environment, before Spark has
   * started. A local path needs none of that, nor Spark's classes.
   */
  static Configuration configuration(String location) {
    return isRemote(location)
        ? SparkHadoopUtil.get().newConfiguration(new SparkConf())
        : new Configuration();
  }

  /** The raw local file system, which leaves no checksum files beside the tables. */
  static FileSystem fileSystem(Path path, Configuration configuration) {
    requireSuitableJava();
    try {
      FileSystem system = path.getFileSystem(configuration);
      return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "cannot reach %s: %s; is its connector on Spark's class path?"
              .formatted(path, e.getMessage()),
          new Unreachable(e));
    }
  }

  private record HadoopSource(FileSystem system, FileStatus status) implements Source {
    static Source of(String location, Configuration hadoop) {
      Path path = path(location);
      FileSystem system = fileSystem(path, hadoop);
      try {
        return new HadoopSource(system, system.getFileStatus(path));
      } catch (IOException e) {
        throw unreadable(location, e);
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

  /** Hadoop before 3.4.3 asks for something that Java 23 took away. */
  public static void requireSuitableJava() {
    try {
      UserGroupInformation.getCurrentUser();
    } catch (UnsupportedOperationException e) {
      throw new InputException(
          "this Spark does not run on Java %s; point JAVA_HOME at Java 17 or 21"
              .formatted(Runtime.version().feature()),
          e);
    } catch (IOException e) { // Spark says why it has no user, if it needs one.
    }
  }
}
