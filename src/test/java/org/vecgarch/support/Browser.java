package org.vecgarch.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Headless Chromium, kept off the network. */
public final class Browser {
  private Browser() {}

  /** The body of a report once its charts are drawn, without the scripts. */
  public static String render(Path report, Path root) {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(entry -> Path.of(entry, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(
        chromium.isPresent() || "true".equals(System.getenv("CI")),
        "skipped: no chromium on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + root.resolve("browser"),
                "--dump-dom",
                report.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    String page =
        Launch.start(root, Map.of(), command.toArray(String[]::new)).finish().succeeded().out();
    return page.substring(
        page.indexOf("<body>"), page.indexOf("<script type=\"application/json\""));
  }
}
