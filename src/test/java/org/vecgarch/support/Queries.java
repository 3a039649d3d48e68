package org.vecgarch.support;

import java.nio.file.Path;
import java.util.List;

/** What {@code sql} must do on every supported Spark. */
public final class Queries {
  private Queries() {}

  /** Queries that would make the file, or call Java, if they ran. */
  public static List<String> thatWrite(Path file) {
    String script = "select transform(model) using 'tee " + file + "' from scores";
    String call = "('java.lang.System', 'getProperty', 'java.version')";
    return List.of(
        script,
        "with t as (" + script + ") select * from t",
        "select 1 where exists (" + script + ")",
        "from scores map model using 'tee " + file + "'",
        "select reflect" + call,
        "select (select JAVA_METHOD" + call + ")",
        "select identifier('ref' || 'lect')" + call,
        "insert overwrite directory '" + file + "' using csv select 1");
  }
}
