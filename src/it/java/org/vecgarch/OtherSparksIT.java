package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Queries;
import org.vecgarch.support.Results;

/** The one jar on Sparks other than the bundled one. */
@Tag("slow")
class OtherSparksIT {
  private static final List<List<String>> STUDIES =
      List.of(
          List.of(
              "conf/quickstart.conf",
              "--set",
              "dimensions=1,4",
              "--set",
              "models+=scalar-bekk,blend"),
          List.of("conf/backtest.conf", "--set", "data.first=3"),
          List.of(
              "conf/monte-carlo.conf",
              "--set",
              "monte-carlo.replications=40",
              "--set",
              "batch-seconds=0.01"));

  @TempDir private static Path root;

  private static Path out(String spark, int study) {
    return root.resolve(spark + "-" + study);
  }

  private static Outcome run(
      Map<String, String> environment, String spark, int study, String... more) {
    return Launch.vecgarch(
            environment,
            Stream.of(
                    List.of("run", "--out", out(spark, study).toString()),
                    STUDIES.get(study),
                    List.of(more))
                .flatMap(List::stream)
                .toArray(String[]::new))
        .finish();
  }

  private static Map<String, String> home(String scala, String version) throws IOException {
    return Map.of(
        "SPARK_HOME",
        Homes.of(root.resolve(version), "org.apache.spark:spark-sql_" + scala + ":" + version)
            .toString());
  }

  @BeforeAll
  static void runOnTheBundledSpark() {
    IntStream.range(0, STUDIES.size())
        .forEach(study -> run(Map.of(), "bundled", study).succeeded());
  }

  @ParameterizedTest
  @CsvSource({"2.12, 3.5.10", "2.13, 4.3.0"})
  void everyStudyGivesTheSameTables(String scala, String version) throws IOException {
    Map<String, String> home = home(scala, version);
    for (int study = 0; study < STUDIES.size(); study++) {
      // Executors of their own must get the vector module too.
      assertThat(
              run(
                      home,
                      version,
                      study,
                      "--master",
                      study == 0 ? "local-cluster[1,2,1024]" : "local[2]")
                  .succeeded()
                  .err())
          .contains("Spark " + version);
      Results.assertSame(out(version, study), out("bundled", study));
    }
    String folder = out(version, 0).toString();
    assertThat(
            Launch.vecgarch(
                    home,
                    "sql",
                    folder,
                    "select weights from minimum_variance limit 1",
                    "--format",
                    "csv")
                .finish()
                .succeeded()
                .out())
        .isEqualTo("weights\n[1.0]\n");
    for (String query : Queries.thatWrite(root.resolve("written"))) {
      Launch.vecgarch(home, "sql", folder, query).finish().assertRefused("only reads");
    }
  }

  @Test
  void anOlderSparkIsRefusedBeforeAnyWork() throws IOException {
    run(home("2.12", "3.4.4"), "old", 0).assertRefused("Spark 3.4.4 is not supported");
    assertThat(out("old", 0)).doesNotExist();
  }

  /** The manual's lines, compiled by each Spark's Scala and given a session as a shell gives it. */
  @ParameterizedTest
  @CsvSource({"2.12, 2.12.18, 3.5.10", "2.13, 2.13.16, 4.0.5"})
  void theManualsExampleRunsFromScala(String scala, String compiler, String version)
      throws IOException {
    Path home =
        Homes.of(
            root.resolve("scala-" + version),
            "org.apache.spark:spark-sql_" + scala + ":" + version,
            "org.scala-lang:scala-compiler:" + compiler);
    String example =
        Files.readString(Path.of("docs", "clusters.md"))
            .split("```scala\n", 2)[1]
            .split("```", 2)[0]
            .replace(
                "hdfs:///data/prices.csv",
                Path.of("conf/simulated-prices.csv").toAbsolutePath().toString())
            .replace("hdfs:///results", home.toString());
    Files.writeString(
        home.resolve("Lines.scala"),
        "object Lines { def main(args: Array[String]): Unit = {\n"
            + "val spark = org.apache.spark.sql.SparkSession.builder().getOrCreate()\n"
            + example
            + "spark.stop()\n}}");
    String jar = Path.of("target/vecgarch.jar").toAbsolutePath().toString();
    Launch.start(
            home,
            Map.of(),
            Homes.JAVA,
            "-cp",
            "jars/*:" + jar,
            "scala.tools.nsc.Main",
            "-usejavacp",
            "-d",
            "lines.jar",
            "Lines.scala")
        .finish()
        .succeeded();
    Outcome lines =
        Launch.start(
                home,
                Map.of(),
                Homes.JAVA,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                "jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--class",
                "Lines",
                "--conf",
                "spark.ui.enabled=false",
                "--jars",
                jar,
                "lines.jar")
            .finish()
            .succeeded();
    assertThat(lines.out()).contains("|model|", "|blend|");
  }
}
