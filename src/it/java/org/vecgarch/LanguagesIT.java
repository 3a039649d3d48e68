package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;

/** The slow tests of the Python and R packages, and the tutorial in the shell. */
@Tag("slow")
class LanguagesIT {
  @ParameterizedTest
  @ValueSource(strings = {"python", "r"})
  void thePackagesSlowTestsPass(String language) {
    Outcome check =
        Launch.start(Path.of("."), Map.of(), "src/" + language + "/check", "--slow").finish();
    assertThat(check.code()).as(check.out() + check.err()).isZero();
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("docs", "tutorial.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theTutorialShowsWhatItsCommandsPrint(@TempDir Path root) throws IOException {
    Files.copy(Path.of("conf", "simulated-prices.csv"), root.resolve("prices.csv"));
    Files.writeString(root.resolve("mine.conf"), blocks("hocon").get(0));
    String path = Path.of(Launch.LAUNCHER).getParent() + File.pathSeparator + System.getenv("PATH");
    assertThat(blocks("console"))
        .hasSize(5)
        .allSatisfy(
            block -> {
              List<String> lines = block.lines().filter(line -> !line.equals("…")).toList();
              Outcome outcome =
                  Launch.start(root, Map.of("PATH", path), "sh", "-c", lines.get(0).substring(2))
                      .finish()
                      .succeeded();
              assertThat(outcome.out().lines()).containsSubsequence(lines.subList(1, lines.size()));
            });
  }
}
