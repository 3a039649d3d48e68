package org.vecgarch.model.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Model;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.model.internal.ShockBounds;

/** A model's {@link Memory} in its file. Days of numbers go as bytes, which take half the room. */
final class StoredMemory {
  private static final String BOUNDS = "largest_shocks";
  private static final String HISTORY = "history";
  private static final String NEWCOMERS = "other_assets";

  private StoredMemory() {}

  static void write(Model model, ObjectNode root) {
    model.memory().bounds().ifPresent(bounds -> root.set(BOUNDS, Json.of(bounds.sizes())));
    if (!model.memory().converged()) {
      root.put("converged", false);
    }
    for (NewName known : model.memory().newcomers()) {
      ObjectNode returns =
          root.withObjectProperty(NEWCOMERS)
              .putObject(known.name())
              .put("proxy", known.proxy())
              .putObject("returns");
      known.returns().forEach((time, value) -> returns.put(Names.of(time), value));
    }
    model
        .memory()
        .returns()
        .ifPresent(
            panel -> {
              ObjectNode history =
                  root.putObject(HISTORY).put("returns", Json.encode(panel.returns().data));
              history.set(
                  "dates",
                  Json.of(
                      IntStream.range(0, panel.days())
                          .mapToObj(panel::label)
                          .flatMap(Optional::stream)
                          .toList()));
              model
                  .measure()
                  .ifPresent(name -> history.put("measure", Json.encode(panel.measure(name).data)));
              for (String name : model.regressors()) {
                Regressors own = panel.regressors().select(List.of(name));
                history
                    .withObjectProperty("regressors")
                    .put(
                        name,
                        Json.encode(
                            IntStream.range(0, panel.days())
                                .mapToDouble(t -> own.get(t, 0))
                                .toArray()));
              }
            });
  }

  static Memory read(Model model, JsonNode root) {
    Optional<ShockBounds> bounds =
        Optional.ofNullable(root.get(BOUNDS))
            .map(
                rows ->
                    new SavedParameters(
                        List.of(ModelFile.parameter(BOUNDS, rows)),
                        model.basis().secondMoment(),
                        Specification.STANDARD))
            .map(
                saved ->
                    new ShockBounds(saved.matrix(BOUNDS, ShockBounds.ROWS, saved.dimension())));
    return new Memory(
        Optional.ofNullable(root.get(HISTORY)).map(history -> panel(model, history)),
        bounds,
        root.path(NEWCOMERS).properties().stream()
            .map(own -> newcomer(own.getKey(), own.getValue()))
            .toList(),
        root.path("converged").asBoolean(true));
  }

  private static NewName newcomer(String name, JsonNode node) {
    NavigableMap<LocalDateTime, Double> returns = new TreeMap<>();
    node.path("returns")
        .properties()
        .forEach(
            day -> returns.put(ModelFile.time(Json.of(day.getKey())), day.getValue().asDouble()));
    return new NewName(name, node.path("proxy").asText(), returns);
  }

  private static Panel panel(Model model, JsonNode history) {
    List<LocalDateTime> times = new ArrayList<>();
    history.path("dates").forEach(date -> times.add(ModelFile.time(date)));
    int n = model.assets().size();
    DMatrixRMaj returns = rows(history.path("returns"), n);
    Panel panel =
        Panel.withGaps(model.assets(), times, returns, model.basis().percent())
            .as(model.basis().quantity());
    if (!model.regressors().isEmpty()) {
      DMatrixRMaj[] columns =
          model.regressors().stream()
              .map(name -> rows(history.path("regressors").path(name), 1))
              .toArray(DMatrixRMaj[]::new);
      panel =
          panel.withRegressors(
              Regressors.of(model.regressors(), CommonOps_DDRM.concatColumnsMulti(columns)));
    }
    return model.measure().isPresent()
        ? panel.withMeasure(model.measure().get(), rows(history.path("measure"), n))
        : panel;
  }

  private static DMatrixRMaj rows(JsonNode bytes, int columns) {
    double[] numbers = Json.decode(bytes.asText());
    if (numbers.length < 2 * columns || numbers.length % columns != 0) {
      throw new InputException("its '" + HISTORY + "' does not suit its assets");
    }
    return DMatrixRMaj.wrap(numbers.length / columns, columns, numbers);
  }
}
