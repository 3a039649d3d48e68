package org.vecgarch.linalg;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gets the kernels compiled on another thread while a command starts and reads its data. Until then
 * the Vector API is interpreted, a hundred times slower, which a short fit would otherwise sit
 * through.
 */
public final class WarmUp {
  private static final int ORDER = 96;
  private static final int ROUNDS = 8;

  private WarmUp() {}

  public static void start() {
    Thread thread = new Thread(WarmUp::exercise, "vecgarch-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Sizes are odd and even, so that no branch is first met in compiled code. */
  private static void exercise() {
    Kernels kernels = Kernels.best();
    PanelMatrix matrix = new PanelMatrix(ORDER);
    PanelMatrix large = new PanelMatrix(5 * ORDER / 3);
    RoughFactor rough = kernels.rough(large.order());
    double[] zeros = new double[ORDER * ORDER];
    double[] out = new double[ORDER * ORDER];
    for (int round = 0; round < ROUNDS; round++) {
      int size = 5 + round;
      kernels.multiplyAdd(
          1,
          Block.of(zeros, 0, ORDER, size),
          Block.of(zeros, 0, size, 2 * size),
          Block.of(out, 0, ORDER, 2 * size));
      kernels.recur(
          new Block(out, 0, ORDER, size, Kernels.padded(size), 1),
          new Block(zeros, 0, size, size, Kernels.padded(size), 1),
          true);
      for (int k = 0; k < ORDER; k++) {
        kernels.batchDot(1, k % 8, zeros, 0, Kernels.BATCH, zeros, 0, Kernels.BATCH, out, 0);
        kernels.batchScale(zeros, 0, out, 0);
      }
      matrix.assemble(0, WarmUp::identity);
      Consumer<double[]> solver = kernels.cholesky(matrix).orElseThrow();
      IntStream.range(0, 5).forEach(k -> solver.accept(new double[ORDER]));
      if (round % 3 == 0) {
        large.assemble(0, WarmUp::identity);
        rough.factor(large);
      }
      IntStream.range(0, 3).forEach(k -> rough.accept(new double[large.order()]));
    }
  }

  private static void identity(Strip strip) {
    strip.addKronecker(0, strip.pairs(5), strip.pairs(3));
    for (int i = strip.firstRow(); i < strip.end(); i++) {
      strip.add(i, i, 1);
    }
  }
}
