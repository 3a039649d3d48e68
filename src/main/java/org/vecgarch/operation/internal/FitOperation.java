package org.vecgarch.operation.internal;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.WarmUp;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.config.Settings;

/** Fits one model. */
final class FitOperation {
  /** The default model is not begun if it would take longer than this. */
  private static final double PATIENCE_SECONDS = 3600;

  private static final double LONG_SECONDS = 2;

  private static final Option<Path> OUT =
      new Option<>(
          "out",
          "DIR",
          "",
          "Writes report.html with the plots, model.json, the estimates and tests as CSV and LaTeX,"
              + " and each path as CSV",
          Path::of);
  private static final Option<Path> SAVE =
      new Option<>("save", "FILE", "", "Writes the model to a file", Path::of);
  private static final Option<List<String>> STARTS =
      new Option<>(
          "starts",
          "LIST",
          "",
          "For vec and the full BEKKs. auto, the default, nearly always finds the best optimum."
              + " interior is one start, and all the widest search. A list may also hold random-K"
              + " or MODEL.json, and for vec ogarch, gogarch, ica, dcc, ewma, mu-X, ewma-mu-X and"
              + " the like",
          Names::split);
  private static final Option<VecSettings.Scheme> SCHEME =
      Option.choice("scheme", VecSettings.Scheme.PATH, "For vec: the variant of its optimiser");
  private static final Option<String> SET =
      Option.text("set", "vec.KEY=VALUE", "Sets a constant of the VEC estimator, as in a study");
  private static final Option<Integer> THREADS =
      Option.whole(
          "threads", 0, 0, 256, "How many cores the fit may use, with the same digits. 0 is all");
  private static final Option<Boolean> ERRORS =
      Option.flag(
          "standard-errors",
          "Adds standard errors, t-statistics and p-values. --out and the packages have them"
              + " anyway");
  private static final Option<Boolean> DIAGNOSTICS =
      Option.flag("diagnostics", "Adds impulse responses, and in JSON the standardised residuals");

  private final Call call;
  private final String model;
  private final Estimator family;

  private FitOperation(Call call) {
    this.call = call;
    model = call.get(model());
    family = Models.estimator(model);
  }

  /** Plug-ins add to the choices. */
  static Option<String> model(String standard) {
    return new Option<>(
        "model", String.join("|", Models.names()), standard, "The model", text -> text);
  }

  private static Option<String> model() {
    return model(Models.STANDARD);
  }

  /** The options of a model's parts that were given. */
  static Specification parts(Call call) {
    Specification parts = Specification.STANDARD;
    for (Option<?> option : Registry.current().options().stream().filter(call::has).toList()) {
      parts = Registry.current().set(parts, option.key(), call.text(option).orElseThrow());
    }
    return parts;
  }

  /** With the measure, for a family that takes one. */
  static ReadOptions reading(Call call, Estimator family, Specification parts) {
    ReadOptions options = new Data(call).options();
    return family.options().contains(Specification.MEASURE)
        ? options.withMeasure(parts.get(Specification.MEASURE), call::open)
        : options;
  }

  static Operation operation() {
    List<Option<?>> options =
        Operation.all(
            List.of(model()),
            Registry.current().options(),
            List.of(
                OUT, SAVE, ModelOperations.PAIRS, ModelOperations.LONG_ONLY, ERRORS, DIAGNOSTICS),
            List.of(STARTS, SCHEME, SET, THREADS, Operation.SEED),
            Data.REGRESSION,
            Data.OPTIONS);
    for (Option<?> option : Registry.current().options()) {
      if (List.of("json", "format", "jars", "help", "version", "data").contains(option.key())
          || options.stream().filter(other -> other.key().equals(option.key())).count() > 1) {
        throw Registry.current().taken(option);
      }
    }
    return new Operation(
        "Fits one model, without Spark: its estimates, its tests and its paths.",
        List.of(
            "prices.csv --model dcc --out results/dcc",
            "prices.csv --model bekk --assets A,B --standard-errors"),
        List.of(Operation.DATA),
        options,
        List.of(Format.TEXT, Format.JSON, Format.LATEX, Format.HTML),
        call -> new FitOperation(call).result());
  }

  private Result result() {
    FitOptions options = options();
    // The compiler's time pays only for a family that is slow on a common panel.
    if (family.cost(8, 1000, options).seconds() > LONG_SECONDS) {
      WarmUp.start();
    }
    call.find(SAVE).ifPresent(ModelFile::requireRoom);
    call.find(OUT).ifPresent(FitResult.FOLDER::requireRoom);
    Analysis analysis =
        call.earlier().isEmpty()
            ? search(options)
            : FitTicket.read(call.earlier(), data(options), options);
    if (!analysis.message().isEmpty()) {
      call.note(
          Note.warning(
              analysis.fit().converged() ? "fit" : "not-converged", analysis.message() + "."));
    }
    FitResult fit =
        new FitResult(
            ModelOperations.paths(call, analysis, analysis.panel()),
            call.get(ERRORS) || call.has(OUT),
            call.get(DIAGNOSTICS));
    Result result = fit.result().remember(() -> FitTicket.of(analysis));
    call.find(SAVE).ifPresent(path -> result.then(() -> ModelFile.write(analysis.model(), path)));
    call.find(OUT).ifPresent(folder -> result.then(() -> write(fit, result, folder)));
    return result;
  }

