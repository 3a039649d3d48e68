package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** The packaged jar, through the launcher. */
class LauncherIT {
  private static final String SAMPLE =
      Path.of("conf", "simulated-prices.csv").toAbsolutePath().toString();

  @TempDir private Path folder;

  @Test
  @Tag("slow")
  void aClusterGivesTheNumbersOfOneThread() {
    for (String master : List.of("local[1]", "local-cluster[2,1,1024]")) {
      Outcome outcome =
          Launch.vecgarch(
                  Map.of(),
                  "run",
                  "conf/quickstart.conf",
                  "--master",
                  master,
                  "--out",
                  folder.resolve("out" + master.length()).toString(),
                  "--set",
                  "dimensions=1,3",
                  "--set",
                  "starts=interior,random-1",
                  "--set",
                  "portfolios=1500")
              .finish()
              .succeeded();
      assertThat(outcome.out()).contains("Win rate");
      assertThat(outcome.err()).contains("Executors' kernel: ").doesNotContain("WARN", "INFO");
    }
    Results.assertSame(folder.resolve("out23"), folder.resolve("out8"));
  }

  @Test
  void itWorksFromAnyFolderAndRefusesWithOneLine() {
    Launch.start(
            folder,
            Map.of(),
            Launch.LAUNCHER,
            "fit",
            SAMPLE,
            "--model",
            "dcc",
            "--save",
            "a model.json")
        .finish()
        .succeeded();
    assertThat(folder.resolve("a model.json")).exists();
    Launch.start(folder, Map.of(), Launch.LAUNCHER, "run", "missing.conf")
        .finish()
        .assertRefused("missing.conf");
    Launch.vecgarch(Map.of("VECGARCH_MEMORY", "40m"), "fit", SAMPLE)
        .finish()
        .assertRefused("needs about");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_402", "25.0.1"})
  void anUnsupportedJdkGetsAClearMessage(String version) throws IOException {
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    assertThat(
            Files.writeString(
                    Files.createDirectory(folder.resolve("bin")).resolve("java"),
                    "#!/bin/sh\nexit 1\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Launch.vecgarch(Map.of("JAVA_HOME", folder.toString()), "run", "conf/quickstart.conf")
        .finish()
        .assertRefused("JDK 17 or 21");
  }

  private static JsonNode fit(String options) {
    return Launch.vecgarch(
            Map.of("VECGARCH_JAVA_OPTIONS", options, "VECGARCH_MEMORY", "256m"),
            "fit",
            SAMPLE,
            "--first",
            "7",
            "--json")
        .finish()
        .json();
  }

  @Test
  void theKernelsAreRightWithNarrowVectorsAndWithoutTheModule() {
    JsonNode wide = fit("");
    assertThat(fit("-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2")).isEqualTo(wide);
    Outcome plain =
        Launch.start(
                Path.of("."),
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                "target/vecgarch.jar",
                "org.vecgarch.cli.Main",
                "fit",
                SAMPLE,
                "--first",
                "7",
                "--json")
            .finish();
    assertThat(plain.err()).contains("kernel: EJML");
    assertThat(plain.json().get("log_likelihood").asDouble())
        .isCloseTo(wide.get("log_likelihood").asDouble(), within(0.05));
  }

  /** Each costs time at every start. */
  @Test
  void aFitOpensNoneOfSparksJars() {
    Outcome outcome =
        Launch.start(
                folder,
                Map.of("VECGARCH_JAVA_OPTIONS", "-Dsun.misc.URLClassPath.debug=true"),
                Launch.LAUNCHER,
                "fit",
                SAMPLE,
                "--first",
                "2",
                "--json")
            .finish();
    assertThat(outcome.err().lines().filter(line -> line.startsWith("Opening")))
        .singleElement()
        .asString()
        .endsWith("vecgarch.jar");
  }

  private String flagsOfAStudy(String master, String options) {
    return Launch.vecgarch(
            Map.of("VECGARCH_JAVA_OPTIONS", "-XX:+PrintCommandLineFlags " + options),
            "run",
            "conf/monte-carlo.conf",
            "--dry-run",
            "--master",
            master,
            "--out",
            folder.resolve("out").toString())
        .finish()
        .succeeded()
        .out();
  }

  @Test
  void onlyADriverThatRunsTheTasksIsTunedAndTheUsersOptionsComeLast() {
    assertThat(flagsOfAStudy("local[2]", "-XX:GCTimeRatio=7"))
        .contains("-XX:Tier4BackEdgeThreshold=400000", "-XX:GCTimeRatio=7")
        .doesNotContain("CompileCommand: ");
    assertThat(flagsOfAStudy("local-cluster[1,1,1024]", ""))
        .contains("-XX:MaxHeapSize")
        .doesNotContain("Tier4BackEdgeThreshold");
  }

  /** A step into an undefined region is routine, and Breeze would log it as an error. */
  @Test
  void theJavaApiPrintsNothing() throws IOException {
    Files.writeString(
        folder.resolve("Quiet.java"),
        """
        import org.vecgarch.data.*;
        public class Quiet {
          public static void main(String[] args) {
            Panel panel = PanelReader.read(java.nio.file.Path.of(args[0]), ReadOptions.standard().withFirst(3)).panel();
            for (String name : new String[] {"dcc", "bekk", "vec-shrunk"}) {
              org.vecgarch.model.catalog.Models.fit(name, panel.rows(0, 200), org.vecgarch.model.FitOptions.standard());
            }
          }
        }
        """);
    Outcome quiet =
        Launch.start(
                Path.of("."),
                Map.of(),
                Homes.JAVA,
                "-cp",
                "target/vecgarch.jar:target/spark/jars/*",
                folder.resolve("Quiet.java").toString(),
                SAMPLE)
            .finish()
            .succeeded();
    assertThat(quiet.out() + quiet.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'date,ticker,open,high,close,volume', 6", "'date,ticker,close', 8"})
  void aLongTableNeedsOnlyAFewTimesItsSize(String headings, int times) throws IOException {
    Random random = new Random(1);
    boolean bars = headings.contains("open");
    int days = bars ? 2000 : 6000;
    Path file = folder.resolve("long.csv");
    Iterable<String> lines =
        () ->
            Stream.concat(
                    Stream.of(headings),
                    IntStream.range(0, 400 * days)
                        .mapToObj(
                            k ->
                                (bars ? "%s,T%03d,%s,%3$s,%3$s,%s" : "%s,T%03d,%s")
                                    .formatted(
                                        LocalDate.of(2000, 1, 1).plusDays(k / 400),
                                        k % 400,
                                        50 + random.nextInt(100_000) / 1e5,
                                        100_000 + random.nextInt(900_000))))
                .iterator();
    Files.write(file, lines);
    assertThat(
            Launch.vecgarch(
                    Map.of("VECGARCH_MEMORY", (times * Files.size(file) >> 20) + "m"),
                    "describe",
                    file.toString(),
                    "--first=3")
                .finish()
                .succeeded()
                .out())
        .contains((days - 1) + " returns of T000, T001, T002");
  }
}
