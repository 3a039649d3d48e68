package org.vecgarch.model.internal.likelihood;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.optim.internal.bregman.SymmetricMap;
import org.vecgarch.report.internal.render.Result;

/**
 * Minus the log-likelihood of h_t = c + A·η_{t−1} + B·h_{t−1} in {@link Theta}, with h_1 the second
 * moment. VEC, the shrunk VEC and the full BEKK all have this form. The asymmetric BEKK adds G
 * times the outer product of the falls, with θ = [A | B | G | c].
 */
public final class LinearLikelihood implements Likelihood {
  private final Kernels kernels = Kernels.best();
  private final DMatrixRMaj returns;
  private final Block shocks;
  private final Optional<Block> falls;
  private final double[] first;

  /** What each day adds to c, if anything. */
  private Optional<Block> shifts = Optional.empty();

  private final int days;
  private final int length;

  private LinearLikelihood(DMatrixRMaj returns, Optional<DMatrixRMaj> negativeParts) {
    this.returns = returns;
    days = returns.numRows;
    shocks = Block.of(Vech.of(returns.numCols).outerRows(returns)).rowRange(0, days - 1);
    falls =
        negativeParts.map(
            rows -> Block.of(Vech.of(rows.numCols).outerRows(rows)).rowRange(0, rows.numRows - 1));
    first = Vech.of(returns.numCols).vech(Matrices.secondMoment(returns));
    length = first.length;
  }

  public static LinearLikelihood of(DMatrixRMaj returns) {
    return new LinearLikelihood(returns, Optional.empty());
  }

  /** With a term for the negative parts of the returns. */
  public static LinearLikelihood of(DMatrixRMaj returns, DMatrixRMaj negativeParts) {
    return new LinearLikelihood(returns, Optional.of(negativeParts));
  }

  /** From now on, with these rows added to c. */
  public LinearLikelihood shifted(DMatrixRMaj rows) {
    shifts = Optional.of(Block.of(rows));
    return this;
  }

  /** The cost of some evaluations, with room for the paths that a search holds at once. */
  public static Estimator.Cost cost(double evaluations, int dimension, int days) {
    double length = dimension * (dimension + 1.0) / 2;
    return Estimator.Cost.ofEvaluations(evaluations, dimension, days)
        .plus(
            new Estimator.Cost(
                evaluations * length * length * (4e-10 * days + 1e-9 * length),
                100 * length * (days + 2 * length)));
  }

  @Override
  public Evaluation at(double[] theta, LawChoice tails, Density.Need need) {
    return new Evaluation(theta, tails, need);
  }

  private Block shockPart(double[] theta) {
    return Block.of(theta, 0, length, length);
  }

  private Block memoryPart(double[] theta) {
    return Block.of(theta, length * length, length, length);
  }

  private Block fallPart(double[] theta) {
    return Block.of(theta, 2 * length * length, length, length);
  }

  private Block earlier(Block rows) {
    return rows.rowRange(0, days - 1);
  }

  private Block later(Block rows) {
    return rows.rowRange(1, days);
  }

  private Block padded(Block square) {
    Block out = Block.padded(length, length);
    out.add(1, square.copy());
    return out;
  }

  /** Sets days 2 to T to c + A·η_{t−1}. */
  private void drive(double[] theta, Block rows) {
    for (int t = 1; t < days; t++) {
      System.arraycopy(theta, theta.length - length, rows.data(), rows.index(t, 0), length);
    }
    kernels.multiplyAdd(1, shocks, shockPart(theta), later(rows));
    falls.ifPresent(outers -> kernels.multiplyAdd(1, outers, fallPart(theta), later(rows)));
  }

  /** The likelihood around one θ. */
  public final class Evaluation implements Result {
    private final Block memoryTransposed;
    private final Block memory;
    private final Block path = Block.padded(days, length);
    private final Density density;
    private Optional<Block> adjoints = Optional.empty();

