package org.vecgarch.cli.internal;

import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Model;
import picocli.CommandLine.Mixin;

/** The flags that say how to read the data of a saved model. */
final class DataOptions {
  @Mixin RegressorOption regressors;
  @Mixin MeasureOption measure;
  @Mixin FileOptions fileOptions;

  Panel panel(Model model, String file, Console console, Consumer<String> notes) {
    String name = measureFor(model);
    ReadOptions options = fileOptions.toReadOptions(model.basis()).withAssets(model.assets());
    if (name.equals(Measures.REALISED)
        && options.choices().frequency().isEmpty()
        && model.basis().frequency().compareTo(Frequency.DAILY) >= 0
        && model.basis().frequency().isRegular()) {
      options = options.with("frequency", Names.of(model.basis().frequency()));
    }
    PanelReader.Reading reading =
        PanelReader.read(
            console.open(file),
            model.measure().isPresent() && name.equals(Measures.NONE)
                ? options
                : options.withMeasure(name, console::open));
    reading.notes().forEach(notes);
    Panel panel =
        model
            .measure()
            .map(
                own -> reading.panel().withMeasure(own, standIn(own, name, reading.panel(), notes)))
            .orElse(reading.panel());
    return regressors
        .readFor(model, console, notes)
        .map(found -> found.joinTo(panel))
        .orElse(panel);
  }

  /** A file that the fit read may have moved or gone stale, so it must be named again. */
  private String measureFor(Model model) {
    String own = model.measure().orElse(Measures.NONE);
    if (measure.given().isEmpty() && Measures.isFile(own)) {
      throw new InputException(
          "the model was fitted with realised variances from a file; give them with --measure"
              + " FILE");
    }
    String name = measure.given().orElse(own);
    if (model.measure().isEmpty() && !name.equals(Measures.NONE)) {
      throw new InputException("the model was fitted without a measure; leave out --measure");
    }
    return name;
  }

  /** What was read, to take the place of the model's own measure. */
  private static DMatrixRMaj standIn(String own, String name, Panel panel, Consumer<String> notes) {
    if (name.equals(Measures.NONE)) {
      notes.accept("Warning: the model was fitted with a measure, and forecasts worse without it.");
      DMatrixRMaj none = new DMatrixRMaj(panel.days(), panel.dimension());
      none.fill(Double.NaN);
      return none;
    }
    if (!name.equals(own) && !(Measures.isFile(name) && Measures.isFile(own))) {
      notes.accept(
          "Warning: the model was fitted with the measure '%s', and takes '%s' to have the same level."
              .formatted(own, name));
    }
    return panel.measure(name);
  }
}
