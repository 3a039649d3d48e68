package org.vecgarch.spark.internal.runner;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.model.internal.Json;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;

/**
 * The link between a client and a driver that runs in the cluster. Cluster managers do not pass a
 * driver's exit code on, so the driver leaves its outcome in the result folder.
 */
public record Submission(String out, String id) {

  /** What the driver printed, and the code that it would have exited with. */
  public record Outcome(int code, String out, String err) {}

  /** Whether this JVM is a driver in the cluster. Spark sets its options as system properties. */
  public static boolean isRemoteDriver() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /** Refuses a result folder that would lie in the driver's working folder, and go with it. */
  public static void requireLasting(String out) {
    if (!Locations.isAbsolute(out)) {
      throw new InputException(
          "in cluster deploy mode the results would go to '%s' in the driver's working folder, which the cluster deletes; give --out as hdfs://, s3a:// or an absolute path that all machines share"
              .formatted(out));
    }
  }

  /** Opens an input on the client, refusing one that the driver would look for elsewhere. */
  public static Source source(String location) {
    Source source = Locations.source(location);
    // A standalone cluster fetches no files for its driver.
    boolean fetches = !System.getProperty("spark.master", "").startsWith("spark://");
    boolean shipped =
        Stream.of("spark.files", "spark.yarn.dist.files")
            .flatMap(key -> Arrays.stream(System.getProperty(key, "").split(",")))
            .anyMatch(file -> file.replaceFirst(".*[/#]", "").equals(location));
    if (!Locations.isAbsolute(location)
        && !(fetches
            && (shipped
                || System.getProperty(
                        "spark.archives", System.getProperty("spark.yarn.dist.archives"))
                    != null))) {
      throw new InputException(
          "the driver runs in the cluster, and would not find '%s' there; give it as hdfs://, s3a:// or an absolute path that all machines share"
              .formatted(location));
    }
    return source;
  }

  /**
   * Whether a refusal says only that this machine cannot see a file, which the cluster may. A file
   * system that answers "no such file" would tell the driver the same.
   */
  public static boolean isOutOfSight(InputException refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (cause instanceof Locations.Unreachable
          || cause instanceof java.nio.file.NoSuchFileException
          || cause instanceof java.nio.file.AccessDeniedException) {
        return true;
      }
    }
    return false;
  }

  /** Does what a driver in the cluster owes the client and the cluster before it ends. */
  public static void conclude(Outcome outcome, boolean succeeded) {
    String id = System.getProperty("spark.vecgarch.submission", "");
    String out = System.getProperty("spark.vecgarch.out", "");
    if (id.matches("[\\w-]+") && Locations.isAbsolute(out)) {
      new Submission(out, id).leave(outcome);
    }
    if (succeeded) {
      Cluster.reportIn();
    }
  }

  private String file() {
    return ResultFolder.OUTCOMES + "/" + id + ".json";
  }

  void leave(Outcome outcome) {
    try {
      ResultFolder folder = ResultFolder.at(out);
      folder.requireOurs();
      folder
          .storage()
          .writeText(
              file(),
              Json.print(
                  Json.object()
                      .put("code", outcome.code)
                      .put("out", outcome.out)
                      .put("err", outcome.err)));
    } catch (IOException | InputException unwritable) {
      // The client then says that there is no outcome, and the driver's log has it.
    }
  }

  /** Takes the outcome out of the folder, if the driver left one. */
  public Optional<Outcome> collect() {
    ResultFolder folder = ResultFolder.at(out);
    Optional<JsonNode> found =
        folder
            .reading(() -> folder.storage().readText(file()))
            .map(text -> Json.parse(text, out + "/" + file()));
    try {
      folder.storage().delete(file());
    } catch (IOException readOnly) {
      // It is small, and no other submission has its name.
    }
    return found.map(
        node ->
            new Outcome(
                node.path("code").asInt(), node.path("out").asText(), node.path("err").asText()));
  }

  /** Whether this machine sees the folder that the driver wrote to, if it wrote. */
  public boolean isInSight() {
    ResultFolder folder = ResultFolder.at(out);
    return !folder.storage().root().toUri().getScheme().equals("file")
        || folder.reading(() -> folder.storage().system().exists(folder.storage().root()));
  }
}
