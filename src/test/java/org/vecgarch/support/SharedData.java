package org.vecgarch.support;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;

/**
 * The third-party data, in the folder that VECGARCH_DATA names. Without it tests skip, but fail
 * where CI=true.
 */
public final class SharedData {
  private SharedData() {}

  public static Path file(String name) {
    Path path =
        Path.of(System.getenv().getOrDefault("VECGARCH_DATA", "../shared/data"), name)
            .toAbsolutePath()
            .normalize();
    if (!Files.exists(path)) {
      if ("true".equals(System.getenv("CI"))) {
        throw new AssertionError(path + " is missing, and CI must not skip tests");
      }
      Assumptions.abort("skipped: " + path + " is missing");
    }
    return path;
  }

  /** The paper's first n stocks, 2005 to 2009. */
  public static Panel paper(int n) {
    return read("stocks8-2005-2009.csv").first(n);
  }

  public static Panel stocks30() {
    return read("stocks30-2000-2019.csv");
  }

  public static Panel read(String name) {
    return PanelReader.read(file(name), ReadOptions.standard()).panel();
  }

  public static Panel demGbp() {
    return PanelReader.read(
            file("dem2gbp-returns.csv"), ReadOptions.standard().with("kind", "returns"))
        .panel();
  }
}
