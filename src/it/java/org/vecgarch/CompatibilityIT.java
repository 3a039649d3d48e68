package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.internal.reader.format.ParquetRows;
import org.vecgarch.model.internal.Json;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** Folders that earlier formats left, finished or not, continue. */
class CompatibilityIT {
  private static final Path FIXTURES = Path.of("src", "test", "resources");

  @TempDir private Path root;

  /** Copies a fixture, and makes a study file of its own configuration. */
  private Path copy(String fixture) throws IOException {
    Path out = root.resolve(fixture);
    org.apache.commons.io.FileUtils.copyDirectory(FIXTURES.resolve(fixture).toFile(), out.toFile());
    Files.writeString(
        root.resolve("s.conf"),
        Json.parse(Files.readString(out.resolve("manifest.json")), fixture)
            .get("configuration")
            .toString()
            .replace("\"conf/", "\"" + Path.of("conf").toAbsolutePath() + "/"));
    return out;
  }

  private Outcome run(Path out, String... more) {
    return Outcome.of(Launch.join(List.of("run", root + "/s.conf", "--out", out.toString()), more));
  }

  @ParameterizedTest
  @CsvSource({"format-1, evaluate portfolios score", "format-1-backtest, summary"})
  void laterStagesRunOnTheOldJournalAndGiveTheOldTables(String fixture, String stages)
      throws IOException {
    Path out = copy(fixture);
    assertThat(run(out).err()).contains("already finished");
    assertThat(ResultFolder.at(out.toString()).manifest().isFormat1()).isTrue();
    Files.delete(out.resolve("scores/part-00000.parquet"));
    assertThat(run(out).err())
        .contains("converting", "the release was 0.1.0")
        .doesNotContain("tasks to run");
    Results.assertSame(out, FIXTURES.resolve(fixture));
    assertThat(out.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("vecgarch 0.1.0", "and continued with");

    for (String stage : stages.split(" ")) {
      org.apache.commons.io.FileUtils.deleteDirectory(out.resolve("_journal/" + stage).toFile());
    }
    Files.delete(out.resolve("scores/part-00000.parquet"));
    assertThat(run(out).err()).contains("tasks to run").doesNotContain("fit:", "window:");
    assertThat(ResultFolder.at(out.toString()).tables().list(Rows.ScoreRow.class))
        .usingRecursiveComparison()
        // Format 1 gave a tie to the first model.
        .ignoringFields("winRate")
        .withEqualsForType(
            (a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-9 * Math.abs(b), Double.class)
        .isEqualTo(
            ResultFolder.at(FIXTURES.resolve(fixture).toString())
                .tables()
                .list(Rows.ScoreRow.class));
  }

  /** The fixture finished 4 replications, was asked for 60, and stopped before their summary. */
  @Test
  void anInterruptedStudyReportsAndContinuesAtAnySize() throws IOException {
    Path fixture = FIXTURES.resolve("format-1-interrupted");
    Path out = copy("format-1-interrupted");
    assertThat(Outcome.of("status", out.toString()).succeeded().out())
        .contains("interrupted", "61 of 63");
    assertThat(Outcome.of("report", out.toString()).succeeded().err())
        .contains("the 4 replications");
    run(out, "--set", "monte-carlo.replications=3").assertRefused("can only be raised");
    assertThat(run(out, "--set", "monte-carlo.replications=4").succeeded().err())
        .doesNotContain("tasks to run");
    Results.assertSame(out, fixture);
    assertThat(run(out, "--set", "monte-carlo.replications=70").succeeded().err())
        .contains("replicate: 10 of 70 tasks to run");
    assertThat(Results.fits(out)).hasSize(140).containsAll(Results.fits(fixture));
  }

  @Test
  void aStudyOfFormat2GoesOnFromTheBekksOneStart() throws IOException {
    Path out = copy("format-2");
    Path study = root.resolve("s.conf");
    // Its study file left the starts to their default.
    Files.writeString(study, Files.readString(study).replace("\"starts\":[\"interior\"],", ""));
    assertThat(run(out).succeeded().err()).contains("already finished");
    for (int replications = 3; replications <= 4; replications++) {
      assertThat(run(out, "--set", "monte-carlo.replications=" + replications).succeeded().err())
          .contains("replicate: 1 of " + replications + " tasks to run");
    }
    assertThat(Results.fits(out))
        .containsAll(Results.fits(FIXTURES.resolve("format-2")))
        .extracting(Rows.FitRow::start)
        .containsExactly("default", "default", "interior", "interior");
  }

  @ParameterizedTest
  @CsvSource({
    "format-1-backtest, seed=1",
    "format-1-interrupted, monte-carlo.observations+=90",
    "format-2, monte-carlo.replications=3"
  })
  void aStudyOfAnEarlierFormatGrowsAndKeepsItsRows(String fixture, String more) throws IOException {
    Path out = copy(fixture);
    assertThat(run(out, "--set", "models+=scalar-bekk", "--set", more).succeeded().err())
        .contains("The study has grown");
    assertThat(Results.rows(out, "parameters"))
        .containsAll(Results.rows(FIXTURES.resolve(fixture), "parameters"));
    assertThat(Results.fits(out))
        .containsAll(Results.fits(FIXTURES.resolve(fixture)))
        .anyMatch(row -> row.key().model().equals("scalar-bekk"));
  }

  @Test
  void aDamagedPageOfFormat2IsNamed() throws IOException {
    Path out = copy("format-2");
    Path file = out.resolve("_journal/replicate/scores").toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(file);
    try (ParquetFileReader reader = ParquetRows.open(ParquetRows.of(bytes))) {
      ColumnChunkMetaData last = reader.getRowGroups().get(0).getColumns().get(7);
      bytes[(int) (last.getStartingPos() + last.getTotalSize() - 1)] ^= 1;
    }
    Files.write(file, bytes);
    Files.delete(out.resolve("scores/part-00000.parquet"));
    assertThat(run(out).err()).contains(file + " is damaged");
  }
}
