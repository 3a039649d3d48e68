package org.vecgarch.study.internal.backtest;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.function.Replay;
import org.vecgarch.study.internal.task.Rival;

/** A rival's forecasts as a model of one window. */
final class RivalForecasts {
  private RivalForecasts() {}

  /**
   * For the assets in {@code data}. It refuses a forecast that is missing or no covariance.
   *
   * @param all the assets that the rival's rows are of
   */
  static Model of(Rival rival, List<String> all, Panel data, Window window) {
    int n = data.dimension();
    int[] places = data.assets().stream().mapToInt(all::indexOf).toArray();
    DMatrixRMaj level = Replay.level(data.rows(window.from(), window.origin()));
    double[] idle = Vech.of(n).vech(level);
    List<Life> lives = data.lives();
    int first = window.origin() - history(rival, window);
    List<double[]> days =
        IntStream.range(window.from(), window.to())
            .mapToObj(
                row -> {
                  if (row < first) {
                    return idle;
                  }
                  DMatrixRMaj given =
                      Vech.of(all.size())
                          .math(rival.forecasts().data, row * rival.forecasts().numCols);
                  double[] day =
                      Replay.day(
                          Matrices.part(given, places, places), idle, i -> lives.get(i).holds(row));
                  return row < window.origin()
                          && !(Vectors.isFinite(day) && new CholeskyRoot(n).factor(day))
                      ? idle
                      : checked(day, rival, data, row);
                })
            .toList();
    return new Replay(days, List.of()).model(rival.name(), data, level);
  }

  /** How many days before an origin have a forecast, without a break. */
  static int history(Rival rival, Window window) {
    return (int)
        IntStream.iterate(
                window.origin() - 1,
                row ->
                    row >= window.from()
                        && Gaps.seen(Matrices.row(rival.forecasts(), row)).length > 0,
                row -> row - 1)
            .count();
  }

  private static double[] checked(double[] day, Rival rival, Panel data, int row) {
    Vech vech = Vech.of(day);
    String date = data.label(row).orElseThrow();
    int[] missing = IntStream.range(0, day.length).filter(k -> !Double.isFinite(day[k])).toArray();
    if (missing.length == day.length) {
      throw new InputException(
          "%s has no forecast for %s, which the backtest scores. Add it, or narrow the backtest with backtest.window or data.to"
              .formatted(rival.file(), date));
    }
    if (missing.length > 0) {
      throw new InputException(
          "%s has no covariance of %s and %s for %s; name the assets as the data does, or leave one out with --assets"
              .formatted(
                  rival.file(),
                  data.assets().get(vech.column(missing[0])),
                  data.assets().get(vech.row(missing[0])),
                  date));
    }
    if (!new CholeskyRoot(vech.dimension()).factor(day)) {
      throw new InputException(
          "%s: the matrix for %s is not positive definite".formatted(rival.file(), date));
    }
    return day;
  }
}
