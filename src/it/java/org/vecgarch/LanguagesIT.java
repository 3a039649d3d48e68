package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Samples;

/** The manual's recipes for R and Python, as they are printed. */
@Tag("slow")
class LanguagesIT {
  @TempDir private Path root;

  @ParameterizedTest
  @CsvSource({"r, Rscript", "python, /usr/bin/python3"})
  void theRecipeRuns(String language, String interpreter) throws IOException {
    String page = Files.readString(Path.of("docs", "analysis.md"));
    Files.writeString(
        root.resolve("recipe"),
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
    Files.copy(Path.of("conf", "simulated-prices.csv"), root.resolve("prices.csv"));
    String path = Path.of(Launch.LAUNCHER).getParent() + File.pathSeparator + System.getenv("PATH");
    assertThat(
            Launch.start(root, Map.of("PATH", path), interpreter, "recipe")
                .finish()
                .succeeded()
                .out())
        .contains(
            "constant correlation",
            "SIM2:SIM3",
            Samples.shipped(1, 1258).label(1257).orElseThrow());
  }
}
