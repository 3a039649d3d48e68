package org.vecgarch.operation.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.registry.Jars;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.spark.internal.runner.Submission;

/**
 * The plug-ins' jars. They are loaded before the command line is parsed, since they add flags to
 * it.
 */
public final class JarsOption {
  public static final Option<String> OPTION =
      Option.text(
          "jars",
          "A.jar,B.jar",
          "Plug-ins that add models, margins or distributions, and their libraries");

  private static final String FLAG = "--" + OPTION.key();

  private JarsOption() {}

  public static Registry.Loaded load(String... args) {
    List<String> names = new ArrayList<>();
    for (int k = 0; k < args.length && !args[k].equals("--"); k++) {
      if (args[k].startsWith(FLAG + "=")) {
        names.addAll(Names.split(args[k].substring(FLAG.length() + 1)));
      } else if (args[k].equals(FLAG) && k + 1 < args.length) {
        names.addAll(Names.split(args[k + 1]));
      }
    }
    // A driver in the cluster has them from spark-submit, under other paths.
    return open(Submission.isRemoteDriver() ? List.of() : names);
  }

  public static Registry.Loaded open(List<String> names) {
    return names.isEmpty()
        ? () -> {}
        : Registry.load(
            new Jars(
                names.stream().map(JarsOption::path).toList(),
                Thread.currentThread().getContextClassLoader()));
  }

  /** To Spark, local: names a file that every machine has. */
  private static Path path(String name) {
    return Path.of(
        name.matches("(file|local):/.*") ? URI.create(name.replace(" ", "%20")).getPath() : name);
  }
}
