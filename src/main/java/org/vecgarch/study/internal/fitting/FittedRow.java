package org.vecgarch.study.internal.fitting;

import org.vecgarch.data.Panel;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.Replay;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Stored;

/** A fit on its way to a later stage. Of a function it holds the covariances. */
@Stored("fitted")
public record FittedRow(Key key, String json) {
  public static FittedRow of(Key key, Model model) {
    return new FittedRow(
        key,
        model.dynamics() instanceof Replay given
            ? given.toJson()
            : ModelFile.toJson(model.withoutHistory()));
  }

  /** {@code data} is what it was fitted to. */
  public Model model(Settings settings, Panel data) {
    return settings.isGiven(key.model())
        ? Replay.fromJson(json).model(FunctionEntry.KEY, data, Replay.level(data))
        : ModelFile.fromJson(json, "a fit");
  }
}
