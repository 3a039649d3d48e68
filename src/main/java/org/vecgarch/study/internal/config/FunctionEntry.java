package org.vecgarch.study.internal.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vecgarch.data.InputException;

/**
 * A user's Python or R function, as an entry of a study names it.
 *
 * @param reference its file, a colon, and its name there
 * @param arguments its own, as JSON
 */
public record FunctionEntry(String name, String reference, String arguments)
    implements Serializable {
  /** The key of an entry that names one, and the family of what it makes. */
  public static final String KEY = "function";

  /** The packages hand a function over as a pickle or an rds. */
  private static final Pattern REFERENCE =
      Pattern.compile("(?s)(.+\\.(?:py|pickle|[Rr]|rds)):([^:/]+)");

  public static boolean isOne(ConfigValue value) {
    return value instanceof ConfigObject entry
        ? entry.containsKey(KEY)
        : value.unwrapped() instanceof String text && REFERENCE.matcher(text).matches();
  }

  static FunctionEntry of(ConfigValue value) {
    ConfigObject entry = value instanceof ConfigObject own ? own : value.atKey(KEY).root();
    Keys keys = new Keys(entry.toConfig());
    Matcher parts = REFERENCE.matcher(entry.containsKey(KEY) ? keys.text(KEY) : "");
    if (!parts.matches()) {
      throw new InputException(
          "a function is named as \"mine.py:two_speeds\" or \"mine.R:two_speeds\", not as "
              + value.render(ConfigRenderOptions.concise()));
    }
    String name = (entry.containsKey("name") ? keys.text("name") : parts.group(2)).strip();
    if (name.isEmpty() || name.equals("<lambda>")) {
      throw new InputException(
          "a function without a name needs an entry that gives it one, with the keys name and"
              + " function");
    }
    return new FunctionEntry(
        name,
        parts.group(),
        entry.withoutKey("name").withoutKey(KEY).render(ConfigRenderOptions.concise()));
  }

  /** Those under the key {@code losses}. Each name becomes a column's. */
  static List<FunctionEntry> losses(Keys keys) {
    Set<String> taken =
        new HashSet<>(
            List.of(
                ("replication observations origin origin_time origin_day dimension model day date"
                        + " time sample days log_likelihood qlike frobenius proxy portfolio"
                        + " portfolio_variance proxy_mse win_rate free_parameters design basket"
                        + " divergence correlation_error var_coverage log_portfolio_variance")
                    .split(" ")));
    return keys.at(
        "losses",
        () ->
            keys.config().getList("losses").stream()
                .map(
                    value -> {
                      FunctionEntry loss = of(value);
                      if (!loss.name.matches("\\p{L}[\\p{L}\\d_.-]*")
                          || !taken.add(loss.name.toLowerCase(Locale.ROOT))) {
                        throw new InputException(
                            "the loss '%s' needs another name: one word, which no other loss or column has"
                                .formatted(loss.name));
                      }
                      return loss;
                    })
                .toList());
  }

  public String file() {
    return reference.substring(0, reference.lastIndexOf(':'));
  }

  /** Its name in its file. */
  public String function() {
    return reference.substring(reference.lastIndexOf(':') + 1);
  }

  public boolean isPython() {
    return file().matches("(?s).*\\.(py|pickle)");
  }

  /** Without its file, which may move. */
  public FunctionEntry anywhere() {
    return new FunctionEntry(name, ":", arguments);
  }
}
