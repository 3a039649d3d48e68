package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.io.FileUtils;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.vecgarch.spark.SparkStudy;
import org.vecgarch.spark.internal.runner.StandIn;
import org.vecgarch.support.LocalSpark;

/**
 * Monte Carlo studies of two sizes on two cores, by Spark's own task times: no task may grow with
 * the study. From the larger ones it projects a million tasks on a thousand cores.
 */
final class ScaleBenchmark {
  private static final String EIGHT = "conf/sample-model.json";

  private ScaleBenchmark() {}

  static void run() throws IOException {
    SparkSession spark =
        LocalSpark.on("local[2]").config("spark.ui.retainedTasks", 1000).getOrCreate();
    try {
      // Short samples and cheap models make the most rows a second.
      SparkStudy two =
          SparkStudy.read("conf/monte-carlo.conf")
              .set("models", "ewma,ccc")
              .set(
                  "monte-carlo",
                  "{truth = ccc, observations = 150, fresh-days = 50, burn-in = 50, portfolios ="
                      + " 10}")
              .withLog(line -> {});
      compare(
          spark,
          "2 assets",
          10_000,
          (out, replications) ->
              two.set("monte-carlo.replications", "" + replications).run(spark, out.toString()));
      compare(
          spark,
          "8 assets, stand-in fits",
          200,
          (out, replications) -> StandIn.run(spark.sparkContext(), EIGHT, replications, out));
    } finally {
      spark.stop();
    }
  }

  private static void compare(
      SparkSession spark, String name, int smaller, BiConsumer<Path, Integer> study)
      throws IOException {
    measure(spark, name + " (warm-up)", smaller / 5, study);
    double longest = measure(spark, name, smaller, study);
    System.out.printf(
        Locale.ROOT,
        "%s: ten times the replications make the longest task %.2f times as long%n",
        name,
        measure(spark, name, 10 * smaller, study) / longest);
  }

  private static double measure(
      SparkSession spark, String name, int replications, BiConsumer<Path, Integer> study)
      throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "scale");
    Times times = new Times();
    spark.sparkContext().addSparkListener(times);
    double span = Benchmarks.seconds(1, () -> study.accept(folder, replications));
    try {
      spark.sparkContext().listenerBus().waitUntilEmpty();
    } catch (java.util.concurrent.TimeoutException e) {
      throw new IllegalStateException(e);
    }
    spark.sparkContext().removeSparkListener(times);
    System.gc();
    System.out.printf(
        Locale.ROOT,
        "%s, %d replications: %.0f s, %d MB kept, live heap %d MB%n",
        name,
        replications,
        span,
        FileUtils.sizeOfDirectory(folder.toFile()) >> 20,
        (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20);
    times.byJob.forEach(
        (job, seconds) ->
            System.out.printf(
                Locale.ROOT,
                "  %-10s %5d tasks, longest %.2f s, %.1f core-s; for a million replications on"
                    + " 1,000 cores %.1f s%n",
                job,
                seconds.getCount(),
                seconds.getMax(),
                seconds.getSum(),
                Math.max(seconds.getMax(), seconds.getSum() * 1e3 / replications)));
    FileUtils.deleteDirectory(folder.toFile());
    return times.byJob.values().stream()
        .mapToDouble(DoubleSummaryStatistics::getMax)
        .max()
        .orElseThrow();
  }

  /** The tasks' seconds, by the name of their job. */
  private static final class Times extends SparkListener {
    private final Map<Integer, String> jobs = new HashMap<>();
    private final Map<String, DoubleSummaryStatistics> byJob = new LinkedHashMap<>();

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted stage) {
      jobs.put(
          stage.stageInfo().stageId(),
          stage
              .properties()
              .getProperty("spark.job.description", "other")
              .replaceFirst("-of-.*", ""));
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      byJob
          .computeIfAbsent(jobs.get(end.stageId()), job -> new DoubleSummaryStatistics())
          .accept(end.taskInfo().duration() / 1e3);
    }
  }
}
