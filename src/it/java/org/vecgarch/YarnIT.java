package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Loopback;
import org.vecgarch.support.Outcome;

/** The YARN recipe on Hadoop's mini cluster, with the study, its data and its results on HDFS. */
@Tag("slow")
class YarnIT {
  private static final String STUDY = "hdfs:///conf/quickstart.conf";

  @TempDir private static Path root;
  private static Loopback network;
  private static Launch cluster;
  private static Map<String, String> environment;

  @BeforeAll
  static void start() throws IOException {
    Path spark =
        Homes.of(
            root.resolve("spark"),
            "org.apache.spark:spark-sql_2.13:4.0.5",
            "org.apache.spark:spark-yarn_2.13:4.0.5");
    Path hadoop =
        Homes.of(
            root.resolve("hadoop"),
            "org.apache.hadoop:hadoop-client-minicluster:3.4.1",
            "org.apache.hadoop:hadoop-client-api:3.4.1",
            "org.apache.hadoop:hadoop-client-runtime:3.4.1",
            "javax.xml.bind:jaxb-api:2.3.1",
            "junit:junit:4.13.2",
            "org.slf4j:slf4j-reload4j:1.7.36",
            "org.mockito:mockito-core:4.11.0",
            "org.bouncycastle:bcpkix-jdk18on:1.80");
    Path site = Files.createDirectory(root.resolve("site"));
    network = new Loopback();
    cluster =
        network.start(
            hadoop,
            Map.of("JAVA_HOME", System.getProperty("java.home")),
            Homes.JAVA,
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-cp",
            "jars/*",
            Path.of("src/test/resources/MiniCluster.java").toAbsolutePath().toString(),
            site.toString(),
            Path.of("conf").toAbsolutePath().toString());
    cluster.await(() -> cluster.err().contains("ready\n"));
    environment =
        Map.of(
            "SPARK_HOME",
            spark.toString(),
            "HADOOP_CONF_DIR",
            site.toString(),
            "VECGARCH_SUBMIT_OPTIONS",
            "--conf spark.ui.enabled=false --conf spark.yarn.jars=local:" + spark + "/jars/*");
  }

  @AfterAll
  static void stop() {
    Stream.ofNullable(cluster).forEach(Launch::close);
    Stream.ofNullable(network).forEach(Loopback::close);
  }

  private static Outcome submit(String script, String... args) {
    return network
        .start(
            root,
            environment,
            Launch.join(List.of(Path.of("submit", script).toAbsolutePath().toString()), args))
        .finish();
  }

  /** YARN names each container's folder of logs after its application and attempt. */
  private static List<String> attempts() throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve("hadoop"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("container_.*_000001"))
          .map(name -> name.replaceFirst("container_\\d+_(\\d+_\\d+)_.*", "$1"))
          .distinct()
          .sorted()
          .toList();
    }
  }

  @Test
  void aStudyRunsOnceAndTheClientEndsAsItDid() throws IOException {
    submit("yarn", STUDY, "--out", "hdfs:///out", "--set", "portfolio=5")
        .assertRefused("unknown key 'portfolio'; did you mean 'portfolios'");
    submit("yarn", STUDY).assertRefused("the driver's working folder");
    submit("yarn", "hdfs:///conf/none.conf", "--out", "hdfs:///out").assertRefused("no such file");
    assertThat(attempts()).isEmpty();

    String[] study = {
      STUDY, "--out", "hdfs:///out", "--set", "dimensions=2", "--set", "vec.max-steps=3"
    };
    Outcome first = submit("yarn", study);
    assertThat(first.code()).as(first.err()).isEqualTo(3);
    assertThat(first.out()).contains("1 did not converge", "Win rate");
    assertThat(first.err()).contains("on yarn", "Executors' kernel: ").doesNotContain("Exception");
    Outcome again = submit("yarn", study);
    assertThat(again.code()).as(again.err()).isEqualTo(3);
    assertThat(again.err()).contains("already finished").doesNotContain("Exception");
    assertThat(attempts()).containsExactly("0001_01", "0002_01");
    assertThat(
            submit(
                    "vecgarch",
                    "sql",
                    "hdfs:///out",
                    "select count(*) from scores",
                    "--format",
                    "csv")
                .succeeded()
                .out())
        .endsWith("\n4\n");
  }
}
