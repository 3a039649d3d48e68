package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Launch;

/** Runs each guide as its reader would, in a checkout. */
@Tag("slow")
class GuidesIT {
  private static final Pattern FILE =
      Pattern.compile("(?s)Save (?:this|it) as `(.*?)`.*?```\\w+\n(.*?)```");
  private static final Pattern CALL = Pattern.compile("(?ms)^\\$ (.*?)\n(.*?)(?=^\\$ |^```)");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit",
        "risk",
        "backtest",
        "simulation",
        "functions",
        "paper",
        "cluster",
        "extend"
      })
  void aGuideShowsWhatItsCommandsPrint(String name, @TempDir Path root) throws IOException {
    String page = Files.readString(Path.of("docs", "guides", name + ".md"));
    for (String folder : List.of("conf", "examples", "target")) {
      Files.createSymbolicLink(root.resolve(folder), Path.of(folder).toAbsolutePath());
    }
    for (MatchResult file : FILE.matcher(page).results().toList()) {
      Files.writeString(root.resolve(file.group(1)), file.group(2));
    }
    Map<String, String> path =
        Map.of(
            "PATH",
            Path.of(Launch.LAUNCHER).getParent() + File.pathSeparator + System.getenv("PATH"));
    assertThat(CALL.matcher(page).results().toList())
        .isNotEmpty()
        .allSatisfy(
            call -> {
              String printed =
                  Launch.start(root, path, "sh", "-c", call.group(1)).finish().succeeded().out();
              List<String> shown = call.group(2).lines().filter(line -> !line.equals("…")).toList();
              assertThat(printed.lines().filter(shown::contains).distinct())
                  .as(call.group(1))
                  .containsExactlyElementsOf(shown);
            });
  }
}
