package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;

/**
 * Returns as a search sees them: with unit mean square, in order of kurtosis, and rounded to single
 * precision. Which local optimum a search reaches can turn on the last bit, so it gets the same
 * bits whatever the user's units and order of assets.
 *
 * @param toUsers turns a day of these returns into the user's
 */
record StandardReturns(DMatrixRMaj values, DMatrixRMaj toUsers) {
  static StandardReturns of(DMatrixRMaj shocks) {
    int n = shocks.numCols;
    double[] deviations = Matrices.deviations(Matrices.secondMoment(shocks));
    DMatrixRMaj unit = Matrices.divideColumns(shocks, deviations);
    Arrays.setAll(unit.data, e -> (float) unit.data[e]);
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> Arrays.stream(Matrices.column(unit, i)).map(z -> z * z * z * z).sum()))
            .mapToInt(Integer::intValue)
            .toArray();
    DMatrixRMaj values = unit.createLike();
    Arrays.setAll(values.data, e -> unit.get(e / n, order[e % n]));
    DMatrixRMaj toUsers = new DMatrixRMaj(n, n);
    IntStream.range(0, n).forEach(k -> toUsers.set(order[k], k, deviations[order[k]]));
    return new StandardReturns(values, toUsers);
  }
}
