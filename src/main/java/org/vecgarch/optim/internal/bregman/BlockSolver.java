package org.vecgarch.optim.internal.bregman;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.PanelMatrix;
import org.vecgarch.linalg.internal.RoughFactor;
import org.vecgarch.linalg.internal.Workers;

/**
 * Factors the diagonal blocks of a symmetric form, in memory that is reused, and solves with them.
 */
final class BlockSolver {
  /** A smaller block is solved sooner than another thread wakes. */
  private static final int SHARED_ORDER = 1500;

  private final int[] bounds;
  private final PanelMatrix room;

  /** One for each block, or none if there is one block, which is solved exactly. */
  private final List<RoughFactor> factors;

  /**
   * {@code splits} are the unknowns at which a new block starts; with none, the solves are exact.
   */
  BlockSolver(int size, List<Integer> splits) {
    bounds =
        Stream.of(List.of(0), splits, List.of(size))
            .flatMap(List::stream)
            .mapToInt(Integer::intValue)
            .toArray();
    int[] orders = IntStream.range(1, bounds.length).map(k -> bounds[k] - bounds[k - 1]).toArray();
    room = new PanelMatrix(Arrays.stream(orders).max().orElseThrow());
    factors =
        splits.isEmpty()
            ? List.of()
            : Arrays.stream(orders).mapToObj(Kernels.best()::rough).toList();
  }

  int largestOrder() {
    return room.order();
  }

  private PanelMatrix assemble(SymmetricForm form, double ridge, int block) {
    PanelMatrix matrix = room.part(bounds[block + 1] - bounds[block]);
    matrix.assemble(bounds[block], strip -> form.addEntries(1, strip));
    matrix.scaleDiagonal(1 + ridge);
    return matrix;
  }

  /**
   * Factors with each diagonal entry raised by a share of itself, or gives nothing if that fails.
   */
  Optional<Consumer<double[]>> tryFactor(SymmetricForm form, double ridge) {
    if (factors.isEmpty()) {
      return Kernels.best().cholesky(assemble(form, ridge, 0));
    }
    boolean found =
        IntStream.range(0, factors.size())
            .allMatch(k -> factors.get(k).factor(assemble(form, ridge, k)));
    return found ? Optional.of(this::solve) : Optional.empty();
  }

  private void solve(double[] x) {
    Workers.Share share =
        (from, to) -> {
          for (int k = from; k < to; k++) {
            double[] part = Arrays.copyOfRange(x, bounds[k], bounds[k + 1]);
            factors.get(k).accept(part);
            System.arraycopy(part, 0, x, bounds[k], part.length);
          }
        };
    if (largestOrder() < SHARED_ORDER) {
      share.run(0, factors.size());
    } else {
      Workers.split(factors.size(), share);
    }
  }

  /**
   * Factors a form that is positive definite but for rounding, which a growing ridge makes up for.
   */
  Consumer<double[]> factor(SymmetricForm form) {
    return DoubleStream.iterate(1e-14, ridge -> ridge < 10, ridge -> 100 * ridge)
        .mapToObj(ridge -> tryFactor(form, ridge))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(
            () -> new ArithmeticException("the local model's Hessian is not positive definite"));
  }
}
