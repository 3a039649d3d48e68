package org.vecgarch.linalg.internal;

import java.util.Collections;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Gets the kernels compiled on another thread while a command starts and reads its data. Until then
 * the Vector API is interpreted, a hundred times slower, which a short fit would otherwise sit
 * through.
 */
public final class WarmUp {
  private static final int ORDER = 96;
  private static final int ROUNDS = 8;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /** Only the first call does anything. */
  public static void start() {
    if (STARTED.getAndSet(true)) {
      return;
    }

    Thread thread = new Thread(WarmUp::exercise, "vecgarch-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * In the order that a fit needs them. Sizes are odd and even, so that no branch is first met in
   * compiled code.
   */
  private static void exercise() {
    Kernels kernels = Kernels.best();
    double[] zeros = new double[ORDER * ORDER];
    double[] out = new double[ORDER * ORDER];
    for (int size = 5; size < 5 + ROUNDS; size++) {
      kernels.multiplyAdd(
          1,
          Block.of(zeros, 0, ORDER, size),
          Block.of(zeros, 0, size, 2 * size),
          Block.of(out, 0, ORDER, 2 * size));
      kernels.recur(Block.padded(ORDER / 2, size), Block.padded(size, size), true);
      for (int k = 0; k < ORDER / 4; k++) {
        kernels.batchDot(1, k % 8, zeros, 0, Kernels.BATCH, zeros, 0, Kernels.BATCH, out, 0);
        kernels.batchScale(zeros, 0, out, 0);
      }
    }
    PanelMatrix matrix = new PanelMatrix(3 * ORDER);
    RoughFactor rough = kernels.rough(matrix.order());
    matrix.assemble(0, WarmUp::identity);
    rough.factor(matrix);
    solve(rough, matrix.order());
    if (kernels.hasVectors()) {
      FloatSeries series = new FloatSeries(7, 200);
      for (int round = 0; round < ROUNDS; round++) {
        series.addProduct(series, Block.of(zeros, 0, 7 - round % 2, 7));
        series.addInner(1, series, Block.of(out, 0, 7, 7));
        float[][] terms = {series.get(0), series.get(1), series.get(2)};
        FloatSeries.apply(
            Collections.nCopies(12, new FloatSeries.Sum(series.get(3), 1, terms, terms)));
      }
    }
    PanelMatrix small = matrix.part(ORDER);
    small.assemble(0, WarmUp::identity);
    solve(kernels.cholesky(small).orElseThrow(), ORDER);
  }

  private static void solve(Consumer<double[]> solver, int order) {
    for (int round = 0; round < 3 * ROUNDS; round++) {
      solver.accept(new double[order]);
    }
  }

  private static void identity(Strip strip) {
    strip.addKronecker(0, strip.pairs(5), strip.pairs(20));
    for (int i = strip.firstRow(); i < strip.end(); i++) {
      strip.add(i, i, 1);
    }
  }
}
