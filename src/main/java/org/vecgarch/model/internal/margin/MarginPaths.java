package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.likelihood.Likelihood;

/**
 * The variances of several series under their margins, and the way back from a gradient in them.
 */
public final class MarginPaths {
  private final MarginSet margins;
  private final List<VariancePath> paths;

  /** Each path starts from its column's mean square. */
  public MarginPaths(MarginSet margins, DMatrixRMaj columns) {
    this.margins = margins;
    double[] levels = MarginSet.levels(columns);
    paths =
        IntStream.range(0, levels.length)
            .mapToObj(i -> new VariancePath(Matrices.column(columns, i)))
            .toList();
    IntStream.range(0, levels.length).forEach(i -> paths.get(i).forward(margins.get(i), levels[i]));
  }

  public double variance(int day, int series) {
    return paths.get(series).variances[day];
  }

  /** From a gradient in the variances, one series a row, to one in {@link MarginSet#values}. */
  public double[] gradient(double[][] inVariances) {
    double[] unused = new double[inVariances[0].length];
    return IntStream.range(0, paths.size())
        .mapToObj(i -> paths.get(i).backward(margins.get(i), inVariances[i], unused))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The likelihood of uncorrelated columns in {@link MarginSet#values}. */
  static Likelihood uncorrelated(MarginSet margins, DMatrixRMaj columns) {
    Vech vech = Vech.of(columns.numCols);
    return (values, tails, need) -> {
      MarginPaths paths = new MarginPaths(margins.with(values), columns);
      DMatrixRMaj rows = new DMatrixRMaj(columns.numRows, vech.length());
      for (int t = 0; t < rows.numRows; t++) {
        for (int i = 0; i < columns.numCols; i++) {
          rows.set(t, vech.position(i, i), paths.variance(t, i));
        }
      }
      Density density = Density.of(columns, Block.of(rows), tails, need);
      return Likelihood.result(
          density,
          () ->
              paths.gradient(
                  IntStream.range(0, columns.numCols)
                      .mapToObj(
                          i ->
                              IntStream.range(0, rows.numRows)
                                  .mapToDouble(t -> density.slopes().get(t, vech.position(i, i)))
                                  .toArray())
                      .toArray(double[][]::new)));
    };
  }
}
