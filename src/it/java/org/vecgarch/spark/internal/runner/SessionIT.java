package org.vecgarch.spark.internal.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.spark.SparkStudy;
import org.vecgarch.spark.StudyResults;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.DuckDb;
import org.vecgarch.support.LocalSpark;
import org.vecgarch.support.Results;

/** Studies in a session that somebody else owns, and that uses Kryo as many platforms do. */
class SessionIT {
  private static final String EIGHT = "conf/sample-model.json";
  private static SparkSession spark;

  @TempDir private Path root;

  @BeforeAll
  static void start() {
    spark =
        LocalSpark.on("local[2]")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> prices() {
    return spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv("conf/simulated-prices.csv");
  }

  @Test
  void aDataFrameGivesTheTablesOfItsFile() {
    List<String> log = new CopyOnWriteArrayList<>();
    SparkStudy study =
        SparkStudy.read("conf/backtest.conf")
            .set("models", "ewma,dcc")
            .set("data.first", "2")
            .set("portfolios", "50")
            .withLog(log::add);
    StudyResults results = study.run(spark, prices().repartition(3), root + "/wide");
    study.run(spark, root + "/file");
    Results.assertSame(root.resolve("wide"), root.resolve("file"));
    assertThat(results.table("scores").select("model").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly("ewma", "dcc");
    assertThat(results.troubledFits()).isZero();
    assertThat(log).anyMatch(line -> line.contains("from the DataFrame"));
    assertThatThrownBy(() -> results.table("score")).hasMessageContaining("did you mean 'scores'");
    // Its own long table of returns is a DataFrame like any other.
    study
        .set("data.kind", "returns")
        .run(spark, results.table("returns").drop("day"), root + "/long");
    Results.assertSame(root.resolve("long"), root.resolve("file"));
    assertThat(spark.sparkContext().isStopped()).isFalse();
    assertThat(spark.sparkContext().getLocalProperty(Jobs.DESCRIPTION)).isNull();
  }

  @Test
  void unconvergedFitsAreCounted() {
    assertThat(
            SparkStudy.of("models = [vec], dimensions = 2, portfolios = 0, vec.max-steps = 2")
                .withLog(line -> {})
                .run(spark, prices(), root + "/out")
                .troubledFits())
        .isEqualTo(1);
  }

  @Test
  void smallRoundsAndPartsChangeNoNumberAndAnotherReaderAgrees() throws IOException {
    Path parts = root.resolve("parts");
    StandIn.run(spark.sparkContext(), EIGHT, 250, root.resolve("whole"));
    StandIn.run(
        spark.sparkContext(),
        StandIn.inputs(EIGHT, 120),
        parts,
        cores -> new Limits(1 << 20, 3, 50));
    StandIn.run(
        spark.sparkContext(),
        StandIn.inputs(EIGHT, 250),
        parts,
        cores -> new Limits(1 << 20, 3, 50));
    for (String table :
        List.of("fits", "parameter_summary", "sampling_distributions", "score_summary")) {
      assertThat(Results.rows(parts, table)).isEqualTo(Results.rows(root.resolve("whole"), table));
    }
    assertThat(parts.resolve("parameters").toFile().listFiles())
        .hasSizeGreaterThan(5)
        .allMatch(file -> file.length() < 1.1 * (1 << 20));
    assertThat(root.resolve("whole/parameters").toFile().list())
        .containsExactly("part-00000.parquet");
    assertThat(parts.resolve("_journal/replicate/fits").toFile().list())
        .hasSizeLessThanOrEqualTo(3);
    String all = DuckDb.table(parts, "parameters");
    assertThat(
            DuckDb.run(
                "select count(*) from %s a positional join %s b where a = b"
                    .formatted(all, DuckDb.table(root.resolve("whole"), "parameters"))))
        .containsExactly("" + 250 * 2628);
    assertThat(
            DuckDb.run(
                """
                select count(*) from %s join (
                  select name, row_index, column_index, count(*) n, avg(value - true_value) b, stddev(value) / sqrt(count(*)) se, sqrt(avg((value - true_value) ** 2)) r
                  from %s join %s using (replication) where status = 'converged' group by all) using (name, row_index, column_index)
                where n = estimates and n = 245 and abs(b - bias) < 1e-15 and abs(se - bias_se) < 1e-15 and abs(r - rmse) < 1e-15
                """
                    .formatted(
                        DuckDb.table(parts, "parameter_summary"),
                        all,
                        DuckDb.table(parts, "fits"))))
        .containsExactly("2628");
    assertThat(
            DuckDb.run("select sum(count) from " + DuckDb.table(parts, "sampling_distributions")))
        .containsExactly("" + 245 * 2628);
    assertThat(
            spark
                .read()
                .parquet(parts.resolve("parameters").toString())
                .where("value is not null")
                .count())
        .isEqualTo(250 * 2628);

    StudyInputs inputs = StandIn.inputs(EIGHT, 250);
    assertThat(CostEstimate.of(Studies.of(inputs), inputs.settings(), "x").bytes())
        .isCloseTo(
            (double)
                org.apache.commons.io.FileUtils.sizeOfDirectory(root.resolve("whole").toFile()),
            withinPercentage(40));
  }

  /** Its text shows the shape of the tree. */
  private record Tree(String text) implements Aggregation.Partial<Tree> {
    @Override
    public Tree merge(Tree later) {
      return new Tree("(" + text + " " + later.text + ")");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 300})
  void sparkMergesAlongTheTreeOfOneThread(int blocks) {
    int[] next = {0};
    Stage.Earlier none =
        new Stage.Earlier() {
          @Override
          public <R extends Record> void read(
              String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action) {}
        };
    Tree shared =
        new Jobs(JavaSparkContext.fromSparkContext(spark.sparkContext()))
            .<Tree>aggregate("tree", blocks, block -> new Tree("" + block));
    assertThat(shared)
        .isEqualTo(
            none.aggregate(
                new Aggregation<Tree>("s", blocks, 1, rows -> new Tree("" + next[0]++))));
  }
}
