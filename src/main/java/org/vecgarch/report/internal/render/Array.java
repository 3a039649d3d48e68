package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.model.internal.Json;

/**
 * Numbers along some labelled axes, the last of which runs fastest.
 *
 * @param digits how many significant ones a CSV file has, or 0 for all
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Array(double[] numbers, List<Index> axes, int digits) {
  /** What a client could still hold. */
  private static final long MOST_NUMBERS = 100_000_000;

  public static Array of(double[] numbers, Index... axes) {
    return new Array(numbers, List.of(axes), 0);
  }

  /** A row of numbers for each label of the first axis. */
  public static Array rows(Index rows, Index columns, IntFunction<double[]> row) {
    return of(
        IntStream.range(0, rows.size()).mapToObj(row).flatMapToDouble(Arrays::stream).toArray(),
        rows,
        columns);
  }

  /** A square matrix for each label of an axis. */
  public static Array matrices(Index axis, List<String> assets, IntFunction<DMatrixRMaj> matrix) {
    requireRoom(axis.size(), assets.size());
    int size = assets.size() * assets.size();
    double[] numbers = new double[axis.size() * size];
    for (int k = 0; k < axis.size(); k++) {
      System.arraycopy(matrix.apply(k).data, 0, numbers, k * size, size);
    }
    return of(numbers, axis, Index.assets(assets), Index.assets(assets));
  }

  public static void requireRoom(int matrices, int assets) {
    if ((long) matrices * assets * assets > MOST_NUMBERS) {
      throw new InputException(
          "%s matrices of %s assets are too many numbers to hand over; ask for fewer, such as with --pairs"
              .formatted(matrices, assets));
    }
  }

  public Array rounded(int significant) {
    return new Array(numbers, axes, significant);
  }

  /** As nested lists, without the labels. */
  public JsonNode toJson() {
    return nested(0, 0, numbers.length);
  }

  private JsonNode nested(int axis, int from, int size) {
    if (axis == axes.size() - 1) {
      return Json.of(Arrays.copyOfRange(numbers, from, from + size));
    }
    int count = axes.get(axis).size();
    return Json.of(
        IntStream.range(0, count)
            .mapToObj(k -> nested(axis + 1, from + k * (size / count), size / count))
            .toList());
  }
}
