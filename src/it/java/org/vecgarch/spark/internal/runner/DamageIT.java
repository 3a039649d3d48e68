package org.vecgarch.spark.internal.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.data.InputException;
import org.vecgarch.spark.SparkStudy;
import org.vecgarch.spark.StudyResults;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.support.LocalSpark;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;
import org.vecgarch.support.Samples;

/** Studies whose folder, storage or session is disturbed. */
class DamageIT {
  private static SparkSession spark;

  @TempDir private Path root;

  @BeforeAll
  static void start() {
    spark = LocalSpark.on("local[2,4]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static StudyResults run(int replications, Path out) {
    return SparkStudy.of(
            "study = monte-carlo, models = ewma, monte-carlo { truth = \"conf/truth-vec.json\", observations = 100, fresh-days = 20, replications = %s }"
                .formatted(replications))
        .withLog(line -> {})
        .run(spark, out.toString());
  }

  /** Each time a table is missing too, so that the run must read the journal. */
  private void flip(Path whole, Consumer<Path> rerun, int trials) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(whole.resolve("_journal"))) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    Random random = new Random(1);
    int named = 0;
    for (int trial = 0; trial < trials; trial++) {
      Path out = root.resolve("flipped");
      FileUtils.deleteDirectory(out.toFile());
      FileUtils.copyDirectory(whole.toFile(), out.toFile());
      FileUtils.deleteDirectory(out.resolve("scores").toFile());
      Path file = out.resolve(whole.relativize(files.get(random.nextInt(files.size()))));
      byte[] bytes = Files.readAllBytes(file);
      Files.write(file, Samples.flipped(bytes, random.nextInt(8 * bytes.length)));
      try {
        rerun.accept(out);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContainingAll(file.toString(), "delete it");
        if (named++ % 20 > 0) {
          continue;
        }
        Files.delete(file);
        rerun.accept(out);
      }
      Results.assertSame(out, whole);
    }
    assertThat(named).isGreaterThan(trials / 2);
  }

  @Test
  @Tag("slow")
  void aFlippedBitGivesTheRightTablesOrNamesItsFile() throws IOException {
    run(6, root.resolve("whole"));
    flip(root.resolve("whole"), out -> run(6, out), 200);
  }

  @Test
  void noQueryMixesTwoRunsAndTheFinishedCountIsKept() throws IOException {
    Path out = root.resolve("out");
    run(4, out);
    ResultFolder folder = ResultFolder.at(out.toString());
    Manifest before = folder.manifest();
    assertThatThrownBy(() -> folder.readTogether(() -> run(6, out)))
        .hasMessageContaining("may mix two runs");
    // As a driver leaves it that is killed between two tables.
    folder.write(before.whileTablesChange());
    Outcome.of("sql", out.toString(), "select * from fits").assertRefused("may mix two runs");
    Outcome.of("report", out.toString()).assertRefused("may mix two runs");
    assertThatThrownBy(() -> run(3, out))
        .hasMessageContaining("was 4 and is now 3, and can only be raised");
    assertThat(run(5, out).table("fits").count()).isEqualTo(5);
  }

  @Test
  void aCachedTableFollowsAnExtension() {
    Path out = root.resolve("out");
    Dataset<Row> cached = run(4, out).table("fits").cache();
    assertThat(cached.count()).isEqualTo(4);
    assertThat(run(6, out).table("fits").count()).isEqualTo(6);
    assertThat(cached.count()).isEqualTo(6);
  }

  @Test
  void aFinishedStudyIsDoneWithoutItsJournal() throws IOException {
    Path out = root.resolve("out");
    run(4, out);
    FileUtils.deleteDirectory(out.resolve("_journal").toFile());
    assertThat(Outcome.of("status", out.toString()).succeeded().out())
        .containsPattern("\\b([1-9]\\d*) of \\1 tasks are done");
  }

  private static boolean isFitting() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().endsWith(".VecSearch"));
  }

  @Test
  @Timeout(300)
  void aCancelledFitStopsAndLeavesNoRow() throws InterruptedException {
    Path out = root.resolve("out");
    // Left alone, it would take hours.
    CompletableFuture<StudyResults> running =
        CompletableFuture.supplyAsync(
            () ->
                SparkStudy.of(
                        "models = vec, dimensions = 5, schemes = paper-no-bfgs, vec { max-steps ="
                            + " 1000000, tolerance = 1e-300 }, data.path ="
                            + " \"conf/simulated-prices.csv\"")
                    .withLog(line -> {})
                    .run(spark, out.toString()));
    while (!isFitting()) {
      assertThat(running).isNotDone();
      Thread.sleep(20);
    }
    spark.sparkContext().cancelAllJobs();
    assertThatThrownBy(running::join).hasMessageContaining("cancel");
    while (isFitting()) {
      Thread.sleep(20);
    }
    assertThat(out.resolve("_journal/fit")).doesNotExist();
  }

  private static final AtomicInteger ATTEMPTS = new AtomicInteger();

  @Test
  void onlyAFailureThatMayPassIsTriedAgain() {
    Jobs jobs = new Jobs(JavaSparkContext.fromSparkContext(spark.sparkContext()));
    for (boolean certain : List.of(true, false)) {
      ATTEMPTS.set(0);
      assertThatThrownBy(
              () ->
                  jobs.<Integer, Integer>map(
                      "failing",
                      List.of(1),
                      input -> {
                        ATTEMPTS.incrementAndGet();
                        throw new InputException("no good", certain ? null : new IOException());
                      }))
          .hasMessageContaining("no good");
      assertThat(ATTEMPTS).hasValue(certain ? 1 : 4);
    }
  }

  @Test
  void sparkHearsOfTheBytesWritten() throws TimeoutException {
    AtomicLong bytes = new AtomicLong();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                bytes.addAndGet(
                    end.taskMetrics() == null
                        ? 0
                        : end.taskMetrics().outputMetrics().bytesWritten());
              }
            });
    run(4, root.resolve("out"));
    spark.sparkContext().listenerBus().waitUntilEmpty();
    assertThat(bytes)
        .hasValueGreaterThan(FileUtils.sizeOfDirectory(root.resolve("out").toFile()) / 2);
  }
}
