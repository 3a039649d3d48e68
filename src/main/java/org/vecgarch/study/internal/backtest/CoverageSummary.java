package org.vecgarch.study.internal.backtest;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Coverage;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.LightRow;

/** How often one dimension's value at risk was breached, at the main level. */
record CoverageSummary(int dimension, double level, List<ForecastRow> forecasts) {
  void write(List<String> models, Consumer<Record> out) {
    for (String model : models) {
      List<ForecastRow> own =
          forecasts.stream().filter(row -> row.key().model().equals(model)).toList();
      List<Boolean> breached = own.stream().map(ForecastRow::breach).toList();
      out.accept(coverage(model, breached));
      for (int end = TrafficLight.DAYS; end <= own.size(); end++) {
        int breaches = Collections.frequency(breached.subList(end - TrafficLight.DAYS, end), true);
        out.accept(
            new LightRow(
                dimension,
                model,
                level,
                own.get(end - 1).day(),
                breaches,
                TrafficLight.of(breaches, level)));
      }
    }
  }

  private CoverageRow coverage(String model, List<Boolean> breached) {
    Coverage coverage = Coverage.of(breached, 1 - level);
    String tooFew = BacktestSummary.tooFew(breached.size());
    ToDoubleFunction<TestResult> p = test -> tooFew.isEmpty() ? test.pValue() : Double.NaN;
    return new CoverageRow(
        dimension,
        model,
        level,
        breached.size(),
        coverage.breaches(),
        (double) coverage.breaches() / breached.size(),
        p.applyAsDouble(coverage.unconditional()),
        p.applyAsDouble(coverage.independence()),
        p.applyAsDouble(coverage.conditional()),
        tooFew);
  }
}
