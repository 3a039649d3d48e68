package org.vecgarch.study.internal.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.ConfigRenderOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.function.Code;
import org.vecgarch.study.internal.task.Lineage;
import org.vecgarch.study.internal.task.Rival;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * How a wanted study follows a stored one: as the same study, as a new edition that holds all of
 * it, or not at all.
 */
public final class Continuation {
  /** An edition that the wanted study holds, with the inputs that build it again. */
  private record Held(Manifest manifest, StudyInputs inputs) {}

  private final Manifest stored;
  private final StudyInputs wanted;
  private final Manifest asked;
  private final boolean isSame;
  private final List<Held> earlier;

  public Continuation(Manifest stored, StudyInputs inputs) {
    this.stored = stored;
    wanted = inputs.with(Lineage.NEW);
    asked = Manifest.of(wanted, Studies.of(wanted));
    isSame = new Differences(stored, asked).all().isEmpty();
    earlier =
        stored.editions().stream()
            .filter(edition -> !isSame || edition.edition() < stored.edition())
            .flatMap(edition -> held(edition).stream())
            .toList();
  }

  /**
   * In words, whatever keeps the wanted study from following. A growth that never finished may be
   * given up.
   */
  public List<String> obstacles() {
    Manifest base = stored.editions().get(0);
    List<Differences.Difference> all = new Differences(base, asked).all();
    if ((isSame && base.fewestReplications() <= asked.replications())
        || earlier.stream().anyMatch(held -> held.manifest.edition() == base.edition())) {
      return List.of();
    }
    List<Differences.Difference> fixed = all.stream().filter(one -> !mayGrow(one.key())).toList();
    return (fixed.isEmpty() ? all : fixed)
        .stream()
            .map(
                one ->
                    one.text()
                        + (stored.kind().growingKeys().contains(one.key())
                            ? ", and a study can only be added to"
                            : ""))
            .toList();
  }

  /** The files and the data are checked by their content, when an edition is built again. */
  private boolean mayGrow(String key) {
    return stored.kind().growingKeys().contains(key)
        || key.equals(Differences.FILES)
        || (key.startsWith(Differences.DATA) && stored.kind().growingKeys().contains("dimensions"));
  }

  private Optional<Held> held(Manifest edition) {
    if (!new Differences(edition, asked).all().stream().allMatch(one -> mayGrow(one.key()))) {
      return Optional.empty();
    }
    return inputsOf(edition).filter(this::isHeld).map(inputs -> new Held(edition, inputs));
  }

  /** Empty if the wanted study lacks some of an edition's files or data. */
  private Optional<StudyInputs> inputsOf(Manifest edition) {
    List<StudyInputs.SavedModel> files = new ArrayList<>();
    for (JsonNode file : edition.field(Differences.FILES)) {
      wanted.files().stream()
          .filter(own -> own.hash().equals(file.path("hash").asText()))
          .findFirst()
          .ifPresent(
              own -> files.add(new StudyInputs.SavedModel(file.path("path").asText(), own.json())));
    }
    int assets = edition.subject().assets().size();
    List<Panel> panels =
        wanted.panels().stream()
            .filter(panel -> assets > 0 && assets <= panel.dimension())
            .map(panel -> panel.first(assets))
            .filter(panel -> panel.hash().equals(edition.subject().hash()))
            .filter(
                panel ->
                    edition.subject().measuresBeyond(panel.measures().hashes().values()).isEmpty())
            .toList();
    JsonNode hashes = edition.field(Manifest.RIVALS);
    List<Rival> rivals =
        wanted.rivals().stream()
            .filter(rival -> hashes.path(rival.name()).asText().equals(rival.hash()))
            .toList();
    if (rivals.size() < hashes.size()
        || files.size() < edition.field(Differences.FILES).size()
        || (assets > 0 && panels.isEmpty())) {
      return Optional.empty();
    }
    Map<String, Code> functions = new HashMap<>();
    Map<String, FunctionEntry> now = wanted.settings().functions();
    for (Map.Entry<String, JsonNode> before : edition.field(Manifest.FUNCTIONS).properties()) {
      if (!now.containsKey(before.getKey())) {
        return Optional.empty();
      }
      functions.put(
          before.getValue().path("reference").asText(),
          wanted.function(now.get(before.getKey())).code());
    }
    Lineage lineage = new Lineage(edition.edition(), List.of());
    return Optional.of(
        new StudyInputs(
            edition.config().root().render(ConfigRenderOptions.concise()),
            panels,
            files,
            wanted.regressors(),
            rivals,
            wanted.holdings(),
            functions,
            lineage));
  }

  private static List<ModelEntry> entries(StudyInputs inputs) {
    return inputs.settings().entries().stream().map(ModelEntry::anywhere).toList();
  }

  private boolean isHeld(StudyInputs edition) {
    List<Stage> before = Studies.of(edition).stages();
    List<Stage> now = Studies.of(wanted).stages();
    return entries(wanted).containsAll(entries(edition))
        && wanted.settings().backtest().rules().containsAll(edition.settings().backtest().rules())
        && IntStream.range(0, before.size())
            .allMatch(
                k -> Set.copyOf(now.get(k).units().get()).containsAll(before.get(k).units().get()));
  }

  /** {@code done} tells what the journal has of a stage. */
  public StudyInputs inputs(Function<Manifest.Planned, BitSet> done) {
    List<Lineage.Ancestor> latestFirst = new ArrayList<>();
    for (Held held : earlier) {
      latestFirst.add(
          0,
          new Lineage.Ancestor(
              held.inputs,
              Studies.of(held.inputs).stages().stream()
                  .map(Manifest.Planned::of)
                  .map(done)
                  .toList()));
    }
    return wanted.with(new Lineage(edition(), latestFirst));
  }

  public int edition() {
    return stored.edition() + (isSame ? 0 : 1);
  }

  /** The wanted study's manifest, with what it keeps of the stored one. */
  public Manifest resumed(Manifest own) {
    return own.after(stored, earlier.stream().map(Held::manifest).toList());
  }
}
