package org.vecgarch.study.internal.function;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;

/**
 * Tries a function on one sample, before a study relies on it. The last rows of the sample are not
 * fitted.
 */
public record Rehearsal(Panel data) {
  private static final int FRESH_DAYS = 20;
  private static final int SMALL_DAYS = 300;

  /** Rounding moves a covariance by less than this share of its variances. */
  private static final double SAME = 1e-7;

  public void model(UserFunction function) {
    onEither(
        function,
        sample -> {
          int fitted = sample.days() - Math.min(FRESH_DAYS, sample.days() / 3);
          long began = System.nanoTime();
          List<double[]> first = days(function, sample, fitted);
          function
              .code()
              .took((System.nanoTime() - began) / 1e9, sample.dimension(), sample.days());
          for (int from : new int[] {(fitted + sample.days()) / 2, fitted}) {
            List<double[]> other = days(function, shaken(sample, from), fitted);
            OptionalInt moved =
                IntStream.iterate(from, t -> t >= 0, t -> t - 1)
                    .filter(t -> differ(first.get(t), other.get(t)))
                    .findFirst();
            if (moved.isPresent()) {
              List<double[]> again = days(function, sample, fitted);
              int base = function.entry().isPython() ? 0 : 1;
              throw new InputException(
                  "the function "
                      + function.entry().name()
                      + (differ(first.get(moved.getAsInt()), again.get(moved.getAsInt()))
                          ? " gives other covariances each time, so no result could be repeated;"
                              + " seed its generator"
                          : " looks ahead: its covariance for row %s changes with the returns from row %s on. Make each row's from earlier rows alone, and estimate on the first `fitted` rows only"
                              .formatted(moved.getAsInt() + base, from + base)));
            }
          }
        });
  }

  /** On covariances that are the same each day. */
  public void loss(UserFunction function) {
    onEither(
        function,
        sample -> {
          Replay constant =
              new Replay(
                  Collections.nCopies(
                      sample.days(), Vech.of(sample.dimension()).vech(Replay.level(sample))),
                  List.of());
          if (Arrays.stream(
                  function.loss(
                      CovariancePath.of(constant, sample.returns()),
                      Gaps.ofOneDay(sample.returns()),
                      1))
              .noneMatch(Double::isFinite)) {
            throw new FunctionFailure("none of its losses is finite");
          }
        });
  }

  public static void truth(UserFunction function, int rows, List<String> assets) {
    try {
      long began = System.nanoTime();
      double[] first = function.draw(rows, assets, 1).returns().data;
      function.code().took((System.nanoTime() - began) / 1e9, assets.size(), rows);
      if (!Arrays.equals(first, function.draw(rows, assets, 1).returns().data)) {
        throw new FunctionFailure(
            "it drew two samples from one seed; draw from the generator that it is given");
      }
    } catch (FunctionFailure failure) {
      throw failure.refusal("the function %s failed its trial".formatted(function.entry().name()));
    }
  }

  /** A small sample may be too short for it, so it fails only if it also fails on the whole. */
  private void onEither(UserFunction function, Consumer<Panel> trial) {
    Panel sample = data.hasGaps() ? data : data.rows(0, Math.min(SMALL_DAYS, data.days()));
    try {
      try {
        trial.accept(sample);
      } catch (FunctionFailure failure) {
        if (sample.days() == data.days()) {
          throw failure;
        }
        trial.accept(data);
      }
    } catch (FunctionFailure failure) {
      throw failure.refusal(
          "the function %s failed its trial on %s returns of %s asset(s)"
              .formatted(function.entry().name(), data.days(), data.dimension()));
    }
  }

  private static List<double[]> days(UserFunction function, Panel sample, int fitted) {
    return ((Replay) function.fit(sample, fitted, 1).model().dynamics()).days();
  }

  /** With other signs, sizes and correlations from a row on. */
  private static Panel shaken(Panel sample, int from) {
    DMatrixRMaj returns = sample.returns();
    double[] sizes = Matrices.deviations(Replay.level(sample));
    for (int e = from * returns.numCols; e < returns.data.length; e++) {
      int asset = e % returns.numCols;
      returns.data[e] =
          (asset % 2 == 0 ? -1.5 : 0.5)
              * (returns.data[e] + Math.copySign(sizes[asset], returns.data[e]));
    }
    return Panel.withGaps(sample.assets(), List.of(), returns, sample.isPercent())
        .as(sample.quantity());
  }

  private static boolean differ(double[] one, double[] other) {
    Vech vech = Vech.of(one);
    double[] scales = vech.outer(vech.deviations(one));
    return IntStream.range(0, one.length)
        .anyMatch(k -> Math.abs(one[k] - other[k]) > SAME * scales[k]);
  }
}
