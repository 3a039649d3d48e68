package org.vecgarch.operation.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.optim.Effort;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.fit.PathResult;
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
}
