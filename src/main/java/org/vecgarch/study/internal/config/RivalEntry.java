package org.vecgarch.study.internal.config;

import com.typesafe.config.ConfigObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Names;

/**
 * One entry of {@code backtest.rivals}: a file of covariance forecasts that were made elsewhere.
 */
public record RivalEntry(String name, String file, Units units) {
  public static final String KEY = "backtest.rivals";

  private static final List<String> KEYS = List.of("name", "file", "units");

  /** Of the returns whose covariances they are. */
  public enum Units {
    DATA,
    FRACTION,
    PERCENT
  }

  static List<RivalEntry> list(Keys keys, StudyKind kind, List<ModelEntry> models) {
    if (kind != StudyKind.BACKTEST || keys.config().getList(KEY).isEmpty()) {
      return List.of();
    }
    List<RivalEntry> all = keys.each(KEY, (one, key) -> one.at(key, () -> of(one)));
    Set<String> names = new HashSet<>(models.stream().map(ModelEntry::name).toList());
    if (!all.stream().allMatch(rival -> !rival.name.isBlank() && names.add(rival.name))) {
      throw keys.invalid(
          KEY,
          "a list in which each rival has a name that no model or other rival has, as in { name ="
              + " theirs, file = dcc.csv }");
    }
    return all;
  }

  private static RivalEntry of(Keys keys) {
    if (!(keys.config().getValue(KEY) instanceof ConfigObject entry)) {
      return new RivalEntry(Source.stem(keys.text(KEY)), keys.text(KEY), Units.DATA);
    }
    for (String key : entry.keySet()) {
      if (!KEYS.contains(key)) {
        throw Names.unknown("key of a rival", key, KEYS);
      }
    }
    if (!entry.containsKey("file")) {
      throw new InputException(
          "a rival needs a file, as in { name = theirs, file = forecasts.csv }");
    }
    Keys own = new Keys(entry.toConfig());
    return new RivalEntry(
        entry.containsKey("name") ? own.text("name") : Source.stem(own.text("file")),
        own.text("file"),
        entry.containsKey("units") ? own.choice("units", Units.class) : Units.DATA);
  }
}
