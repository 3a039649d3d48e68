package org.vecgarch.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.vec.VecStarts;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

/** How dependably the VEC's search ends, on random real panels. */
final class SearchBenchmark {
  /** The starts of auto were chosen on the 600 panels before these. */
  private static final int FIRST_SEED = 600;

  private record Tried(
      int assets, double interiorGap, double autoGap, double interiorSeconds, double autoSeconds) {}

  private SearchBenchmark() {}

  static void starts() {
    RandomPanels panels = new RandomPanels();
    List<Tried> all =
        IntStream.range(FIRST_SEED, FIRST_SEED + 200)
            .parallel()
            .mapToObj(seed -> tried(panels.get(seed)))
            .toList();
    System.out.printf(
        Locale.ROOT,
        "Of 200 panels, more than 0.1 below the best of all starts: interior %d (%d of the %d with"
            + " four assets or more), by up to %.1f; auto %d, by up to %.1f, at %.2f times the"
            + " cost%n",
        all.stream().filter(one -> one.interiorGap > 0.1).count(),
        all.stream().filter(one -> one.interiorGap > 0.1 && one.assets >= 4).count(),
        all.stream().filter(one -> one.assets >= 4).count(),
        all.stream().mapToDouble(Tried::interiorGap).max().orElseThrow(),
        all.stream().filter(one -> one.autoGap > 0.1).count(),
        all.stream().mapToDouble(Tried::autoGap).max().orElseThrow(),
        all.stream().mapToDouble(Tried::autoSeconds).sum()
            / all.stream().mapToDouble(Tried::interiorSeconds).sum());
  }

  private static Tried tried(Panel panel) {
    Function<Start, Attempt> fit =
        start -> Attempt.run("vec", panel, FitOptions.standard().withStart(start));

    List<Attempt> all = VecStarts.ALL.stream().map(Start::of).map(fit).toList();
    double best = all.stream().mapToDouble(Attempt::logLikelihood).max().orElseThrow();
    Attempt auto = fit.apply(Start.AUTO);
    Attempt interior = all.get(VecStarts.ALL.indexOf(Start.INTERIOR.name()));
    return new Tried(
        panel.dimension(),
        best - interior.logLikelihood(),
        best - auto.logLikelihood(),
        interior.seconds(),
        auto.seconds());
  }

  /**
   * The release runs in this JVM, from its own jar: a process for each fit would take longer than
   * the fit.
   */
  static void optima() throws IOException, ReflectiveOperationException {
    RandomPanels panels = new RandomPanels();
    Path folder = Files.createTempDirectory(Path.of("target"), "optima");
    URL[] jars = {
      Benchmarks.release().resolve("target/vecgarch.jar").toUri().toURL(),
      Benchmarks.release().resolve("target/spark/jars/slf4j-api.jar").toUri().toURL()
    };
    try (URLClassLoader release = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      Method run =
          release
              .loadClass("org.vecgarch.cli.Main")
              .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class);
      double[] gains =
          IntStream.range(0, 500)
              .parallel()
              .mapToDouble(seed -> gain(panels.get(seed), run, folder.resolve(seed + ".csv")))
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "Of 500 panels from interior, beside the last release: %d are more than 0.05 below, by up"
              + " to %.2f; %d are as far above, by up to %.2f%n",
          Arrays.stream(gains).filter(gain -> gain < -0.05).count(),
          -gains[0],
          Arrays.stream(gains).filter(gain -> gain > 0.05).count(),
          gains[gains.length - 1]);
    }
  }

  private static double gain(Panel panel, Method release, Path file) {
    StringWriter out = new StringWriter();
    try {
      Files.write(
          file,
          Stream.concat(
                  Stream.of(String.join(",", panel.assets())),
                  Arrays.stream(Matrices.toArrays(panel.returns()))
                      .map(
                          row ->
                              Arrays.stream(row)
                                  .mapToObj(Double::toString)
                                  .collect(Collectors.joining(","))))
              .toList());
      release.invoke(
          null,
          new PrintWriter(out),
          new PrintWriter(new StringWriter()),
          new String[] {"fit", file.toString(), "--kind", "returns", "--json"});
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(file.toString(), e);
    }
    return Models.fit("vec", panel, Samples.paperForm()).logLikelihood()
        - Json.parse(out.toString(), "the fit of " + file).get("log_likelihood").asDouble();
  }

  static void convergence() {
    RandomPanels panels = new RandomPanels();
    Map<Boolean, IntSummaryStatistics> calls =
        IntStream.range(0, 2000)
            .parallel()
            .mapToObj(
                seed -> {
                  Fit fit = Models.fit("vec", panels.get(seed), FitOptions.standard());
                  Checks.assertFeasibleVec(fit.model(), FitOptions.standard());
                  return fit;
                })
            .collect(
                Collectors.partitioningBy(
                    Fit::converged,
                    Collectors.summarizingInt(fit -> fit.effort().gradientCalls())));
    System.out.println(
        "Of 2,000 panels, all inside their constraints, "
            + calls.get(true).getCount()
            + " converged; gradient calls "
            + calls.get(true));
  }
}
