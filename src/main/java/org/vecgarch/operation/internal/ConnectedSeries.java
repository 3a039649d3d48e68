package org.vecgarch.operation.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * What a VAR of connectedness is fitted to. Users bring prices, bars, variances or their
 * logarithms.
 *
 * @param variances whether log variances are asked for
 */
record ConnectedSeries(Data data, boolean variances, Optional<String> measure) {
  /** The log changes of measured variances are larger than this, and mostly turn back at once. */
  private static final double LARGE = 0.25;

  private static final double TURNING = -0.2;

  /** Those of a model's smooth variances are still larger than a daily price's. */
  private static final double SMOOTH = 0.05;

  PanelReader.Reading read() {
    ReadOptions given = data.options();
    boolean measured =
        measure.isPresent() || (variances && given.choices().quantity() != Quantity.VALUES);
    ReadOptions wanted =
        measured ? given.withMeasure(measure.orElse(Measures.RANGE), data.call()::open) : given;
    if (measure.isPresent() || data.call().has(Data.option(ReadOption.KIND))) {
      return data.attempt(wanted);
    }
    PanelReader.Reading reading;
    try {
      reading = data.attempt(wanted);
    } catch (InputException refusal) {
      return asValues(given).orElseThrow(() -> refusal);
    }
    if (moveAsVariances(reading.panel().returns())) {
      throw new InputException(
          data.file()
              + ": these move as variances do, not as prices; use --of log-variances, or if they"
              + " are prices, --kind prices");
    }
    return reading;
  }

  /** Log variances of fractions are negative throughout, as no prices or returns are. */
  private Optional<PanelReader.Reading> asValues(ReadOptions given) {
    try {
      PanelReader.Reading reading = data.attempt(given.with("kind", "values"));
      DMatrixRMaj values = reading.panel().returns();
      DMatrixRMaj logs = logarithms(values);
      DMatrixRMaj changes =
          Matrices.plus(
              Matrices.rows(logs, 1, logs.numRows), -1, Matrices.rows(logs, 0, logs.numRows - 1));
      return Optional.of(reading)
          .filter(
              any ->
                  Arrays.stream(values.data).noneMatch(value -> value >= 0)
                      || (variances
                          && arePositive(values)
                          && (moveAsVariances(changes) || revert(logs, changes))));
    } catch (InputException alsoAsValues) {
      return Optional.empty();
    }
  }

  private static boolean moveAsVariances(DMatrixRMaj logChanges) {
    return IntStream.range(0, logChanges.numCols)
        .mapToObj(i -> Gaps.known(Matrices.column(logChanges, i)))
        .allMatch(
            own ->
                own.length >= Panel.FEWEST_DAYS
                    && Vectors.variance(own) > LARGE * LARGE
                    && new PearsonsCorrelation()
                            .correlation(
                                Arrays.copyOf(own, own.length - 1),
                                Arrays.copyOfRange(own, 1, own.length))
                        < TURNING);
  }

  /**
   * Whether each moves much and yet stays near its level. A price's logarithm would spread twice as
   * far.
   */
  private static boolean revert(DMatrixRMaj logs, DMatrixRMaj changes) {
    return IntStream.range(0, logs.numCols)
        .allMatch(
            i -> {
              double steps = Vectors.variance(Gaps.known(Matrices.column(changes, i)));
              return steps > SMOOTH * SMOOTH
                  && Vectors.variance(Gaps.known(Matrices.column(logs, i)))
                      < steps * logs.numRows / 12;
            });
  }

  private static boolean arePositive(DMatrixRMaj values) {
    return Arrays.stream(values.data).noneMatch(value -> value < 0);
  }

  /** Of the panel that was read, with NaN where there is no value. */
  DMatrixRMaj of(Panel panel) {
    if (!panel.measures().byName().isEmpty()) {
      return logarithms(panel.measure(measure.orElse(Measures.RANGE)));
    }
    DMatrixRMaj series = Gaps.ofOneDay(panel.returns());
    if (variances && arePositive(series)) {
      data.call()
          .note(
              Note.notice(
                  "variances",
                  "No value is negative, so they were taken for variances, and their logarithms"
                      + " were used."));
      return logarithms(series);
    }
    return series;
  }

  private static DMatrixRMaj logarithms(DMatrixRMaj values) {
    return Matrices.mapColumns(
        values,
        (i, series) ->
            Arrays.stream(series).map(value -> value > 0 ? Math.log(value) : Double.NaN).toArray());
  }
}