    private Evaluation(double[] theta, LawChoice tails, Density.Need need) {
      memoryTransposed = padded(memoryPart(theta));
      memory = padded(memoryPart(theta).transpose());
      System.arraycopy(first, 0, path.data(), 0, length);
      drive(theta, path);
      shifts.ifPresent(rows -> later(path).add(1, later(rows).copy()));
      kernels.recur(path, memoryTransposed, true);
      density = Density.of(returns, path, tails, need);
    }

    @Override
    public Density density() {
      return density;
    }

    public Block path() {
      return path;
    }

    /** The rows [η_{t−1}, h_{t−1}, 1] for days 2 to T. */
    public DMatrixRMaj regressors() {
      return LinearLikelihood.regressors(shocks, earlier(path));
    }

    /** The adjoints λ_t = g_t + B'·λ_{t+1}. */
    public Block adjoints() {
      if (adjoints.isEmpty()) {
        Block slopes = density.slopes();
        Block rows = new Block(slopes.data().clone(), 0, days, length, slopes.rowStride(), 1);
        kernels.recur(later(rows), memory, false);
        adjoints = Optional.of(rows);
      }
      return adjoints.orElseThrow();
    }

    @Override
    public double[] gradient() {
      return pullBack(adjoints());
    }

    private double[] pullBack(Block adjoints) {
      double[] out = new double[((falls.isPresent() ? 3 : 2) * length + 1) * length];
      falls.ifPresent(
          outers -> kernels.multiplyAdd(1, outers.transpose(), later(adjoints), fallPart(out)));
      kernels.multiplyAdd(1, shocks.transpose(), later(adjoints), shockPart(out));
      kernels.multiplyAdd(1, earlier(path).transpose(), later(adjoints), memoryPart(out));
      Block ones = new Block(new double[] {1}, 0, 1, days - 1, 0, 0);
      kernels.multiplyAdd(1, ones, later(adjoints), Block.of(out, out.length - length, 1, length));
      return out;
    }

    /** The same Hessian to about five digits and several times as fast, where the kernels allow. */
    public SymmetricMap roughHessian() {
      return kernels.hasVectors() && falls.isEmpty()
          ? new RoughHessian(shocks, path, density, adjoints(), memory.copy())
          : hessian();
    }

    /**
     * The exact Hessian at fixed ν: each product runs the recursion once forwards and once back.
     */
    public SymmetricMap hessian() {
      Block pathChange = Block.padded(days, length);
      Block adjointChange = Block.padded(days, length);
      return (scale, direction, out) -> {
        drive(direction, pathChange);
        kernels.multiplyAdd(1, earlier(path), memoryPart(direction), later(pathChange));
        kernels.recur(pathChange, memoryTransposed, true);
        density.slopeChanges(pathChange, adjointChange);
        kernels.multiplyAdd(
            1, later(adjoints()), memoryPart(direction).transpose(), earlier(adjointChange));
        kernels.recur(later(adjointChange), memory, false);
        double[] product = pullBack(adjointChange);
        kernels.multiplyAdd(
            1, earlier(pathChange).transpose(), later(adjoints()), memoryPart(product));
        Vectors.add(scale, product, out);
      };
    }
  }

  /** The rows [η, h, 1] from rows of shocks and of a path. */
  public static DMatrixRMaj regressors(Block shocks, Block path) {
    DMatrixRMaj out = new DMatrixRMaj(path.rows(), shocks.columns() + path.columns() + 1);
    for (int t = 0; t < path.rows(); t++) {
      int row = t * out.numCols;
      System.arraycopy(shocks.data(), shocks.index(t, 0), out.data, row, shocks.columns());
      System.arraycopy(
          path.data(), path.index(t, 0), out.data, row + shocks.columns(), path.columns());
      out.data[row + out.numCols - 1] = 1;
    }
    return out;
  }
}
