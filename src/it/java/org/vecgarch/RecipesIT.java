package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;

/**
 * The recipes, on a stand-in for spark-submit. It runs the client's steps, and records what it is
 * asked to submit; like the real one it exits with 0 whatever the driver does.
 */
class RecipesIT {
  private static final String STUDY =
      Path.of("conf", "quickstart.conf").toAbsolutePath().toString();

  @TempDir private Path home;

  @BeforeEach
  void makeSpark() throws IOException {
    Path script =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("spark-submit"),
            """
            #!/usr/bin/env bash
            all=" $* " properties=()
            while [[ $1 != *.jar ]]; do [[ $1 != spark.vecgarch.* ]] || properties+=("-D$1"); shift; done
            if [[ $all != *" --deploy-mode client "* ]]; then
              echo "$all memory=$SPARK_DRIVER_MEMORY" > "$SPARK_HOME/submitted"
              [[ -n ${DRIVE:-} ]] || exit 0
              exec > /dev/null 2>&1
              properties+=(-Dspark.submit.deployMode=cluster)
            fi
            "%s" -XX:TieredStopAtLevel=1 "${properties[@]}" -cp "%s/vecgarch.jar:%2$s/spark/jars/*" org.vecgarch.cli.Main "${@:2}"
            code=$?
            [[ -f $SPARK_HOME/submitted && $all != *" outcome "* ]] || exit $code
            """
                .formatted(Homes.JAVA, Path.of("target").toAbsolutePath()));
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private Outcome recipe(String name, Map<String, String> more, String... args) {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("SPARK_HOME", home.toString());
    return Launch.start(Path.of("."), environment, Launch.join(List.of("submit/" + name), args))
        .finish();
  }

  private String submitted() throws IOException {
    return Files.readString(home.resolve("submitted"));
  }

  @Test
  void whatTheClientCanTellIsRefusedBeforeSubmitting() {
    recipe("yarn", Map.of(), STUDY).assertRefused("which the cluster deletes");
    recipe("yarn", Map.of(), STUDY, "--out", home + "/out", "--set", "sed=1")
        .assertRefused("did you mean 'seed'");
    recipe("yarn", Map.of(), "conf/quickstart.conf", "--out", home + "/out")
        .assertRefused("would not find 'conf/quickstart.conf'");
    recipe(
            "kubernetes",
            Map.of("VECGARCH_SUBMIT_OPTIONS", "--files " + STUDY),
            "k8s://https://127.0.0.1:1",
            "image",
            STUDY)
        .assertRefused("spark.kubernetes.file.upload.path");
    recipe("kubernetes", Map.of(), "k8s://https://127.0.0.1:1", "image", STUDY, "--jars=/plain.jar")
        .assertRefused("/plain.jar needs a place to upload to");
    assertThat(home.resolve("submitted")).doesNotExist();
  }

  @Test
  void theUsersSettingsWinAndASilentDriverIsNoSuccess() throws IOException {
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        "spark.task.maxFailures 7\n");
    Path out = Files.createDirectory(home.resolve("out"));
    Outcome silent =
        recipe(
            "yarn",
            Map.of("VECGARCH_SUBMIT_OPTIONS", "--driver-memory 2g --num-executors 9"),
            STUDY,
            "--out",
            out.toString());
    assertThat(silent.code()).isEqualTo(1);
    assertThat(silent.err()).contains("the driver left no outcome");
    assertThat(submitted())
        .containsOnlyOnce("--driver-memory")
        .contains("--driver-memory 2g")
        .doesNotContain("maxFailures", "dynamicAllocation");
  }

  @Test
  void kubernetesGetsExecutorsAndAnAccountAndSaysWhatItCannotKnow() throws IOException {
    Outcome unknown =
        recipe(
            "kubernetes",
            Map.of("VECGARCH_EXECUTORS", "50", "VECGARCH_SERVICE_ACCOUNT", "spark"),
            "k8s://https://127.0.0.1:1",
            "image",
            home + "/elsewhere/s.conf",
            "--out",
            home + "/elsewhere/out");
    assertThat(unknown.code()).isEqualTo(4);
    assertThat(unknown.err())
        .contains("cannot be fully checked", "cannot know how the study ended");
    assertThat(submitted())
        .contains(
            "spark.executor.instances=50",
            "serviceAccountName=spark",
            "local:///opt/vecgarch/vecgarch.jar",
            "memory=1g");
  }

  @Test
  void aDriversRefusalReachesTheTerminal() {
    Outcome refused =
        recipe(
            "standalone",
            Map.of("DRIVE", "yes"),
            "spark://127.0.0.1:1",
            STUDY,
            "--data",
            home + "/none.csv",
            "--out",
            home + "/out");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("vecgarch: cannot read " + home + "/none.csv");
  }
}
