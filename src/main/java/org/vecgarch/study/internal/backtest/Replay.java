package org.vecgarch.study.internal.backtest;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.study.internal.task.Rival;

/**
 * A rival's forecasts as a model with a mean of zero and Gaussian shocks, so that the same code
 * scores both.
 *
 * @param days the vech of each day from the window's first
 */
record Replay(List<double[]> days) implements Dynamics {
  /**
   * For one window of the assets in {@code data}. It refuses a forecast that is missing or no
   * covariance.
   *
   * @param all the assets that the rival's rows are of
   */
  static Model of(Rival rival, List<String> all, Panel data, Window window) {
    int n = data.dimension();
    int[] places = data.assets().stream().mapToInt(all::indexOf).toArray();
    // Stands in on the days, and for the assets, that are not scored.
    DMatrixRMaj level =
        CommonOps_DDRM.diag(
            IntStream.range(0, n)
                .mapToDouble(
                    i ->
                        meanSquare(
                            data.rows(window.from(), window.origin())
                                .select(List.of(data.assets().get(i)))))
                .toArray());
    Vech vech = Vech.of(n);
    double[] idle = vech.vech(level);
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
                      Matrices.part(
                          Vech.of(all.size())
                              .math(rival.forecasts().data, row * rival.forecasts().numCols),
                          places,
                          places);
                  double[] day = idle.clone();
                  for (int k :
                      vech.positions(
                          IntStream.range(0, n)
                              .filter(i -> lives.get(i).holds(row) || given.get(i, i) > 0)
                              .toArray())) {
                    day[k] = given.get(vech.row(k), vech.column(k));
                  }
                  return row < window.origin()
                          && !(Vectors.isFinite(day) && new CholeskyRoot(n).factor(day))
                      ? idle
                      : checked(day, rival, data, row);
                })
            .toList();
    return Model.of(
        rival.name(),
        new Model.Basis(
            data.assets(),
            data.isPercent(),
            List.of(),
            level,
            data.frequency(),
            data.quantity(),
            Optional.empty(),
            false),
        new Replay(days),
        Distribution.NORMAL);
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

  private static double meanSquare(Panel one) {
    double[] known = Gaps.known(one.returns().data);
    return Math.max(Double.MIN_NORMAL, Vectors.dot(known, known) / known.length);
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

  @Override
  public Recursion start() {
    return new State(0);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public int freeParameters() {
    return 0;
  }

  @Override
  public double persistence() {
    return Double.NaN;
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return Optional.empty();
  }

  private final class State implements Recursion {
    private int row;

    State(int row) {
      this.row = row;
    }

    @Override
    public double[] covariance() {
      return days.get(row);
    }

    @Override
    public void observe(double[] shock) {
      row++;
    }

    @Override
    public void expect(double[] outer) {
      row++;
    }

    @Override
    public Recursion copy() {
      return new State(row);
    }
  }
}
