package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.vecgarch.data.InputException;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.spark.internal.store.Locations;

/** Where and how Spark runs, as known before it starts. */
public final class Cluster {
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*\\d+\\s*,\\s*\\d+\\s*,\\s*(\\d+)\\s*]");
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.*]|yarn|(spark|k8s)://.+");

  private static final Pattern SUPPORTED = Pattern.compile("(3\\.5|4\\.\\d+)\\..*");
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  private static volatile boolean started;

  /** Work that needs Spark. */
  @FunctionalInterface
  interface Job {
    void run(JavaSparkContext spark) throws IOException;
  }

  private final SparkConf conf;
  private final Optional<JavaSparkContext> borrowed;
  private final List<Path> unsubmitted = new ArrayList<>();

  /** A Spark that somebody else started, and will stop. */
  public Cluster(SparkContext context) {
    requireSupported(context.version());
    conf = context.getConf();
    borrowed = Optional.of(JavaSparkContext.fromSparkContext(context));
  }

  private Cluster(Optional<String> master) {
    requireSupported(sparkVersion());
    Locations.requireSuitableJava();
    conf = new SparkConf();
    borrowed = Optional.empty();
    master.ifPresent(conf::setMaster);
    conf.setIfMissing("spark.master", "local[*]").setIfMissing("spark.app.name", "vecgarch");
    if (!MASTER.matcher(master()).matches()) {
      throw new InputException(
          "unknown master '"
              + master()
              + "'; use local[*], local[N], spark://HOST:PORT, yarn or k8s://URL");
    }
    // Spark 3.5 does not add the module that the fast kernels need.
    conf.set(EXECUTOR_OPTIONS, (conf.get(EXECUTOR_OPTIONS, "") + " " + VECTOR_MODULE).strip());
    // The driver's memory must not grow with the number of tasks.
    conf.setIfMissing("spark.ui.retainedTasks", "1000")
        .setIfMissing("spark.ui.retainedStages", "50")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (master().startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    Matcher localCluster = LOCAL_CLUSTER.matcher(master());
    if (localCluster.matches()) {
      conf.setIfMissing("spark.executor.memory", localCluster.group(1) + "m");
    }
  }

  /** The given master, else the one that spark-submit set, else all local cores. */
  public static Cluster of(Optional<String> master) {
    return new Cluster(master);
  }

  static String sparkVersion() {
    return org.apache.spark.package$.MODULE$.SPARK_VERSION();
  }

  static void requireSupported(String version) {
    if (!SUPPORTED.matcher(version).matches()) {
      throw new InputException(
          "Spark "
              + version
              + " is not supported: vecgarch runs on Spark 3.5 and 4. Point SPARK_HOME at one of"
              + " those");
    }
  }

  public String master() {
    return conf.get("spark.master");
  }

  private boolean isInDriver() {
    return master().startsWith("local") && !master().startsWith("local-cluster");
  }

  /** For a driver that spark-submit did not start: executors get this jar of ours too. */
  public Cluster sending(Path jar) {
    unsubmitted.add(jar);
    return this;
  }

  /** Gives the executors the jars that spark-submit has not. */
  private void sendJars(JavaSparkContext spark) {
    String sent = conf.get("spark.jars", "") + "," + conf.get("spark.yarn.dist.jars", "") + ",";
    List<Path> places =
        Stream.concat(unsubmitted.stream(), Registry.current().places().stream()).toList();
    for (Path place : isInDriver() ? List.<Path>of() : places) {
      if (Files.isDirectory(place)) {
        throw new InputException(
            "the plug-ins in the folder "
                + place
                + " cannot be sent to executors; pack them as a jar");
      }
      if (!sent.contains("/" + place.getFileName() + ",")) {
        spark.addJar(place.toUri().toString());
      }
    }
  }

  /** The heap of the JVMs that run the fits. */
  double executorBytes() {

    return (double)
        (isInDriver()
            ? Runtime.getRuntime().maxMemory()
            : conf.getSizeAsMb("spark.executor.memory", "1g") << 20);
  }

  /** Spark throws its checked exception without declaring it. */
  void using(Job job) throws IOException, SparkException {
    if (borrowed.isPresent()) {
      if (!unsubmitted.isEmpty()) {
        sendJars(borrowed.get());
      }
      job.run(borrowed.get());
      return;
    }
    try (JavaSparkContext spark = new JavaSparkContext(conf())) {
      started = true;
      sendJars(spark);
      job.run(spark);
    }
  }

  /** YARN takes a driver that never started Spark for one that failed, and runs it again. */
  static void reportIn() {
    Cluster cluster = of(Optional.empty());
    if (!started && cluster.master().equals("yarn")) {
      new JavaSparkContext(cluster.conf).close();
    }
  }

  public SparkConf conf() {
    return conf.clone();
  }
}
