package org.vecgarch.benchmark;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.PortfolioContest;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.PanelMatrix;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.vec.VecKernels;
import org.vecgarch.support.Checks;

/** The kernels of a fit of eight assets and 1,258 days, under JMH. */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int ORDER = 2628;
  private static final String OPENBLAS =
      """
      import time, numpy as np, scipy.linalg.lapack as lapack
      def once():
          a = np.asfortranarray(np.full((2628, 2628), 1e-3) + 10 * np.eye(2628))
          began = time.perf_counter()
          lapack.dpotrf(a, lower=1, clean=0, overwrite_a=1)
          return time.perf_counter() - began
      print(1e3 * np.median([once() for _ in range(15)]))
      """;

  private final Model model = ModelFile.read(Path.of("conf", "sample-model.json"));
  private final Panel panel = model.simulate(1258, 0, 1).returns();
  private final VecKernels vec = new VecKernels(panel);
  private final VecKernels longer = new VecKernels(model.simulate(12_580, 0, 1).returns());
  private final PanelMatrix matrix = new PanelMatrix(ORDER);
  private final Consumer<double[]> solver =
      Kernels.best().cholesky(vec.assemble(new PanelMatrix(ORDER))).orElseThrow();

  /** A matrix that is assembled anew before each factorisation. */
  @State(Scope.Thread)
  public static class Unfactored {
    private final PanelMatrix matrix = new PanelMatrix(ORDER);

    @Setup(Level.Invocation)
    public void fill() {
      matrix.assemble(0, Checks.entries((i, j) -> i.equals(j) ? 10 : 1e-3));
    }
  }

  @Benchmark
  public double[] gradient() {
    return vec.gradient();
  }

  @Benchmark
  public double[] gradientOfTenTimesTheDays() {
    return longer.gradient();
  }

  @Benchmark
  public double[] hessianProduct() {
    return vec.hessianProduct();
  }

  @Benchmark
  public PanelMatrix assembly() {
    return vec.assemble(matrix);
  }

  @Benchmark
  public boolean cholesky(Unfactored state) {
    return Kernels.best().cholesky(state.matrix).isPresent();
  }

  @Benchmark
  public double[] triangularSolves() {
    double[] x = Vectors.filled(ORDER, 1);
    solver.accept(x);
    return x;
  }

  @Benchmark
  public DMatrixRMaj portfolioRegressions() {
    return new PortfolioContest(panel.returns(), Collections.nCopies(4, model.filter(panel)))
        .rSquared(PortfolioContest.weights(1, 8, 0, 5000));
  }

  static void run() throws RunnerException {
    Map<String, Double> millis = new TreeMap<>();
    new Runner(
            new OptionsBuilder()
                .include(KernelBenchmark.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(8)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run()
        .forEach(
            result ->
                millis.put(
                    result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore()));
    millis.forEach(
        (name, value) -> System.out.printf(Locale.ROOT, "%-26s %8.2f ms%n", name, value));
    double openBlas = Double.parseDouble(Benchmarks.python("-c", OPENBLAS));
    double flops = Math.pow(ORDER, 3) / 3e6;
    System.out.printf(
        Locale.ROOT,
        "Cholesky: %.0f GFLOP/s (%s), OpenBLAS %.0f: %.0f%%%n",
        flops / millis.get("cholesky"),
        Kernels.best().name(),
        flops / openBlas,
        100 * openBlas / millis.get("cholesky"));
    System.out.printf(
        Locale.ROOT,
        "Ten times the days: %.1f times the cost%n",
        millis.get("gradientOfTenTimesTheDays") / millis.get("gradient"));
  }
}
