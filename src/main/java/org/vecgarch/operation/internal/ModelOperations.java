package org.vecgarch.operation.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.format.MemoryFile;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.optim.Effort;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.fit.PathResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;

/** What the packages do with a fitted model, beside forecasting and simulating. */
final class ModelOperations {
  static final Option<List<String>> PAIRS =
      new Option<>(
          "pairs",
          "A,B",
          "",
          "The assets whose pairs are given (default: all of up to 50, else the first 10)",
          list -> Names.split(list).stream().distinct().toList());
  static final Option<Boolean> LONG_ONLY =
      Option.flag("long-only", "Minimum-variance weights without short sales");
  private static final Option<String> PATH = Option.text("path", "FILE", "The model file");

  static final Operation FILTER =
      new Operation(
          "Runs data through a model, without a new fit. Rows that follow the fit's go on from its"
              + " state.",
          List.of(),
          List.of(Operation.MODEL, Operation.DATA),
          Operation.all(List.of(PAIRS, LONG_ONLY), ModelData.OPTIONS),
          List.of(),
          ModelOperations::filter);
  private static final Option<Path> SAVE_AS =
      new Option<>(
          "save",
          "FILE",
          "",
          "Writes the model to this file, and leaves the given one as it is",
          Path::of);
  static final Operation UPDATE =
      new Operation(
          "Moves a saved model through new rows, without a new fit. It also keeps what the rows"
              + " hold of other assets.",
          List.of(
              "model.json prices.csv",
              "model.json last-week.csv --proxies NEW=OLD --save monday.json"),
          List.of(Operation.MODEL, Operation.DATA),
          Operation.all(List.of(NewNames.PROXIES, SAVE_AS), ModelData.OPTIONS),
          List.of(),
          ModelOperations::update);
  static final Operation LOAD =
      Operation.plain("Opens a model file.", List.of(), ModelOperations::load, PATH);
  static final Operation SAVE =
      Operation.plain(
          "Writes a model file.", List.of(), ModelOperations::save, Operation.MODEL, PATH);

  private ModelOperations() {}

  static void requirePaths(Call call, Panel panel) {
    Call.require(
        !call.get(LONG_ONLY) || panel.quantity() == Quantity.RETURNS,
        "--long-only is for portfolios, which need prices or returns; leave it out");
    call.find(PAIRS).ifPresent(panel::select);
  }

  static PathResult paths(Call call, Analysis analysis, Panel shown) {
    return new PathResult(analysis, call.find(PAIRS), call.get(LONG_ONLY), shown);
  }

  private static Result filter(Call call) {
    ModelData data = ModelData.of(call);
    ModelData.Rows rows = data.rows();
    requirePaths(call, rows.shown());
    Fit given =
        new Fit(
            data.model(), rows.all().days(), Double.NaN, true, Effort.NONE, List.of(), List.of());
    return paths(
            call,
            new Analysis(given, rows.all(), FitOptions.standard(), "", List.of()),
            rows.shown())
        .filtered();
  }

  private static Result load(Call call) {
    JsonNode kept = call.earlier().path("model");
    return FitResult.of(
        kept.isTextual()
            ? ModelFile.fromJson(kept.asText(), "the model")
            : ModelFile.read(call.open(call.get(PATH))));
  }

  private static Result save(Call call) {
    Path path = Path.of(call.get(PATH));
    ModelFile.requireRoom(path);
    ModelFile.write(ModelData.of(call).model(), path);
    return new Result();
  }

  private static Result update(Call call) {
    ModelData data = ModelData.of(call);
    Model before = data.model();
    Model moved = before.update(data.panel(false));
    Model model =
        moved.withMemory(
            moved
                .memory()
                .with(moved.memory().returns().orElseThrow(), new NewNames(call, before).all()));
    // A model that a package holds is no file, and is handed back.
    Optional<Path> file =
        call.find(SAVE_AS)
            .or(
                () ->
                    Optional.of(Path.of(call.get(Operation.MODEL)))
                        .filter(
                            any -> !(call.open(call.get(Operation.MODEL)) instanceof MemoryFile)));
    file.ifPresent(ModelFile::requireRoom);
    Panel rows = model.memory().returns().orElseThrow();
    List<String> others = model.memory().newcomers().stream().map(NewName::name).toList();
    Page page =
        Page.of()
            .say(
                "The model has %s more row(s), up to %s."
                    .formatted(
                        rows.days() - before.memory().returns().orElseThrow().days(),
                        rows.label(rows.days() - 1).orElse("the data's last")))
            .say(
                others.isEmpty()
                    ? ""
                    : "It also knows " + Names.list(others) + ", which it was not fitted to.");
    return FitResult.of(model)
        .layout(Format.TEXT, () -> page)
        .then(() -> file.ifPresent(path -> ModelFile.write(model, path)));
  }
}
