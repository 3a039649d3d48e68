package org.vecgarch.operation.internal;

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
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.ForModel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Succession;

/** The data that a saved model is run through. */
record ModelData(Call call, Model model) {
  static final List<Option<?>> OPTIONS =
      Operation.all(Data.REGRESSION, List.of(Data.MEASURE), Data.READING);

  /** The days that were asked for, after all that lead up to them. */
  record Rows(Panel all, Panel shown) {}

  static ModelData of(Call call) {
    return new ModelData(call, ModelFile.read(call.open(call.get(Operation.MODEL))));
  }

  /** A first date cuts what is shown of a path, and not its history. */
  Rows rows() {
    Panel asked = panel(false);
    ReadOptions options = options(false);
    Optional<LocalDateTime> began = model.basis().sample().map(Model.Span::from);
    if (!options.choices().sets(ReadOption.FROM)
        || began.filter(time -> !asked.end(0).orElseThrow().isAfter(time)).isPresent()) {
      return new Rows(Succession.require(model, asked), asked);
    }
    LocalDate start =
        began
            .filter(any -> model.memory().returns().isPresent())
            .map(LocalDateTime::toLocalDate)
            .orElse(LocalDate.MIN);
    Panel whole = panel(options.with("from", start.toString()), note -> {});
    int first =
        (int)
            IntStream.range(0, whole.days())
                .filter(t -> !options.choices().covers(whole.date(t).orElseThrow()))
                .count();
    return new Rows(Succession.require(model, whole), whole.rows(first, whole.days()));
  }

  /** Without data, the model's own rows. */
  Panel panel(boolean inMoney) {
    if (call.get(Operation.DATA).isEmpty()) {
      Panel kept =
          model
              .memory()
              .returns()
              .orElseThrow(
                  () ->
                      new InputException(
                          "give the data too: this model was saved without its returns"));
      return new Data(call).regressorsFor(model).map(found -> found.joinTo(kept)).orElse(kept);
    }
    return panel(options(inMoney), call::note);
  }

  /** Realised variances come from finer rows than the model's. */
  ReadOptions spanned(ReadOptions options) {
    Frequency own = model.basis().frequency();
    return measure().equals(Measures.REALISED)
            && !options.choices().sets(ReadOption.FREQUENCY)
            && own.compareTo(Frequency.DAILY) >= 0
            && own.isRegular()
        ? options.with("frequency", Names.of(own))
        : options;
  }

  private Panel panel(ReadOptions given, Consumer<Note> notes) {
    String name = measure();
    ReadOptions options = spanned(given.withAssets(model.assets()));
    PanelReader.Reading reading =
        read(
            model.measure().isPresent() && name.equals(Measures.NONE)
                ? options
                : options.withMeasure(name, call::open));
    reading.log().forEach(notes);
    Panel panel =
        model
            .measure()
            .map(
                fitted ->
                    reading.panel().withMeasure(fitted, standIn(fitted, name, reading.panel())))
            .orElse(reading.panel());
    return new Data(call).regressorsFor(model).map(found -> found.joinTo(panel)).orElse(panel);
  }

  /** Its kind and its gaps need not be named again. */
  ReadOptions options(boolean inMoney) {
    Model.Basis basis = model.basis();
    double[] sizes = Arrays.stream(Matrices.deviations(basis.secondMoment())).sorted().toArray();
    ReadOptions own =
        ReadOptions.standard()
            .with("kind", basis.quantity().kind())
            .with("gaps", basis.hadGaps() ? "keep" : "");
    return new Data(call)
        .over(own)
        .forModel(
            new ForModel(sizes[(sizes.length - 1) / 2] / (basis.percent() ? 100 : 1), inMoney));
  }

  /** The file may lack an asset whose quotes had already stopped in the fit's sample. */
  private PanelReader.Reading read(ReadOptions options) {
    Source source = call.open(call.get(Operation.DATA));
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
        return new PanelReader.Reading(some.panel().spreadTo(model.assets()), some.log());
      }
    }
    return PanelReader.read(source, options);
  }

  /** A file that the fit read may have moved or gone stale, so it must be named again. */
  private String measure() {
    String own = model.measure().orElse(Measures.NONE);
    Call.require(
        call.has(Data.MEASURE) || !Measures.isFile(own),
        "the model was fitted with realised variances from a file; give them with --measure FILE");
    String name = call.find(Data.MEASURE).orElse(own);
    Call.require(
        model.measure().isPresent() || name.equals(Measures.NONE),
        "the model was fitted without a measure; leave out --measure");
    return name;
  }

  /** What was read, to take the place of the model's own measure. */
  private DMatrixRMaj standIn(String own, String name, Panel panel) {
    if (name.equals(Measures.NONE)) {
      call.note(
          Note.warning(
              "measure", "the model was fitted with a measure, and forecasts worse without it."));
      DMatrixRMaj none = new DMatrixRMaj(panel.days(), panel.dimension());
      none.fill(Double.NaN);
      return none;
    }
    if (!name.equals(own) && !(Measures.isFile(name) && Measures.isFile(own))) {
      call.note(
          Note.warning(
              "measure",
              "the model was fitted with the measure '%s', and takes '%s' to have the same level."
                  .formatted(own, name)));
    }
    return panel.measure(name);
  }
}
