package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** Studies that are disturbed, or run elsewhere, with real processes on loopback. */
@Tag("slow")
class ClusterIT {
  private static final String STUDY =
      Path.of("conf", "monte-carlo.conf").toAbsolutePath().toString();
  @TempDir private static Path root;

  private static String[] study(String name, String... more) {
    return Launch.join(
        List.of(
            "run",
            STUDY,
            "--set",
            "monte-carlo.replications=120",
            "--out",
            root.resolve(name).toString()),
        more);
  }

  private static boolean isUnderWay(String name) {
    String[] files = root.resolve(name).resolve("_journal/replicate/truth_losses").toFile().list();
    return files != null && files.length >= 3;
  }

  @BeforeAll
  static void runUndisturbed() {
    Launch.vecgarch(Map.of(), study("calm")).finish().succeeded();
  }

  @Test
  void aKilledExecutorChangesNothing() {
    try (Launch run =
        Launch.vecgarch(Map.of(), study("executor", "--master", "local-cluster[2,1,1024]"))) {
      run.await(() -> isUnderWay("executor"));
      ProcessHandle executor =
          run.process()
              .descendants()
              .filter(
                  child ->
                      child
                          .info()
                          .commandLine()
                          .orElse("")
                          .contains("CoarseGrainedExecutorBackend"))
              .findFirst()
              .orElseThrow();
      assertThat(executor.destroyForcibly()).isTrue();
      run.finish().succeeded();
    }
    Results.assertSame(root.resolve("executor"), root.resolve("calm"));
  }

  @Test
  void aSecondDriverIsRefusedAndAKilledOneIsContinued() {
    try (Launch run = Launch.vecgarch(Map.of(), study("driver", "--master", "local[1]"))) {
      run.await(() -> isUnderWay("driver"));
      assertThat(Outcome.of(study("driver")).err()).contains("another driver is running");
      assertThat(Outcome.of("status", root.resolve("driver").toString()).out()).contains("running");
      run.process().destroyForcibly();
      assertThat(run.finish().code()).isEqualTo(137);
    }
    Outcome.of("sql", root.resolve("driver").toString(), "select * from fits")
        .assertRefused("no tables yet");
    assertThat(Launch.vecgarch(Map.of(), study("driver")).finish().succeeded().err())
        .contains("of 240 tasks to run")
        .doesNotContain("240 of 240 tasks to run");
    Results.assertSame(root.resolve("driver"), root.resolve("calm"));
  }

  @Test
  void anInterruptedDriverSaysSoWithoutAnException() {
    try (Launch run = Launch.vecgarch(Map.of(), study("interrupted", "--master", "local[1]"))) {
      run.await(() -> isUnderWay("interrupted"));
      run.process().destroy();
      Outcome ended = run.finish();
      assertThat(ended.code()).isEqualTo(143);
      assertThat(ended.err()).doesNotContain("Exception");
    }
  }

  /**
   * Spark starts a task's twin only on another host, so the workers have two loopback addresses.
   */
  @Test
  void speculativeTwinsChangeNothing() throws IOException {
    String port = freePort();
    String url = "spark://127.0.0.1:" + port;
    Path events = Files.createDirectory(root.resolve("events"));
    String options =
        Stream.of(
                "speculation=true",
                "speculation.quantile=0.05",
                "speculation.multiplier=0.01",
                "speculation.interval=10ms",
                "speculation.minTaskRuntime=1ms",
                "speculation.efficiency.enabled=false",
                "ui.enabled=false",
                "driver.host=127.0.0.1",
                "eventLog.enabled=true",
                "eventLog.compress=false",
                "eventLog.rolling.enabled=false",
                "eventLog.dir=" + events)
            .map(option -> "--conf spark." + option)
            .collect(Collectors.joining(" "));
    try (Launch master = daemon("master.Master", "127.0.0.1", "--port", port)) {
      master.await(() -> master.err().contains("ALIVE"));
      try (Launch one = worker("127.0.0.1", 1, url);
          Launch other = worker("127.0.0.2", 1, url)) {
        Stream.of(one, other)
            .forEach(
                worker -> worker.await(() -> worker.err().contains("Successfully registered")));
        Launch.vecgarch(Map.of("VECGARCH_SUBMIT_OPTIONS", options), study("twins", "--master", url))
            .finish()
            .succeeded();
      }
    }
    assertThat(
            Files.readString(
                    events.toFile().listFiles(file -> file.getName().startsWith("app"))[0].toPath())
                .contains("\"Speculative\":true"))
        .isTrue();
    Results.assertSame(root.resolve("twins"), root.resolve("calm"));
  }

