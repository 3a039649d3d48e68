package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.model.plugin.Margin;

/** The state of each series' margin, as days are observed or forecast. */
public final class MarginStates {
  private final List<Margin> processes;
  private final double[][] states;
  private List<DoubleUnaryOperator> forecasts = List.of();

  MarginStates(List<Margin> processes, double[][] states) {
    this.processes = processes;
    this.states = states;
  }

  public MarginStates copy() {
    double[][] copies = new double[states.length][];
    Arrays.setAll(copies, i -> states[i].clone());
    return new MarginStates(processes, copies);
  }

  public double variance(int i) {
    return states[i][0];
  }

  public void observe(double[] shocks) {
    for (int i = 0; i < states.length; i++) {
      processes.get(i).observe(states[i], shocks[i]);
    }
    forecasts = List.of();
  }

  public void expect(IntToDoubleFunction square) {
    if (forecasts.isEmpty()) {
      forecasts =
          IntStream.range(0, states.length)
              .mapToObj(i -> processes.get(i).forecasts(states[i]))
              .toList();
    }
    for (int i = 0; i < states.length; i++) {
      states[i][0] = forecasts.get(i).applyAsDouble(square.applyAsDouble(i));
    }
  }
}
