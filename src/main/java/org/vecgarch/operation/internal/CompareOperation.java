package org.vecgarch.operation.internal;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Option;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.report.internal.fit.ComparedFits;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;

/** Saved fits side by side, with the tests of those that are nested. */
final class CompareOperation {
  static final Option<List<String>> STARTS =
      new Option<>(
          "starts",
          "LIST",
          "",
          "The starts of each refit, which should be those of the fit (default: the family's own)",
          Names::split);

  private static final Option<String> MODELS =
      Option.text("models", "MODEL.json...", "Two or more models from fit --save or --out");
  private static final Option<List<String>> NAMES =
      new Option<>(
          "names",
          "A,B",
          "",
          "The columns' headings (default: the models' names, or their files')",
          Names::split);
  private static final Option<Integer> DRAWS =
      Option.whole(
          "draws",
          199,
          0,
          100_000,
          "The bootstrap's samples, for a test that is not χ². 0 leaves such tests out");

  static final Operation OPERATION =
      new Operation(
          "Sets fits side by side, and tests each against a simpler one that it holds, by their"
              + " likelihood ratio.",
          List.of(
              "ccc.json dcc.json adcc.json",
              "calm/model.json crisis/model.json --format latex > table3.tex"),
          List.of(MODELS),
          List.of(NAMES, DRAWS, STARTS, Operation.SEED),
          List.of(Format.values()),
          CompareOperation::result);

  private CompareOperation() {}

  static List<Start> starts(Call call) {
    return Start.parse(call.find(STARTS).orElse(List.of()), path -> ModelFile.read(call.open(path)))
        .stream()
        .map(Registry.current()::known)
        .toList();
  }

  private static Result result(Call call) {
    List<String> files = call.texts(MODELS);
    Call.require(files.size() > 1, "give two or more models, each saved by fit");
    List<Refitted> fits =
        files.stream()
            .map(
                file ->
                    Refitted.ofSaved(ModelFile.read(call.open(file)), starts(call))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    file + " was saved without its returns; fit it again")))
            .toList();
    List<String> names = call.find(NAMES).orElseGet(() -> names(files, fits));
    Call.require(
        Set.copyOf(names).size() == fits.size() && names.size() == fits.size(),
        "--names needs a name of its own for each of the " + fits.size() + " models");
    ComparedFits compared = new ComparedFits(names, fits, call::note);
    call.tell();
    return call.watch(
        "Refitting", 0, () -> compared.result(call.get(DRAWS), call.get(Operation.SEED)));
  }

  /** The first way to name them that tells them apart. */
  private static List<String> names(List<String> files, List<Refitted> fits) {
    Stream<IntFunction<String>> ways =
        Stream.of(
            k -> fits.get(k).model().name(),
            k ->
                Source.stem(files.get(k).replaceFirst("(?<=.)/model\\.json$", ""))
                    .replaceFirst("^the models.*", ""),
            k -> fits.get(k).model().name() + " (" + (k + 1) + ")");
    return ways.map(way -> IntStream.range(0, files.size()).mapToObj(way).toList())
        .filter(names -> Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElseThrow();
  }
}
