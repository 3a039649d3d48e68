package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.model.internal.risk.ParetoTail;

/** A study's configuration, checked. {@code reference.conf} explains each key. */
public record Settings(
    StudyKind kind,
    String dataPath,
    ReadOptions read,
    String regressorsPath,
    RegressorFile.Timing regressorTiming,
    List<Integer> dimensions,
    List<ModelEntry> entries,
    List<FunctionEntry> losses,
    Workers workers,
    List<String> starts,
    List<VecSettings.Scheme> schemes,
    FitOptions fit,
    int portfolios,
    int pairedAssets,
    boolean standardErrors,
    List<String> omit,
    double batchSeconds,
    Windows backtest,
    Replications monteCarlo,
    Resampling bootstrap) {

  static final int MOST_DAYS = 1_000_000;
  private static final int MOST_STEPS = 250;
  private static final int MOST_PATHS = 80_000;
  private static final int MOST_RESAMPLES = 10_000;
  static final int MOST_PORTFOLIOS = 1_000_000;

  /** What runs users' functions, and how long one call may take. */
  public record Workers(String python, String rscript, double seconds) {}

  /** The keys under {@code backtest}. */
  public record Windows(
      int window,
      int refit,
      int scoredDays,
      Optional<Baskets> baskets,
      List<RivalEntry> rivals,
      boolean expanding,
      int leastHistory,
      double level,
      double confidence,
      int resamples,
      Risks risks,
      String positions,
      List<RuleEntry> rules,
      double riskAversion) {}

  /**
   * Those that say what risk is forecast.
   *
   * @param levels with the main level among them
   * @param methods the first is the main one
   */
  public record Risks(
      List<Integer> horizons,
      List<Double> levels,
      List<ForecastOptions.Method> methods,
      String weights,
      int paths,
      double cost) {

    /**
     * What covariances alone give: one day, and historical tails if they cover enough earlier days.
     */
    public Risks ofCovariances(boolean hasHistory) {
      return new Risks(
          List.of(1),
          levels,
          hasHistory ? methods : List.of(ForecastOptions.Method.MODEL),
          weights,
          paths,
          cost);
    }
  }

  /** The keys under {@code bootstrap}. */
  public record Resampling(
      int replications, double confidence, Optional<String> against, boolean connectedness) {}

  public static Settings of(Config config) {
    Keys keys = new Keys(config);
    StudyKind kind = keys.choice("study", StudyKind.class);
    List<Integer> dimensions = keys.wholes("dimensions", 1, PanelReader.MOST_ASSETS);
    FitOptions fit =
        ModelEntry.choices(
            keys,
            new FitOptions(
                Specification.STANDARD,
                keys.anyWhole("seed"),
                Start.DEFAULT,
                vec(config),
                Regressors.NONE));
    List<ModelEntry> entries = ModelEntry.list(keys, fit);
    ModelEntry.requireRead(keys, fit, entries);
    keys.at(
        "starts",
        () ->
            keys.names("starts").stream()
                .filter(start -> !Start.isFile(start))
                .map(Start::of)
                .map(Registry.current()::known)
                .toList());
    return new Settings(
        kind,
        keys.text("data.path"),
        read(keys, dimensions),
        keys.text("regressors"),
        new RegressorFile.Timing(
            keys.choice("regressor-aggregation", RegressorFile.Aggregation.class),
            keys.whole("regressor-lag", 0, RegressorFile.MOST_LAG)),
        dimensions,
        entries,
        FunctionEntry.losses(keys),
        new Workers(
            keys.text("python"),
            keys.text("rscript"),
            keys.number("function-seconds", "above 0", value -> value > 0)),
        keys.names("starts"),
        keys.at(
            "schemes",
            () ->
                keys.names("schemes").stream()
                    .map(name -> Names.choose("scheme", name, VecSettings.Scheme.class))
                    .toList()),
        fit,
        keys.whole("portfolios", 0, MOST_PORTFOLIOS),
        keys.whole("paired-assets", 0, PanelReader.MOST_ASSETS),
        keys.flag("standard-errors"),
        omit(keys, kind),
        keys.number("batch-seconds", "from 0", value -> value >= 0),
        windows(keys, kind, entries),
        Replications.of(keys, kind, fit, entries),
        resampling(keys, entries));
  }

  /** With the covariances among them, if their own key leaves them out. */
  private static List<String> omit(Keys keys, StudyKind kind) {
    List<String> names = keys.texts("omit");
    if (!kind.optionalTables().containsAll(names)) {
      throw keys.invalid("omit", "a list of some of " + Names.list(kind.optionalTables()));
    }
    boolean inSample = keys.flag("covariances");
    boolean forecast = keys.flag("backtest.covariances");
    return (kind == StudyKind.BACKTEST ? forecast : inSample)
        ? names
        : Stream.concat(names.stream(), Stream.of("covariances")).toList();
  }

  private static ReadOptions read(Keys keys, List<Integer> dimensions) {
    ReadOptions options = ReadOptions.standard();
    for (ReadOption<?> option : ReadOption.all()) {
      String key = option.key();
      ReadOptions before = options;
      options = keys.at("data." + key, () -> before.with(key, keys.text("data." + key)));
    }
    int limit = keys.whole("data.first", 0, PanelReader.MOST_ASSETS);
    // Assets that no dimension reaches must not cost the others their dates.
    int first =
        IntStream.of(
                keys.texts("data.assets").isEmpty() ? limit : 0,
                dimensions.isEmpty() ? 0 : Collections.max(dimensions))
            .filter(count -> count > 0)
            .min()
            .orElse(0);
    return options.withAssets(keys.texts("data.assets")).withFirst(first);
  }

  /** The keys under {@code vec}. */
  public static VecSettings vec(Config config) {
    Keys keys = new Keys(config);
    ToDoubleFunction<String> epsilon =
        name ->
            keys.number(
                "vec.epsilon." + name, "from 0 to below 1", value -> value >= 0 && value < 1);
    return new VecSettings(
        VecSettings.Scheme.PATH,
        keys.at(
            "vec.scale",
            () -> Names.choose("scale", keys.text("vec.scale"), VecSettings.Scale.class)),
        keys.numbers(
            "vec.weights",
            "six positive numbers",
            weights -> weights.size() == 6 && weights.stream().allMatch(weight -> weight > 0)),
        new VecSettings.Margins(
            epsilon.applyAsDouble("stationarity"),
            epsilon.applyAsDouble("a"),
            epsilon.applyAsDouble("b"),
            epsilon.applyAsDouble("computability"),
            epsilon.applyAsDouble("c")),
        keys.number("vec.bound", "above 0", value -> value > 0),
        keys.number("vec.tolerance", "above 0", value -> value > 0),
        keys.whole("vec.max-steps", 1, 1_000_000),
        keys.whole("vec.score-lags", 0, MOST_DAYS));
  }

  private static Windows windows(Keys keys, StudyKind kind, List<ModelEntry> entries) {
    int refit = keys.whole("backtest.refit", 1, MOST_DAYS);
    return new Windows(
        keys.whole("backtest.window", Panel.FEWEST_DAYS, MOST_DAYS),
        refit,
        keys.whole("backtest.scored-days", 0, refit),
        Baskets.of(keys, kind),
        RivalEntry.list(keys, kind, entries),
        keys.flag("backtest.expanding"),
        keys.whole("backtest.least-history", Fittable.FEWEST_OWN, MOST_DAYS),
        keys.number("backtest.level", "between 0.5 and 1", value -> value > 0.5 && value < 1),
        keys.number("backtest.confidence", "between 0 and 1", value -> value > 0 && value < 1),
        keys.whole("backtest.resamples", 100, 1_000_000),
        risks(keys),
        kind == StudyKind.BACKTEST ? keys.text("backtest.positions") : "",
        RuleEntry.list(keys, kind),
        keys.number("backtest.risk-aversion", "above 0", value -> value > 0));
  }

  /**
   * A window too short for historical simulation leaves the main tables to the model's own tails,
   * if those are asked for too.
   */
  private static List<ForecastOptions.Method> methods(Keys keys) {
    int window = keys.config().getInt("backtest.window");
    List<ForecastOptions.Method> methods =
        keys.at(
            "backtest.risk",
            () ->
                keys.names("backtest.risk").stream()
                    .map(name -> Names.choose("risk", name, ForecastOptions.Method.class))
                    .toList());
    return (window >= ForecastOptions.HISTORY ? methods.stream() : methods.stream().sorted())
        .map(method -> method.on(window))
        .filter(
            method ->
                method == ForecastOptions.Method.MODEL
                    || window >= ParetoTail.FEWEST
                    || methods.size() == 1)
        .distinct()
        .toList();
  }

  private static Risks risks(Keys keys) {
    List<Double> levels =
        keys.numbers(
            "backtest.levels",
            "a list of numbers between 0.5 and 1",
            values -> values.stream().allMatch(value -> value > 0.5 && value < 1));
    return new Risks(
        Stream.concat(Stream.of(1), keys.wholes("backtest.horizons", 1, MOST_STEPS).stream())
            .distinct()
            .toList(),
        Stream.concat(Stream.of(keys.config().getDouble("backtest.level")), levels.stream())
            .distinct()
            .toList(),
        methods(keys),
        keys.text("backtest.weights"),
        keys.whole("backtest.paths", ForecastOptions.FEWEST_PATHS, MOST_PATHS),
        keys.number("backtest.cost", "from 0 to 0.1", value -> value >= 0 && value <= 0.1));
  }

  private static Resampling resampling(Keys keys, List<ModelEntry> entries) {
    Optional<String> against =
        Optional.of(keys.text("bootstrap.against")).filter(name -> !name.isEmpty());
    List<String> known =
        Stream.concat(entries.stream().map(ModelEntry::name), Models.names().stream())
            .distinct()
            .toList();
    if (!against.map(known::contains).orElse(true)) {
      throw keys.invalid("bootstrap.against", "one of " + Names.list(known));
    }
    if (against.isPresent()
        && entries.stream().allMatch(entry -> entry.name().equals(against.get()))) {
      throw keys.invalid("bootstrap.against", "another model than the one that is tested");
    }
    return new Resampling(
        keys.whole("bootstrap.replications", 1, MOST_RESAMPLES),
        keys.number("bootstrap.confidence", "between 0 and 1", value -> value > 0 && value < 1),
        against,
        keys.flag("bootstrap.connectedness"));
  }

  /** How many of the first assets have their pairs in the tables. */
  public int paired(int dimension) {
    return pairedAssets == 0 ? Pair.leading(dimension) : Math.min(dimension, pairedAssets);
  }

  public boolean needsData() {
    return kind != StudyKind.MONTE_CARLO || monteCarlo.needsData();
  }

  /** The names of the models, as the tables give them. */
  public List<String> models() {
    return entries.stream().map(ModelEntry::name).toList();
  }

  /** The models, and then a backtest's rivals. */
  public List<String> contestants() {
    return Stream.concat(models().stream(), backtest.rivals().stream().map(RivalEntry::name))
        .toList();
  }

  /**
   * Whether a contestant gives each day's covariance and no more, as a rival or a function does.
   */
  public boolean isGiven(String contestant) {
    return entries.stream()
        .noneMatch(entry -> entry.name().equals(contestant) && entry.function().isEmpty());
  }

  /** Some contestants, without any {@link #isGiven given} one that is not among the forecasters. */
  public List<String> forecasting(List<String> contestants, Stream<String> forecasters) {
    Set<String> present = forecasters.collect(Collectors.toSet());
    return contestants.stream().filter(name -> present.contains(name) || !isGiven(name)).toList();
  }

  /** Every function, by its part and its name, such as "the model mine". */
  public Map<String, FunctionEntry> functions() {
    Map<String, FunctionEntry> all = new LinkedHashMap<>();
    entries.forEach(
        entry -> entry.function().ifPresent(own -> all.put("the model " + own.name(), own)));
    monteCarlo
        .truths()
        .forEach(
            truth -> truth.function().ifPresent(own -> all.put("the truth " + own.name(), own)));
    losses.forEach(own -> all.put("the loss " + own.name(), own));
    return all;
  }

  /** Every entry that is fitted: the models, and a rival or a truth that is not among them. */
  public List<ModelEntry> fitted() {
    return Stream.of(
            models().stream(),
            bootstrap.against().filter(name -> kind == StudyKind.BOOTSTRAP).stream(),
            Stream.of(monteCarlo.residuals(), monteCarlo.against())
                .flatMap(Optional::stream)
                .filter(name -> kind == StudyKind.MONTE_CARLO),
            truths().map(ModelEntry::name))
        .flatMap(names -> names)
        .map(this::entry)
        .toList();
  }

  private Stream<ModelEntry> truths() {
    return monteCarlo.truths().stream().flatMap(truth -> truth.fitted().stream()).distinct();
  }

  /** The entry of that name, or else that family with the study's own choices. */
  public ModelEntry entry(String name) {
    return entries.stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .or(() -> truths().filter(entry -> entry.name().equals(name)).findFirst())
        .orElseGet(() -> ModelEntry.plain(name, fit));
  }
}
