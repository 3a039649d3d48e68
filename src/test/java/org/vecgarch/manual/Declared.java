package org.vecgarch.manual;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Console;
import org.vecgarch.operation.internal.JarsOption;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.runner.Host;

/**
 * An operation as the manual and the packages show it, with a value for each that its sample calls
 * give.
 */
record Declared(String name, Operation operation, Map<String, Value> values) {
  private static final String PRICES = "conf/simulated-prices.csv";
  private static final String MODEL = "conf/sample-model.json";

  private static final String SAVED = "target/declared-model.json";

  /** Between them, an operation's calls give every value. */
  private static final Map<String, List<String>> CALLS =
      Map.ofEntries(
          Map.entry("describe", List.of("first=2")),
          Map.entry("fit", List.of("model=ccc first=2 save=" + SAVED)),
          Map.entry("load", List.of("path=" + MODEL)),
          Map.entry("filter", List.of("model=" + MODEL)),
          Map.entry(
              "forecast",
              List.of(
                  "model=" + MODEL + " stress=SIM1=-1% index=SIM1",
                  "model=" + MODEL + " positions=conf/book.csv")),
          Map.entry("roll", List.of("model=ewma first=2 window=1200")),
          Map.entry("simulate", List.of("model=" + MODEL + " observations=5")),
          Map.entry("connectedness", List.of("first=2 window=600 step=300 draws=19")),
          Map.entry("compare", List.of("models=" + SAVED + "," + SAVED)),
          Map.entry("compare-losses", List.of("losses=" + PRICES + " resamples=100")),
          Map.entry("open", List.of("folder=src/test/resources/format-3")));

  private static final Map<String, Declared> KNOWN = new HashMap<>();

  /** {@code type} is Python's. */
  record Value(String type, String help) {}

  private static final class Silent implements Console {
    @Override
    public Host host() {
      return Host.OWN;
    }

    @Override
    public boolean hasBar() {
      return false;
    }

    @Override
    public void accept(String line) {}
  }

  static Declared of(String name) {
    // It saves the model that others read.
    KNOWN.computeIfAbsent("fit", Declared::run);
    return KNOWN.computeIfAbsent(name, Declared::run);
  }

  private static Declared run(String name) {
    Operation operation = Operation.named(name);
    Map<String, Value> values = new LinkedHashMap<>();
    for (String words : CALLS.getOrDefault(name, List.of())) {
      Map<String, List<String>> given = new HashMap<>(Map.of("data", List.of(PRICES)));
      Stream.of(words.split(" "))
          .map(word -> word.split("=", 2))
          .forEach(pair -> given.put(pair[0], List.of(pair[1].split(","))));
      Result result = operation.work().apply(new Call(given, new Silent(), Json.object()));
      result.finish();
      result
          .values()
          .forEach(value -> values.put(value.name(), new Value(type(value), value.help())));
      if (result.has(Format.HTML)) {
        values.put("html", new Value("str", "The report, as one page that opens offline."));
      }
      if (result.has(Format.LATEX)) {
        values.put("latex", new Value("str", "The tables, for a paper."));
      }
      if (operation.formats().contains(Format.JSON)) {
        values.put("details", new Value("dict[str, Any]", "What the command prints with --json."));
      }
      values.put("notes", new Value("list[str]", "What was read, and every warning."));
    }
    return new Declared(name, operation, values);
  }

  private static String type(Result.Value value) {
    Object content;
    try {
      content = value.get();
    } catch (InputException onlyOfSomeModels) {
      return "pd.DataFrame";
    }
    if (content instanceof Array array && array.axes().size() == 1) {
      return "\"pd.Series[float]\"";
    }
    if (content instanceof Array || content instanceof Table<?>) {
      return "pd.DataFrame";
    }
    if (content instanceof Number) {
      return content instanceof Double ? "float" : "int";
    }
    return content instanceof Boolean ? "bool" : content instanceof List<?> ? "list[str]" : "str";
  }

  /** Those that users can give, without some. */
  List<Option<?>> options(Collection<String> without) {
    return Stream.concat(operation.options().stream(), Stream.of(JarsOption.OPTION))
        .filter(option -> !option.help().isEmpty() && !without.contains(option.key()))
        .toList();
  }

  /** With its choices, as a package's user reads it. */
  static String help(Option<?> option) {
    String label = Operation.label(option);
    return Operation.describe(option).replaceAll("--([a-z-]+)", "`$1`")
        + (label.matches("[a-z-]+(\\|[a-z-]+)+")
            ? " One of " + label.replace("|", ", ") + "."
            : "");
  }

  /** In lines of at most 100 characters, which start with the margin. */
  static String wrapped(String margin, String text) {
    return text.replaceAll("(.{1," + (100 - margin.length()) + "})(?: |$)", margin + "$1\n");
  }
}
