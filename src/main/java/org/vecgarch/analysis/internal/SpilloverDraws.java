package org.vecgarch.analysis.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * An estimator of connectedness, on samples from its own fit and from a model without spillover.
 */
public interface SpilloverDraws {
  /**
   * One sample.
   *
   * @param estimates the {@link #figures} that the estimator found
   * @param truths those of the model that it was drawn from
   * @param direction its {@link #direction}; NaN for a sample with spillover
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  record Draw(double[] estimates, double[] truths, double direction) {}

  /** That of the real sample; NaN if the estimator has no room for spillover. */
  double direction();

  /** How many times its errors at the fit an estimator's errors at the truth may be. */
  double caution();

  /** Empty if the sample explodes, or a fit of it is lost. */
  Optional<Draw> draw(boolean withSpillover, int number);

  /**
   * The total, the shares row by row, what each asset sends, receives and nets, and then the totals
   * of a path.
   */
  static double[] figures(Connectedness table, double[] path) {
    Stream<IntToDoubleFunction> sums = Stream.of(table::toOthers, table::fromOthers, table::net);
    return Vectors.concatenate(
        new double[] {table.total()},
        table.shares().data,
        sums.flatMapToDouble(sum -> IntStream.range(0, table.assets().size()).mapToDouble(sum))
            .toArray(),
        path);
  }

  /** The names of those before the path. For A:B, it is what A sends B. */
  static List<String> names(List<String> assets) {
    return Stream.of(
            Stream.of("total"),
            assets.stream().flatMap(to -> assets.stream().map(from -> from + ":" + to)),
            Stream.of("to_", "from_", "net_").flatMap(kind -> assets.stream().map(kind::concat)))
        .flatMap(own -> own)
        .toList();
  }

  /**
   * The root mean square of the net pairwise shares, beyond those of a model without spillover on
   * the same sample.
   */
  static double direction(DMatrixRMaj shares, DMatrixRMaj without) {
    DMatrixRMaj excess = Matrices.plus(shares, -1, without);
    return Vectors.norm(Matrices.plus(excess, -1, Matrices.transpose(excess)).data)
        / Math.sqrt(shares.numRows * (shares.numRows - 1.0));
  }
}
