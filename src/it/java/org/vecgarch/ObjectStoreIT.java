package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Loopback;
import org.vecgarch.support.Outcome;

/** A study on S3A, against an S3 server on loopback, with its keys in the environment alone. */
@Tag("slow")
class ObjectStoreIT {
  private static final String OUT = "s3a://bucket/out";
  private static final String[] STUDY = {
    "run",
    "conf/monte-carlo.conf",
    "--set",
    "monte-carlo.replications=150",
    "--set",
    "batch-seconds=0.2",
    "--out"
  };

  @TempDir private Path root;

  @Test
  void aKilledDriverIsContinued() throws IOException {
    Path spark =
        Homes.of(
            root.resolve("spark"),
            "org.apache.spark:spark-sql_2.13:4.0.5",
            "org.apache.hadoop:hadoop-aws:3.4.1");
    Path proxy = proxy();
    Map<String, String> environment = environment(spark);
    try (Loopback network = new Loopback();
        Launch server =
            network.start(
                proxy,
                Map.of(),
                Homes.JAVA,
                "-cp",
                "jars/*",
                "org.gaul.s3proxy.Main",
                "--properties",
                "s3.properties")) {
      server.await(
          () ->
              network
                      .start(
                          root,
                          Map.of(),
                          "curl",
                          "-fsS",
                          "--noproxy",
                          "*",
                          "-X",
                          "PUT",
                          "--aws-sigv4",
                          "aws:amz:us-east-1:s3",
                          "--user",
                          "made-up:made-up-too",
                          "-H",
                          "x-amz-content-sha256: UNSIGNED-PAYLOAD",
                          "http://127.0.0.1:9000/bucket")
                      .finish()
                      .code()
                  == 0);
      Function<String[], Launch> vecgarch =
          args ->
              network.start(Path.of("."), environment, Launch.join(List.of(Launch.LAUNCHER), args));
      String[] study = Launch.join(List.of(STUDY), OUT);
      try (Launch killed = vecgarch.apply(study)) {
        killed.await(() -> killed.err().matches("(?s).*replicate: \\d+/300 .*"));
        killed.process().destroyForcibly();
        assertThat(killed.finish().code()).isEqualTo(137);
      }
      assertThat(vecgarch.apply(new String[] {"status", OUT}).finish().succeeded().out())
          .contains("interrupted");
      assertThat(vecgarch.apply(study).finish().succeeded().err())
          .contains("of 300 tasks to run")
          .doesNotContain("300 of 300 tasks to run");
      String calm = root.resolve("calm").toString();
      Launch.vecgarch(Map.of(), Launch.join(List.of(STUDY), calm)).finish().succeeded();
      for (String table : List.of("parameters", "scores", "parameter_summary", "score_summary")) {
        String query = "select * from " + table;
        assertThat(
                vecgarch
                    .apply(new String[] {"sql", OUT, query, "--format", "csv"})
                    .finish()
                    .succeeded()
                    .out())
            .isEqualTo(Outcome.of("sql", calm, query, "--format", "csv").succeeded().out());
      }
    }
  }

  private static Map<String, String> environment(Path spark) {
    return Map.of(
        "SPARK_HOME",
        spark.toString(),
        "AWS_EC2_METADATA_DISABLED",
        "true",
        "AWS_ACCESS_KEY_ID",
        "made-up",
        "AWS_SECRET_ACCESS_KEY",
        "made-up-too",
        "VECGARCH_SUBMIT_OPTIONS",
        Stream.of(
                "endpoint=http://127.0.0.1:9000",
                "endpoint.region=us-east-1",
                "path.style.access=true",
                "change.detection.mode=none",
                "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
            .map(option -> "--conf spark.hadoop.fs.s3a." + option)
            .collect(Collectors.joining(" ")));
  }

  private Path proxy() throws IOException {
    Path proxy =
        Homes.single(root.resolve("proxy"), "org.gaul:s3proxy:2.6.0:jar:jar-with-dependencies");
    Files.writeString(
        proxy.resolve("s3.properties"),
        """
        s3proxy.endpoint=http://127.0.0.1:9000
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=made-up
        s3proxy.credential=made-up-too
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=none
        jclouds.credential=none
        """);
    return proxy;
  }
}
