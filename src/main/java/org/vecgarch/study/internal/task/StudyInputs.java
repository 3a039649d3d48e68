package org.vecgarch.study.internal.task;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.model.Model;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.book.Holdings;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Origin;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.RuleEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.study.internal.function.Code;
import org.vecgarch.study.internal.function.UserFunction;

/**
 * Everything that a study is made from. It is read once on the driver and broadcast; executors
 * build the same study from it.
 *
 * @param configuration the resolved configuration, as JSON
 * @param panels the data; empty for a Monte Carlo study whose truths are saved or written out
 * @param files the saved models that the configuration names
 * @param holdings a backtest's positions, if it has any
 * @param functions the users' own, by their references
 * @param regressors the panel's, or with a saved truth the rows of their file
 */
public record StudyInputs(
    String configuration,
    List<Panel> panels,
    List<SavedModel> files,
    Regressors regressors,
    List<Rival> rivals,
    List<Holdings> holdings,
    Map<String, Code> functions,
    Lineage lineage)
    implements Serializable {

  public StudyInputs(
      String configuration, List<Panel> panels, List<SavedModel> files, Regressors regressors) {
    this(configuration, panels, files, regressors, List.of(), List.of(), Map.of(), Lineage.NEW);
  }

  /** The text of a model file, under the path that the configuration gives it. */
  public record SavedModel(String path, String json) implements Serializable {
    public String hash() {
      return Digest.of(json.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Reads the data and the saved models, telling the user what was read. */
  public static StudyInputs load(
      Config config, Function<String, Source> open, Consumer<Note> notes) {
    Settings settings = Settings.of(config);
    IdleKeys.warnings(config).forEach(notes);
    List<SavedModel> files =
        Stream.concat(
                settings.monteCarlo().files().stream(),
                settings.starts().stream().filter(Start::isFile))
            .map(
                path ->
                    new SavedModel(
                        path, ModelFile.toJson(ModelFile.read(open.apply(path)).withoutHistory())))
            .toList();
    String configuration = config.root().render(ConfigRenderOptions.concise());
    Optional<RegressorFile> regressors =
        Optional.of(settings.regressorsPath())
            .filter(path -> !path.isEmpty())
            .map(path -> RegressorFile.read(open.apply(path), settings.regressorTiming(), notes));
    Map<String, Code> functions = new HashMap<>();
    settings
        .functions()
        .values()
        .forEach(
            entry ->
                functions.computeIfAbsent(
                    entry.reference(),
                    any -> Code.load(entry, open.apply(entry.file()), settings.workers())));
    if (!settings.needsData()) {
      return new StudyInputs(
          configuration,
          List.of(),
          files,
          regressors.map(RegressorFile::inOrder).orElse(Regressors.NONE),
          List.of(),
          List.of(),
          functions,
          Lineage.NEW);
    }
    if (settings.dataPath().isEmpty()) {
      throw new InputException("the study has no data: set data.path, or use --data FILE");
    }
    PanelReader.Reading reading =
        PanelReader.read(open.apply(settings.dataPath()), measured(settings, open));
    // Each window of a backtest chooses its own assets among those with gaps.
    if (settings.kind() != StudyKind.BACKTEST || !reading.panel().hasGaps()) {
      reading.requireFittable(
          settings.dataPath(),
          settings.fitted().stream()
              .mapToInt(entry -> entry.estimator().fewestDays(reading.panel().dimension()))
              .min()
              .orElseThrow());
    }
    reading.log().forEach(notes);
    int assets = reading.panel().dimension();
    if (!settings.dimensions().isEmpty() && settings.dimensions().get(0) > assets) {
      throw new InputException(
          "'dimensions' asks for %s assets, and %s has %s"
              .formatted(settings.dimensions().get(0), settings.dataPath(), assets));
    }
    if (settings.dimensions().stream().anyMatch(dimension -> dimension > assets)) {
      notes.accept(
          Note.notice(
              "dimensions",
              "The data has %s assets, so 'dimensions' stops there.".formatted(assets)));
    }
    Panel panel = regressors.map(file -> file.joinTo(reading.panel())).orElse(reading.panel());
    List<Rival> rivals =
        settings.backtest().rivals().stream()
            .map(entry -> Rival.read(entry, open.apply(entry.file()), panel, notes))
            .toList();
    return new StudyInputs(
        configuration,
        List.of(panel),
        files,
        panel.regressors(),
        rivals,
        holdings(settings.backtest().positions(), panel, settings.read(), open, notes),
        functions,
        Lineage.NEW);
  }

  /** None if the path is empty. */
  public static List<Holdings> holdings(
      String path,
      Panel panel,
      ReadOptions read,
      Function<String, Source> open,
      Consumer<Note> notes) {
    if (path.isEmpty()) {
      return List.of();
    }
    if (panel.quantity() != Quantity.RETURNS) {
      throw new InputException(
          "positions need prices or returns, and the data are " + panel.quantity().noun());
    }
    NavigableMap<LocalDateTime, double[]> amounts = new TreeMap<>();
    PositionsFile.read(
            open.apply(path), new PositionsFile.Query(panel.assets(), "", true, read), notes)
        .forEach((date, book) -> amounts.put(date, PositionsFile.amounts(book, panel.assets())));
    return List.of(Holdings.of(amounts, panel));
  }

  private static ReadOptions measured(Settings settings, Function<String, Source> open) {
    ReadOptions options = settings.read();
    for (ModelEntry entry : settings.fitted()) {
      if (entry.estimator().options().contains(Specification.MEASURE)) {
        options = options.withMeasure(entry.measure(), open);
      }
    }
    return options;
  }

  public Settings settings() {
    return Settings.of(ConfigFactory.parseString(configuration));
  }

  /** Without data, the first saved truth tells what is modelled. */
  private Optional<Model.Basis> basis() {
    return settings().monteCarlo().files().stream().findFirst().map(path -> model(path).basis());
  }

  public Frequency frequency() {
    return panels.isEmpty()
        ? basis().map(Model.Basis::frequency).orElse(Frequency.UNKNOWN)
        : panel().frequency();
  }

  public Quantity quantity() {
    return panels.isEmpty()
        ? basis().map(Model.Basis::quantity).orElse(Quantity.RETURNS)
        : panel().quantity();
  }

  /** The plug-ins of every model that the study fits or draws from, and of its rules. */
  public List<Origin> plugins() {
    Stream<Assembly> saved = files.stream().map(file -> model(file.path)).map(Assembly::of);
    Stream<Part> ofModels =
        Stream.concat(
                Stream.concat(
                        settings().fitted().stream(),
                        settings().monteCarlo().truths().stream()
                            .flatMap(truth -> truth.model().stream()))
                    .map(entry -> entry.assembly()),
                saved)
            .flatMap(assembly -> assembly.parts().stream())
            .filter(part -> !part.id().equals(FunctionEntry.KEY));
    return Origin.of(
        Stream.concat(ofModels, settings().backtest().rules().stream().map(RuleEntry::rule)));
  }

  public UserFunction function(FunctionEntry entry) {
    return new UserFunction(entry, functions.get(entry.reference()));
  }

  public Panel panel() {
    return panels.get(0);
  }

  /** The configured dimensions, as far as the data reaches. */
  public List<Integer> dimensions(Settings settings) {
    int assets = panel().dimension();
    return settings.dimensions().isEmpty()
        ? List.of(assets)
        : settings.dimensions().stream()
            .map(dimension -> Math.min(dimension, assets))
            .distinct()
            .toList();
  }

  public Model model(String path) {
    return ModelFile.fromJson(
        files.stream().filter(file -> file.path.equals(path)).findFirst().orElseThrow().json, path);
  }

  public StudyInputs with(Lineage stored) {
    return new StudyInputs(
        configuration, panels, files, regressors, rivals, holdings, functions, stored);
  }
}
