package org.vecgarch.model.internal;

import java.util.Optional;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;

/** Whether a model had seen, when it was fitted, the days that it forecasts. */
public enum Hindsight {
  /** Its sample ends at or before the forecast's origin. */
  OUT("out of sample"),
  IN("in sample"),
  UNKNOWN("in or out of sample");

  private static final double SAME = 1e-9;

  private final String label;

  Hindsight(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** For a forecast from the end of a panel. */
  public static Hindsight of(Model model, Panel panel) {
    Optional<Model.Span> sample = model.basis().sample();
    Optional<Model.Span> data = Model.Span.of(panel);
    if (sample.isPresent() && data.isPresent()) {
      return data.get().to().isBefore(sample.get().to()) ? IN : OUT;
    }
    return beginsWithSample(model, panel) ? OUT : UNKNOWN;
  }

  /** For the covariance of one of a panel's rows. */
  public static Hindsight ofRow(Model model, Panel panel, int row) {

    return model
        .basis()
        .sample()
        .flatMap(sample -> panel.end(row).map(time -> time.isAfter(sample.to()) ? OUT : IN))
        .orElse(UNKNOWN);
  }

  /** Without dates, the second moment that a model keeps can still show its sample. */
  static boolean beginsWithSample(Model model, Panel panel) {
    double[] first = Matrices.column(model.shocks(panel), 0);
    double moment = model.basis().secondMoment().get(0, 0);
    double sum = 0;
    for (int t = 0; t < first.length; t++) {
      sum += first[t] * first[t];
      if (Math.abs(sum / (t + 1) - moment) < SAME * moment) {
        return true;
      }
    }
    return false;
  }
}
