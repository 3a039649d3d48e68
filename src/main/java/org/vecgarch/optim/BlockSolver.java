package org.vecgarch.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.linalg.Kernels;
import org.vecgarch.linalg.PanelMatrix;

/**
 * Factors the diagonal blocks of a symmetric form, in memory that is reused, and solves with them.
 */
final class BlockSolver {
  private final int[] bounds;
  private final List<PanelMatrix> blocks;

  /**
   * {@code splits} are the unknowns at which a new block starts; with none, the solves are exact.
   */
  BlockSolver(int size, List<Integer> splits) {
    bounds =
        Stream.of(List.of(0), splits, List.of(size))
            .flatMap(List::stream)
            .mapToInt(Integer::intValue)
            .toArray();
    blocks =
        IntStream.range(1, bounds.length)
            .mapToObj(k -> new PanelMatrix(bounds[k] - bounds[k - 1]))
            .toList();
  }

  /**
   * Factors with each diagonal entry raised by a share of itself, or gives nothing if that fails.
   */
  Optional<Consumer<double[]>> tryFactor(SymmetricForm form, double ridge) {
    List<Consumer<double[]>> solvers = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      blocks
          .get(k)
          .assemble(
              bounds[k],
              (j, column) -> {
                form.addColumn(1, j, column);
                column[j] *= 1 + ridge;
              });
      Optional<Consumer<double[]>> solver = Kernels.best().cholesky(blocks.get(k));
      if (solver.isEmpty()) {
        return Optional.empty();
      }
      solvers.add(solver.get());
    }
    return Optional.of(
        x -> {
          for (int k = 0; k < solvers.size(); k++) {
            double[] part = Arrays.copyOfRange(x, bounds[k], bounds[k + 1]);
            solvers.get(k).accept(part);
            System.arraycopy(part, 0, x, bounds[k], part.length);
          }
        });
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
