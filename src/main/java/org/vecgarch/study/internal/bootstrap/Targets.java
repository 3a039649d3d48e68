package org.vecgarch.study.internal.bootstrap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.Labels;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;

/** The quantities of a fit that get intervals, and their values under any model of its family. */
public final class Targets {
  private static final int MOST_ENTRIES = 10_000;
  private static final int MOST_SHOCKED = 10;

  /** One of them. The step is null but for an impulse response. */
  record Target(Estimand quantity, String name, Integer step) {}

  private final Model fitted;
  private final Panel panel;
  private final DMatrixRMaj level;
  private final int[] shocked;

  public Targets(Model fitted, Panel panel) {
    this.fitted = fitted;
    this.panel = panel;
    level = ImpulseResponses.of(fitted).level();
    shocked = IntStream.range(0, Math.min(MOST_SHOCKED, panel.dimension())).toArray();
  }

  List<Target> list() {
    List<Target> all = new ArrayList<>();
    visit(fitted, (target, value) -> all.add(target));
    return all;
  }

  /**
   * In the order of {@link #list}. The model is run over the real returns, and meets the same
   * shocks as the fit.
   */
  public double[] values(Model model) {
    DoubleStream.Builder all = DoubleStream.builder();
    visit(model, (target, value) -> all.add(value));
    return all.build().toArray();
  }

  private void visit(Model model, java.util.function.ObjDoubleConsumer<Target> out) {
    List<String> assets = fitted.assets();
    out.accept(
        new Target(Estimand.PERSISTENCE, "persistence", null), model.dynamics().persistence());
    Forecast forecast = new Forecaster(model, panel, ForecastOptions.standard()).forecast(1);
    List<String> alive = forecast.assets();
    int paired = Pair.leading(alive.size());
    DMatrixRMaj next = forecast.covariance(1);
    DMatrixRMaj correlation = Matrices.correlation(next);
    Pair.withOwn(paired)
        .forEach(
            pair ->
                out.accept(
                    new Target(Estimand.COVARIANCE, pair.name(alive), null),
                    next.get(pair.first(), pair.second())));
    Pair.among(paired)
        .forEach(
            pair ->
                out.accept(
                    new Target(Estimand.CORRELATION, pair.name(alive), null),
                    correlation.get(pair.first(), pair.second())));
    for (int from : shocked) {
      CovariancePath path =
          new ImpulseResponses(model.dynamics(), level, model.measurement()).to(from, shocked);
      for (int to : shocked) {
        ImpulseResponses.STEPS.forEach(
            step ->
                out.accept(
                    new Target(Estimand.IMPULSE_RESPONSE, new Pair(from, to).name(assets), step),
                    path.get(step - 1, to, to)));
      }
    }
    Labels labels = new Labels(fitted);
    for (Parameter parameter : fitted.parameters()) {
      if (parameter.value().getNumElements() > MOST_ENTRIES) {
        continue;
      }
      // A choice by BIC may give a refit fewer lags, whose coefficients are then zero.
      DMatrixRMaj values =
          model.parameters().stream()
              .filter(other -> other.name().equals(parameter.name()))
              .findFirst()
              .map(Parameter::value)
              .orElse(new DMatrixRMaj(0, 0));
      Function<Parameter.Entry, String> label = labels.of(parameter);
      parameter.entries().stream()
          .filter(labels::isListed)
          .forEach(
              entry ->
                  out.accept(
                      new Target(Estimand.PARAMETER, label.apply(entry), null),
                      values.isInBounds(entry.row(), entry.column())
                          ? values.get(entry.row(), entry.column())
                          : 0));
    }
  }
}
