package org.vecgarch.cli.internal;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.report.FitFolder;
import org.vecgarch.report.internal.fit.FitJson;
import org.vecgarch.report.internal.fit.FitSummary;
import org.vecgarch.report.internal.fit.FitText;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.config.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    sortOptions = false,
    description =
        "Fits one model to a file, without Spark: estimates, tests, and with --out its plots and"
            + " paths.",
    footer = {
      "",
      "Example:",
      "  vecgarch fit prices.csv --model dcc --out results/dcc",
      "  vecgarch fit prices.csv --model bekk --assets A,B --standard-errors"
    })
public final class FitCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV, xlsx or Parquet file, or a folder of one file per ticker.")
  private String file;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      completionCandidates = ModelNames.class,
      description = "${COMPLETION-CANDIDATES} (default: vec).")
  private String model = "vec";

  /** The default model is not begun if it would take longer than this. */
  private static final double PATIENCE_SECONDS = 3600;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Writes report.html with the plots, model.json, the estimates as CSV and LaTeX, and CSV"
              + " files of volatilities, correlations, covariances, hedge ratios, weights and"
              + " residuals.")
  private Optional<Path> out = Optional.empty();

  @Mixin private PathOptions paths;
  @Mixin private AssetOptions assetOptions;

  @Option(
      names = "--starts",
      paramLabel = "LIST|auto|all",
      description =
          "For vec and the full BEKKs. auto, the default, nearly always finds the best optimum;"
              + " interior is one start. Or list random-K or MODEL.json, and for vec ogarch,"
              + " gogarch, ica, dcc, ewma, mu-X, ewma-mu-X and the like.")
  private String starts = Start.DEFAULT.name();

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "For vec: path (default), paper or paper-no-bfgs.")
  private Optional<String> scheme = Optional.empty();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Spreads a large fit over N cores, with the same digits (default: 1).")
  private int threads = 1;

  @Spec private CommandSpec command;

  @Mixin private RegressorOption regressors;

  @Option(
      names = "--standard-errors",
      description = "Adds standard errors, t-statistics and p-values; --out does too.")
  private boolean standardErrors;

  @Option(
      names = "--diagnostics",
      description = "Adds impulse responses, and in JSON the standardised residuals.")
  private boolean diagnostics;

  @Option(names = "--save", paramLabel = "MODEL.json", description = "Writes the model to a file.")
  private Optional<Path> save = Optional.empty();

  @Option(
      names = "--json",
      description =
          "Prints one JSON object, with the tests of spillover, asymmetry,"
              + " constant correlation and the residuals.")
  private boolean json;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For FastICA and random starts (default: 1).")
  private long seed = 1;

  @Option(
      names = "--set",
      paramLabel = "vec.KEY=VALUE",
      description = "Sets a constant of the VEC estimator, as in a study.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private FileOptions fileOptions;

  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Models.names().iterator();
    }
  }

  public FitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (out.isEmpty() && paths.isGiven()) {
      throw new InputException(
          "--pairs and --long-only shape the files of --out DIR; give that too");
    }
    Analysis analysis;
    try {
      analysis = fit();
    } catch (ArithmeticException e) {
      return console.fail(Exit.TROUBLED_FITS, e.getMessage());
    }
    FitSummary summary = summary(analysis, standardErrors || out.isPresent());
    console.out().print(json ? Json.print(FitJson.of(summary)) : FitText.of(summary));
    warn(analysis);
    write(analysis);
    return analysis.fit().converged() ? Exit.DONE : Exit.TROUBLED_FITS;
  }

  public FitSummary summary(Analysis analysis, boolean withErrors) {
    return new FitSummary(analysis, withErrors, diagnostics);
  }

  public void warn(Analysis analysis) {
    if (!analysis.message().isEmpty()) {
      console.note("Warning: " + analysis.message() + ".");
    }
  }

  /** The files that were asked for. */
  public void write(Analysis analysis) {
    save.ifPresent(path -> ModelFile.write(analysis.fit().model(), path));
    out.ifPresent(
        folder -> {
          FitFolder.write(analysis, paths.history(analysis), paths.isLongOnly(), folder)
              .forEach(console::note);
          console.accept("Report: " + folder.resolve("report.html"));
        });
  }

  public PathOptions paths() {
    return paths;
  }

  /** The data with its regressors. */
  public PanelReader.Reading data() {
    PanelReader.Reading reading = read();
    List<String> notes = new ArrayList<>(reading.notes());
    Panel panel =
        regressors
            .read(console, notes::add)
            .map(found -> found.joinTo(reading.panel()))
            .orElse(reading.panel());
    paths.requireFor(panel);
    return new PanelReader.Reading(panel, notes);
  }

  /**
   * Reads the data, and fits the model.
   *
   * @throws ArithmeticException if every search breaks down
   */
  public Analysis fit() {
    FitOptions options = options();
    List<Start> wanted =
        Start.parse(Names.split(starts), path -> ModelFile.read(console.open(path)));
    wanted.forEach(Assembly.of(model, options)::requireStart);
    List<Start> used = Models.estimator(model).starts(wanted);
    save.ifPresent(ModelFile::requireRoom);
    out.ifPresent(FitFolder::requireRoom);
    PanelReader.Reading reading = data();
    Panel panel = reading.panel();
    used.forEach(start -> Models.requireFittable(model, panel, options.withStart(start)));
    reading.notes().forEach(console::note);
    Models.estimator(model).warning(panel.dimension(), panel.days()).ifPresent(console::note);
    if (used.size() == 1) {
      Models.estimator(model)
          .advice(panel.dimension(), used.get(0).name())
          .ifPresent(console::note);
    }
    int rounds = 1 + (used.size() - 1) / Runtime.getRuntime().availableProcessors();
    try (Waiting waiting =
        new Waiting(
            console,
            "Fitting",
            rounds
                * Models.seconds(
                    model,
                    panel.dimension(),
                    panel.days(),
                    panel.regressors().names().size(),
                    options.withStart(used.get(0))))) {
      Analysis analysis =
          Progress.watch(waiting::hear, () -> Analysis.of(model, panel, options, used, threads));
      console.accept(
          "Fitted in %s s (kernel: %s)."
              .formatted(Numbers.fixed(waiting.seconds(), 2), Kernels.best().name()));
      return analysis;
    } catch (ArithmeticException e) {
      throw new ArithmeticException("the fit failed: " + e.getMessage());
    }
  }

  public FitOptions options() {
    VecSettings vec = VecSettings.standard();
    VecSettings.Scheme chosen =
        Names.choose("scheme", scheme.orElse("path"), VecSettings.Scheme.class);
    scheme.ifPresent(
        any ->
            Assembly.of(model, FitOptions.standard()).require("'scheme'", Estimator::hasSchemes));
    if (!overrides.isEmpty()) {
      Config config = ConfigFiles.defaults();
      for (String assignment : overrides) {
        config = ConfigFiles.override(config, assignment);
        if (!assignment.strip().startsWith("vec")) {
          throw new InputException(
              "fit takes only the keys under 'vec' in --set, not '" + assignment + "'");
        }
      }
      vec = Settings.vec(config);
      IdleKeys.requireNone(config, model, chosen);
    }
    return new FitOptions(
        ModelOptions.given(command), seed, Start.DEFAULT, vec.withScheme(chosen), Regressors.NONE);
  }

  private PanelReader.Reading read() {
    FitOptions options = options();
    ReadOptions plain = fileOptions.toReadOptions();
    boolean measures = Models.estimator(model).options().contains(Specification.MEASURE);
    PanelReader.Reading reading =
        assetOptions.read(
            console,
            file,
            measures
                ? plain.withMeasure(options.get(Specification.MEASURE), console::open)
                : plain);
    PanelReader.Reading usable = withoutNewcomers(reading);
    requireFeasible(usable.panel(), options);
    usable.requireFittable(file, Models.estimator(model).fewestDays(usable.panel().dimension()));
    return usable;
  }

  /**
   * Whoever named no model gets the call that works, where the default cannot take so many assets.
   */
  private void requireFeasible(Panel panel, FitOptions options) {
    Estimator.Cost cost = Models.estimator(model).cost(panel.dimension(), panel.days(), options);
    boolean hasRoom = cost.bytes() < 0.9 * (double) Runtime.getRuntime().maxMemory();
    if (!command.commandLine().getParseResult().hasMatchedOption("model")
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
  private static PanelReader.Reading withoutNewcomers(PanelReader.Reading reading) {
    Panel panel = reading.panel();
    List<String> kept = Fittable.of(panel).withHistory(Fittable.FEWEST_OWN);
    if (kept.isEmpty() || kept.size() == panel.dimension()) {
      return reading;
    }
    String note =
        "Warning: left out the asset(s) with fewer than %s returns of one period: %s."
            .formatted(
                Fittable.FEWEST_OWN,
                Names.list(
                    panel.assets().stream().filter(asset -> !kept.contains(asset)).toList()));
    return new PanelReader.Reading(
        panel.select(kept), Stream.concat(reading.notes().stream(), Stream.of(note)).toList());
  }
}
