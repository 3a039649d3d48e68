package org.vecgarch.cli.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.ForModel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.forecast.Succession;
import picocli.CommandLine.Mixin;

/** The flags that say how to read the data of a saved model. */
final class DataOptions {
  @Mixin RegressorOption regressors;
  @Mixin MeasureOption measure;
  @Mixin FileOptions fileOptions;

  /** A first date cuts what is shown of a path, and not its history. */
  FilteredRows rows(Model model, String file, Console console, Consumer<String> notes) {
    Panel asked = panel(model, file, console, notes, false);
    Optional<LocalDateTime> began = model.basis().sample().map(Model.Span::from);
    if (fileOptions.from().isEmpty()
        || began.filter(time -> !asked.end(0).orElseThrow().isAfter(time)).isPresent()) {
      return new FilteredRows(Succession.require(model, asked), asked);
    }
    LocalDate start =
        began
            .filter(any -> model.memory().returns().isPresent())
            .map(LocalDateTime::toLocalDate)
            .orElse(LocalDate.MIN);
    Panel whole =
        panel(
            model, file, console, note -> {}, options(model, false).with("from", start.toString()));
    int first =
        (int)
            IntStream.range(0, whole.days())
                .filter(t -> whole.date(t).orElseThrow().isBefore(fileOptions.from().orElseThrow()))
                .count();
    return new FilteredRows(Succession.require(model, whole), whole.rows(first, whole.days()));
  }

  Panel panel(Model model, String file, Console console, Consumer<String> notes, boolean inMoney) {
    return panel(model, file, console, notes, options(model, inMoney));
  }

  private ReadOptions options(Model model, boolean inMoney) {
    double[] sizes =
        Arrays.stream(Matrices.deviations(model.basis().secondMoment())).sorted().toArray();
    return fileOptions
        .toReadOptions(model.basis())
        .forModel(
            new ForModel(
                sizes[(sizes.length - 1) / 2] / (model.basis().percent() ? 100 : 1), inMoney));
  }

  /** The file may lack an asset whose quotes had already stopped in the fit's sample. */
  private static PanelReader.Reading read(Model model, Source source, ReadOptions options) {
    List<String> quoted =
        model
            .memory()
            .returns()
            .map(
                own ->
                    Arrays.stream(Gaps.seen(Matrices.row(own.returns(), own.days() - 1)))
                        .mapToObj(own.assets()::get)
                        .toList())
            .orElse(model.assets());
    if (quoted.size() < model.assets().size()) {
      PanelReader.Reading some = PanelReader.read(source, options.withAnyOf(model.assets()));
      if (some.panel().assets().containsAll(quoted)) {
        return new PanelReader.Reading(some.panel().spreadTo(model.assets()), some.notes());
      }
    }
    return PanelReader.read(source, options);
  }

  private Panel panel(
      Model model, String file, Console console, Consumer<String> notes, ReadOptions given) {
    String name = measureFor(model);
    ReadOptions options = given.withAssets(model.assets());
    if (name.equals(Measures.REALISED)
        && options.choices().frequency().isEmpty()
        && model.basis().frequency().compareTo(Frequency.DAILY) >= 0
        && model.basis().frequency().isRegular()) {
      options = options.with("frequency", Names.of(model.basis().frequency()));
    }
    PanelReader.Reading reading =
        read(
            model,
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