  private static Launch worker(String host, int cores, String master) throws IOException {
    return daemon(
        "worker.Worker",
        host,
        "--cores",
        "" + cores,
        "--memory",
        "3g",
        "--work-dir",
        root.resolve("work-" + host).toString(),
        master);
  }

  private static String freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return Integer.toString(socket.getLocalPort());
    }
  }

  private static Launch daemon(String mainClass, String host, String... args) throws IOException {
    String home = Path.of("target", "spark").toAbsolutePath().toString();
    return Launch.start(
        root,
        Map.of("SPARK_HOME", home, "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", host),
        Launch.join(
            List.of(
                Homes.JAVA,
                "-Xmx512m",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home + "/jars/*",
                "org.apache.spark.deploy." + mainClass,
                "--host",
                host,
                "--webui-port",
                freePort()),
            args));
  }

  private static Outcome standalone(String... arguments) {
    return Launch.start(
            root,
            Map.of("VECGARCH_SUBMIT_OPTIONS", "--conf spark.ui.enabled=false"),
            Launch.join(
                List.of(Path.of("submit", "standalone").toAbsolutePath().toString()), arguments))
        .finish();
  }

  @Test
  void aStandaloneClusterRunsTheDriverOnAWorker() throws IOException {
    String port = freePort();
    String url = "spark://127.0.0.1:" + port;
    try (Launch master = daemon("master.Master", "127.0.0.1", "--port", port)) {
      master.await(() -> master.err().contains("ALIVE"));
      try (Launch worker = worker("127.0.0.1", 3, url)) {
        worker.await(() -> worker.err().contains("Successfully registered"));
        String[] arguments = study("standalone");
        arguments[0] = url;
        assertThat(standalone(arguments).succeeded().out()).contains("With a vec truth");
        // Only the run itself can find that the truth does not converge.
        Outcome failed =
            standalone(url, STUDY, "--out", root + "/failed", "--set", "vec.max-steps=1");
        assertThat(failed.code()).as(failed.err()).isEqualTo(2);
        assertThat(failed.err()).contains("did not converge on the data");
        assertThat(worker.err()).contains("Asked to launch driver", "Asked to launch executor");
      }
    }
    Results.assertSame(root.resolve("standalone"), root.resolve("calm"));
  }

  @Test
  void theArchiveRunsTheQuickStartAnywhere() throws IOException {
    Path place = Files.createDirectory(root.resolve("some where"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      Path archive =
          built.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
      Launch.start(
              place,
              Map.of(),
              "tar",
              "xzf",
              archive.toAbsolutePath().toString(),
              "--strip-components=1")
          .finish()
          .succeeded();
    }
    Launch.start(
            place,
            Map.of(),
            place.resolve("submit/vecgarch").toString(),
            "run",
            "conf/quickstart.conf")
        .finish()
        .succeeded();
    assertThat(place.resolve("results/quickstart/report.html")).isNotEmptyFile();
  }

  @Test
  void theNotebooksRunAndPlot() {
    Launch.start(Path.of("."), Map.of(), "notebooks/execute", root.resolve("notebooks").toString())
        .finish()
        .succeeded();
    for (String name : List.of("comparison", "backtest", "monte-carlo")) {
      assertThat(root.resolve("notebooks/" + name + ".ipynb"))
          .content(StandardCharsets.UTF_8)
          .contains("image/png");
    }
  }
}
