package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.plugin.Margin;

/** The state of each series' margin, as days are observed or forecast. */
public final class MarginStates {
  /** Four equally likely values with a standard Gaussian's mean size and variance. */
  private static final double[] NODES = {
    -1.4006948357919522, -0.1950742858137785, 0.1950742858137785, 1.4006948357919522
  };

  private static final double[] NONE = {};

  private final List<Margin> processes;
  private final double[][] states;
  private List<DoubleUnaryOperator> forecasts = List.of();

  /** Today's; empty if there are none. */
  private double[] measures = NONE;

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

  public void measure(double[] variances) {
    measures = variances;
  }

  private void move(int i, double[] state, double shock) {
    Margin margin = processes.get(i);
    margin.observe(
        state,
        measures.length > 0 && margin instanceof MeasuredMargin own
            ? own.driver(shock, measures[i])
            : shock);
  }

  private void endDay() {
    forecasts = List.of();
    measures = NONE;
  }

  public void observe(double[] shocks) {
    for (int i = 0; i < states.length; i++) {
      move(i, states[i], shocks[i]);
    }
    endDay();
  }

  /** A margin whose shock is uncertain takes the mean of the states that it could reach. */
  public void observe(double[] means, IntToDoubleFunction variance) {
    for (int i = 0; i < states.length; i++) {
      double deviation = Math.sqrt(Math.max(0, variance.applyAsDouble(i)));
      double[] nodes = deviation == 0 ? new double[1] : NODES;
      double[] sum = new double[states[i].length];
      for (double node : nodes) {
        double[] reached = states[i].clone();
        move(i, reached, means[i] + node * deviation);
        Vectors.add(1.0 / nodes.length, reached, sum);
      }
      states[i] = sum;
    }
    endDay();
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
