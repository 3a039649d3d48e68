package org.vecgarch.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.internal.Release;

/**
 * The packages' signatures and the reference pages follow the declarations. With -Dupdate, this
 * writes them.
 */
class DeclarationsTest {
  @Test
  void thePackagesAndTheManualSayWhatIsDeclared() throws IOException {
    Sources sources = new Sources();
    new Packages(sources).write();
    new ReferencePages(sources).write();
    for (Map.Entry<Path, String> file : sources.texts().entrySet()) {
      if (System.getProperty("update") != null) {
        Files.writeString(file.getKey(), file.getValue());
      }
      assertThat(file.getKey())
          .as("run mvn -Dquick -Dupdate test -Dtest=DeclarationsTest")
          .hasContent(file.getValue());
    }
  }

  @Test
  void theEngineAndThePackagesHaveTheBuildsVersion() {
    String version = Release.version();
    assertThat(Path.of("pom.xml"))
        .content()
        .contains("<artifactId>vecgarch</artifactId>\n  <version>" + version + "<");
    assertThat(Path.of("src/r/DESCRIPTION")).content().contains("Version: " + version + "\n");
    assertThat(Path.of("src/python/vecgarch/__init__.py"))
        .content()
        .contains("__version__ = \"" + version + "\"");
  }
}