  private void write(FitResult fit, Result result, Path folder) {
    FitResult.FOLDER.write(folder, result);
    fit.omissions().forEach(text -> call.console().note(Note.notice("left-out", text)));
    call.console().accept("Report: " + folder.resolve("report.html"));
  }

  private Analysis search(FitOptions options) {
    List<Start> wanted =
        Start.parse(call.find(STARTS).orElse(List.of()), path -> ModelFile.read(call.open(path)));
    wanted.forEach(Assembly.of(model, options)::requireStart);
    List<Start> used = family.starts(wanted);
    Panel panel = data(options);
    used.forEach(start -> Models.requireFittable(model, panel, options.withStart(start)));
    family
        .warning(panel.dimension(), panel.days())
        .ifPresent(text -> call.note(Note.warning("few-rows", text)));
    if (used.size() == 1) {
      family
          .advice(panel.dimension(), used.get(0).name())
          .ifPresent(text -> call.note(Note.notice("one-start", text)));
    }
    call.tell();
    int threads = call.get(THREADS) == 0 ? Math.min(256, Workers.cores()) : call.get(THREADS);
    int rounds = 1 + (used.size() - 1) / threads;
    double seconds =
        rounds
            * Models.seconds(
                model,
                panel.dimension(),
                panel.days(),
                panel.regressors().names().size(),
                options.withStart(used.get(0)));
    long began = System.nanoTime();
    try {
      Analysis analysis =
          call.watch("Fitting", seconds, () -> Analysis.of(model, panel, options, used, threads));
      call.console()
          .accept(
              "Fitted in %s s (kernel: %s)."
                  .formatted(
                      Numbers.fixed((System.nanoTime() - began) / 1e9, 2), Kernels.best().name()));
      return analysis;
    } catch (ArithmeticException e) {
      throw new ArithmeticException("the fit failed: " + e.getMessage());
    }
  }

  private FitOptions options() {
    if (call.has(SCHEME)) {
      Assembly.of(model, FitOptions.standard()).require("'scheme'", Estimator::hasSchemes);
    }
    VecSettings vec = VecSettings.standard();
    if (call.has(SET)) {
      Config config = ConfigFiles.defaults();
      for (String assignment : call.texts(SET)) {
        config = ConfigFiles.override(config, assignment);
        Call.require(
            assignment.strip().startsWith("vec"),
            "fit takes only the keys under 'vec' in --set, not '" + assignment + "'");
      }
      vec = Settings.vec(config);
      IdleKeys.requireNone(config, model, call.get(SCHEME));
    }
    return new FitOptions(
        parts(call),
        call.get(Operation.SEED),
        Start.DEFAULT,
        vec.withScheme(call.get(SCHEME)),
        Regressors.NONE);
  }

  /** With its regressors. */
  private Panel data(FitOptions options) {
    Data data = new Data(call);
    Panel read =
        withoutNewcomers(data.read(reading(call, family, options.specification())).panel());
    requireFeasible(read, options);
    new PanelReader.Reading(read, List.of())
        .requireFittable(data.file(), family.fewestDays(read.dimension()));
    Panel panel = data.regressors().map(found -> found.joinTo(read)).orElse(read);
    ModelOperations.requirePaths(call, panel);
    return panel;
  }

  /**
   * Whoever named no model gets the call that works, where the default cannot take so many assets.
   */
  private void requireFeasible(Panel panel, FitOptions options) {
    Estimator.Cost cost = family.cost(panel.dimension(), panel.days(), options);
    boolean hasRoom = cost.bytes() < 0.9 * (double) Runtime.getRuntime().maxMemory();
    if (!call.has(model())
        && panel.dimension() > 2
        && (cost.seconds() > PATIENCE_SECONDS || !hasRoom)) {
      throw new InputException(
          "%s assets are too many for %s, the default model, which would need %s of memory and about %s hours. Use --model multiscale, which takes hundreds%s"
              .formatted(
                  panel.dimension(),
                  model,
                  Models.size(cost.bytes()),
                  Numbers.significant(cost.seconds() / 3600, 1),
                  hasRoom ? "; or name --model " + model + " to wait for it" : ""));
    }
  }

  /** A listing of last week should not stop the fit of a whole book. */
  private Panel withoutNewcomers(Panel panel) {
    List<String> kept = Fittable.of(panel).withHistory(Fittable.FEWEST_OWN);
    if (kept.isEmpty() || kept.size() == panel.dimension()) {
      return panel;
    }
    List<String> young = panel.assets().stream().filter(asset -> !kept.contains(asset)).toList();
    call.note(
        Note.warning(
            "assets-left-out",
            "left out the asset(s) with fewer than %s returns of one period: %s."
                .formatted(Fittable.FEWEST_OWN, Names.list(young))));
    return panel.select(kept);
  }
}
