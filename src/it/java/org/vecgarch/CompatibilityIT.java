package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** Folders of earlier formats open whole, and no run changes them. */
class CompatibilityIT {
  private static final Path FIXTURES = Path.of("src", "test", "resources");

  @TempDir private Path root;

  private Path copy(String fixture) throws IOException {
    Path out = root.resolve(fixture);
    org.apache.commons.io.FileUtils.copyDirectory(FIXTURES.resolve(fixture).toFile(), out.toFile());
    return out;
  }

  @ParameterizedTest
  @CsvSource({
    "format-1, 0.1.0",
    "format-1-backtest, 0.1.0",
    "format-1-interrupted, 0.1.0",
    "format-2, 0.2.0",
    "format-3, 0.3.0"
  })
  void everyRowAnswersSqlAndTheReportIsMadeButNoRunContinues(String fixture, String release)
      throws IOException {
    Path out = copy(fixture);
    Outcome.of("run", "conf/quickstart.conf", "--out", out.toString())
        .assertRefused("was begun by vecgarch " + release);
    List<String> tables = ResultFolder.at(out.toString()).manifest().tables();
    String counts =
        tables.stream()
            .map(table -> "(select count(*) from %s)".formatted(table))
            .collect(Collectors.joining(", ", "select ", ""));
    assertThat(Outcome.of("sql", out.toString(), counts, "--format", "json").json().get(0))
        .map(JsonNode::asInt)
        .isEqualTo(tables.stream().map(table -> Results.rows(out, table).size()).toList());
    Outcome.of("report", out.toString()).succeeded();
    assertThat(out.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("vecgarch " + release);
    assertThat(out.resolve("manifest.json"))
        .hasSameBinaryContentAs(FIXTURES.resolve(fixture).resolve("manifest.json"));
    Results.assertSame(out, FIXTURES.resolve(fixture));
  }

  /** The fixture finished 4 replications, was asked for 60, and stopped before their summary. */
  @Test
  void anInterruptedStudyReportsWhatItHadFinished() throws IOException {
    Path out = copy("format-1-interrupted");
    assertThat(Outcome.of("status", out.toString()).succeeded().out())
        .contains("interrupted; its run command under vecgarch 0.1.0");
    assertThat(Outcome.of("report", out.toString()).succeeded().err())
        .contains("the 4 replications");
  }
}
