package org.vecgarch.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
}
