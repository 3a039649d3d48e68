package org.vecgarch.cli.internal;

import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A saved model, and the data to run through it. */
public final class ModelOnData {
  @Parameters(
      index = "0",
      paramLabel = "MODEL.json",
      description = "A model from fit --save or --out.")
  private String modelFile;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "Data with the model's assets, which are matched by name.")
  private String file;

  @Mixin private RegressorOption regressors;
  @Mixin private MeasureOption measure;
  @Mixin private FileOptions fileOptions;

  public Model model(Console console) {
    return ModelFile.read(console.open(modelFile));
  }

  public Panel panel(Model model, Console console, Consumer<String> notes) {
    String name = measureFor(model);
    ReadOptions options = fileOptions.toReadOptions(model.basis()).withAssets(model.assets());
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
          "the model was fitted with realised variances from a file; give them with --measure FILE");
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
