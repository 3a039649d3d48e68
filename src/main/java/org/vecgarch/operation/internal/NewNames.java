package org.vecgarch.operation.internal;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.model.internal.Newcomer;
import org.vecgarch.model.internal.book.Portfolio;

/**
 * The assets that a model lacks: what it has met of them, what the data hold, and their proxies.
 */
record NewNames(Call call, Model model) {
  static final Option<String> PROXIES =
      Option.text(
          "proxies",
          "LIST",
          "For assets that the model lacks, the one of its own that each is like, such as NEW=OLD."
              + " One with prices needs none");

  private Map<String, String> proxies() {
    Map<String, String> proxies = new LinkedHashMap<>();
    for (Portfolio.Entry entry : Portfolio.entries(call.get(PROXIES))) {
      String proxy = PositionsFile.resolve(entry.text().strip(), model.assets());
      Call.require(
          !entry.asset().isEmpty() && !model.assets().contains(entry.asset()),
          "--proxies takes NEW=OLD, where the model has OLD and lacks NEW");
      if (!model.assets().contains(proxy)) {
        throw Names.unknown("proxy", proxy, model.assets());
      }
      proxies.put(entry.asset(), proxy);
    }
    return proxies;
  }

  /** The model's assets, and the others that it has met or that have a proxy. */
  List<String> known() {
    return Stream.of(
            model.assets().stream(),
            model.memory().newcomers().stream().map(NewName::name),
            proxies().keySet().stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** Those of some names of which anything is known. */
  List<NewName> of(List<String> names) {
    List<String> wanted =
        names.stream().filter(name -> !model.assets().contains(name)).distinct().toList();
    return wanted.isEmpty() ? List.of() : merged(wanted, read(wanted));
  }

  /** Every one, with all others that the data hold. */
  List<NewName> all() {
    Optional<Panel> data = read(List.of());
    return merged(
        Stream.concat(known().stream(), data.stream().flatMap(panel -> panel.assets().stream()))
            .filter(name -> !model.assets().contains(name))
            .distinct()
            .toList(),
        data);
  }

  /** Apart from the model's own, so that their gaps and faults cost it no row. */
  private Optional<Panel> read(List<String> names) {
    if (call.get(Operation.DATA).isEmpty()) {
      return Optional.empty();
    }
    try {
      // One of the model's own assets gives the calendar, and is always there.
      List<String> asked =
          names.isEmpty() ? names : Stream.concat(model.assets().stream(), names.stream()).toList();
      ReadOptions options =
          new ModelData(call, model)
              .spanned(new ModelData(call, model).options(false))
              .with("gaps", "keep")
              .withAnyOf(asked);
      return Optional.of(
          PanelReader.read(call.open(call.get(Operation.DATA)), options)
              .panel()
              .inUnits(model.basis().percent()));
    } catch (InputException e) {
      call.note(
          Note.warning(
              "new-names",
              "the assets that the model lacks could not be read: " + e.getMessage() + "."));
      return Optional.empty();
    }
  }

  private List<NewName> merged(List<String> names, Optional<Panel> data) {
    List<NewName> found = new ArrayList<>();
    Map<String, String> proxies = proxies();
    for (String name : names) {
      Optional<NewName> met =
          model.memory().newcomers().stream().filter(own -> own.name().equals(name)).findFirst();
      TreeMap<LocalDateTime, Double> returns = new TreeMap<>();
      met.ifPresent(own -> returns.putAll(own.returns()));
      data.filter(
              panel ->
                  panel.end(0).isPresent()
                      && panel.assets().contains(PositionsFile.resolve(name, panel.assets())))
          .ifPresent(
              panel -> {
                double[] own =
                    Gaps.ofOneDay(
                        panel
                            .select(List.of(PositionsFile.resolve(name, panel.assets())))
                            .returns()
                            .data);
                Arrays.stream(Gaps.seen(own))
                    .forEach(t -> returns.put(panel.end(t).orElseThrow(), own[t]));
              });
      while (returns.size() > Newcomer.MOST_DAYS) {
        returns.pollFirstEntry();
      }
      String proxy = proxies.getOrDefault(name, met.map(NewName::proxy).orElse(""));
      if (!returns.isEmpty() || !proxy.isEmpty()) {
        found.add(new NewName(name, proxy, returns));
      }
    }
    return found;
  }

  /** What its risk rests on. */
  static Note note(NewName known, Panel past) {
    int days =
        Gaps.seen(known.on(past.rows(Math.max(0, past.days() - Newcomer.MOST_DAYS), past.days())))
            .length;
    return Note.notice(
        "new-name",
        "%s is not in the model. Its risk rests on %s return(s) of its own, and on %s."
            .formatted(
                known.name(),
                days,
                known.proxy().isEmpty()
                    ? "that of a typical asset"
                    : "its proxy " + known.proxy()));
  }
}
