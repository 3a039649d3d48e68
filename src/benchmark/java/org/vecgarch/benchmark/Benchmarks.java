package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.support.Launch;

/**
 * What {@code submit/benchmark} runs. Each part prints its figures beside their baseline from the
 * same run.
 */
public final class Benchmarks {
  static final String RELEASE = "950ba48";
  static final Path HERE = Path.of("").toAbsolutePath();

  private Benchmarks() {}

  public static void main(String[] parts) throws Exception {
    for (String part : parts) {
      System.out.println("== " + part);
      switch (part) {
        case "kernels" -> KernelBenchmark.run();
        case "fits" -> FitBenchmark.run();
        case "markets" -> PanelBenchmark.markets();
        case "trading" -> PanelBenchmark.trading();
        case "wide" -> WideBenchmark.forecasts();
        case "wide-times" -> WideBenchmark.times();
        case "commands" -> ProcessBenchmark.commands();
        case "vec" -> ProcessBenchmark.vec();
        case "vec-15" -> ProcessBenchmark.fifteen();
        case "monte-carlo" -> ProcessBenchmark.studies();
        case "starts" -> SearchBenchmark.starts();
        case "bekk" -> BekkBenchmark.run();
        case "optima" -> SearchBenchmark.optima();
        case "convergence" -> SearchBenchmark.convergence();
        case "bootstrap" -> BootstrapBenchmark.run();
        case "scale" -> ScaleBenchmark.run();

        default ->
            throw Names.unknown(
                "part",
                part,
                List.of(
                    "kernels",
                    "fits",
                    "trading",
                    "commands",
                    "vec",
                    "vec-15",
                    "monte-carlo",
                    "starts",
                    "bekk",
                    "optima",
                    "convergence",
                    "markets",
                    "wide",
                    "wide-times",
                    "bootstrap",
                    "scale"));
      }
    }
  }

  /** Runs Python on one OpenBLAS thread, with vectors as wide as this JVM's. */
  static String python(String... args) {
    List<String> command =
        List.of(
            "env",
            "-u",
            "OPENBLAS_L2_SIZE",
            Kernels.best().name().contains("256")
                ? "OPENBLAS_CORETYPE=Haswell"
                : "--unset=OPENBLAS_CORETYPE",
            "OPENBLAS_NUM_THREADS=1",
            System.getenv().getOrDefault("PYTHON", "python3"),
            "-B");
    return Launch.start(Path.of("."), Map.of(), Launch.join(command, args))
        .finish()
        .succeeded()
        .out()
        .strip();
  }

  /** The median wall-clock seconds of some runs. */
  static double seconds(int runs, Runnable work) {
    return median(
        runs,
        () -> {
          long began = System.nanoTime();
          work.run();
          return (System.nanoTime() - began) / 1e9;
        });
  }

  static double median(int runs, DoubleSupplier measurement) {
    return DoubleStream.generate(measurement)
        .limit(runs)
        .sorted()
        .skip(runs / 2)
        .findFirst()
        .orElseThrow();
  }

  /** A built checkout of the last release, which no figure may fall far behind. */
  static Path release() throws IOException {
    Path release = Files.createDirectories(Path.of("target", RELEASE).toAbsolutePath());
    Launch.start(
            Path.of("."),
            Map.of(),
            "sh",
            "-c",
            "git archive \"$0\" | tar x -C \"$1\" && \"$1\"/submit/vecgarch --version",
            RELEASE,
            release.toString())
        .finish()
        .succeeded();
    return release;
  }
}
