package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Browser;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** The bootstrap on a local Spark in this JVM. */
class BootstrapIT {
  @TempDir private Path root;

  private Outcome run(String folder, int replications) {
    return Outcome.of(
            "run",
            "conf/bootstrap.conf",
            "--to",
            "2006-12-31",
            "--out",
            root.resolve(folder).toString(),
            "--set",
            "bootstrap.replications=" + replications,
            "--set",
            "bootstrap.confidence=0.8")
        .succeeded();
  }

  @Test
  void moreReplicationsGiveTheTablesOfOneRunAndAReport() {
    run("raised", 4);
    assertThat(run("raised", 12).err()).contains("resample: 8 of 12 tasks to run");
    assertThat(run("whole", 12).out())
        .contains(
            "diagonal-bekk is not rejected",
            "too few to reject anything",
            "The persistence of vec",
            "there is no interval, since the fit is on a boundary");
    Results.assertSame(root.resolve("raised"), root.resolve("whole"));
    assertThat(Browser.render(root.resolve("whole/report.html"), root))
        .contains("<svg", "<select")
        .doesNotContain("NaN");
  }
}
