package org.vecgarch.cli.internal;

import java.util.function.Consumer;
import org.vecgarch.data.Panel;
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

  @Mixin private DataOptions data;

  public Model model(Console console) {
    return ModelFile.read(console.open(modelFile));
  }

  public Panel panel(Model model, Console console, Consumer<String> notes, boolean inMoney) {
    return data.panel(model, file, console, notes, inMoney);
  }

  public FilteredRows rows(Model model, Console console) {
    return data.rows(model, file, console, console::note);
  }
}
