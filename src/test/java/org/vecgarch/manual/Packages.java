package org.vecgarch.manual;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vecgarch.model.Option;
import org.vecgarch.operation.internal.Operation;

/** The signatures and the help of the Python and R packages. */
record Packages(Sources sources) {
  private static final String PYTHON = "src/python/vecgarch/";

  /** What a model's own connectedness has no use for. */
  private static final List<String> OF_A_VAR =
      List.of("model", "of", "lags", "window", "assets", "first");

  void write() {
    python("_models.py", "fit", "fit", List.of("model"));
    python("_models.py", "    forecast", "forecast", List.of());
    python("_models.py", "    update", "update", List.of());
    python("_series.py", "roll", "roll", List.of("model"));
    values("_values.py", "Rolling", "roll");
    inR("models", "update.vecgarch_model", "update", List.of(), "load");
    inR("models", "roll_forecast", "roll", List.of("model"), "roll");
    python("_models.py", "    filter", "filter", List.of());
    python("_models.py", "    simulate", "simulate", List.of("observations"));
    python("_models.py", "    connectedness", "connectedness", OF_A_VAR);
    python("_series.py", "describe", "describe", List.of());
    python("_series.py", "connectedness", "connectedness", List.of());
    python("_series.py", "compare_losses", "compare-losses", List.of("jars"));
    values("_values.py", "LossComparison", "compare-losses");
    inR("models", "compare_losses", "compare-losses", List.of("jars"), "compare-losses");
    python("_models.py", "compare", "compare", List.of());
    values("_values.py", "Comparison", "compare");
    inR("models", "compare_fits", "compare", List.of(), "compare");
    python("_studies.py", "run", "run", List.of("data", "dry-run"));
    python("_studies.py", "price", "run", List.of("data", "dry-run"));
    Map.of("Model", "load", "Fit", "fit").forEach((type, name) -> values("_models.py", type, name));
    Map.of(
            "Filtered",
            "filter",
            "Description",
            "describe",
            "Forecast",
            "forecast",
            "Connectedness",
            "connectedness",
            "Simulation",
            "simulate")
        .forEach((type, name) -> values("_values.py", type, name));
    values("_studies.py", "_Folder", "open");
    inR("models", "mgarch", "fit", List.of("model"), "fit");
    inR("models", "describe", "describe", List.of(), "describe");
    inR("models", "connectedness", "connectedness", List.of(), "connectedness");
    inR("models", "predict.vecgarch_model", "forecast", List.of(), "forecast");
    inR("models", "filter_model", "filter", List.of(), "filter");
    inR(
        "models",
        "simulate.vecgarch_model",
        "simulate",
        List.of("observations", "seed"),
        "simulate");
    inR("studies", "run_study", "run", List.of("data", "dry-run"), "open");
  }

  private static String argument(Option<?> option) {
    return option.key().replace('-', '_');
  }

  private static String joined(Collection<String> parts) {
    return String.join("", parts);
  }

  /** A method's name comes with its indentation. */
  private void python(String file, String function, String operation, List<String> without) {
    String outer = function.replaceFirst("\\S.*", "");
    String margin = outer + "    ";
    String start = "\n" + outer + "def " + function.strip() + "\\(";
    List<String> arguments = new ArrayList<>();
    List<String> help = new ArrayList<>();
    for (Option<?> option : Declared.of(operation).options(without)) {
      String name =
          argument(option) + (List.of("from", "lambda").contains(option.key()) ? "_" : "");
      String type =
          Map.of("", "bool | None", "N", "int | None", "X", "float | None")
              .getOrDefault(
                  option.label(),
                  Operation.label(option).matches("[a-z|-]+") ? "str | None" : "Any");
      arguments.add(margin + name + ": " + type + " = None,\n");
      help.add(margin + name + "\n" + Declared.wrapped(margin + "    ", Declared.help(option)));
    }
    sources.fill(
        PYTHON + file,
        start + "[^*]*\\*[^\n]*,\n(?: *spark:[^\n]*\n)?",
        " *\\*\\*options",
        joined(arguments));
    sources.fill(PYTHON + file, start + ".*?Other Parameters\n *-+\n", " *\"\"\"", joined(help));
  }

  private void values(String file, String type, String operation) {
    List<String> help = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    Declared.of(operation)
        .values()
        .forEach(
            (name, value) -> {
              help.add("    " + name + "\n" + Declared.wrapped("        ", value.help()));
              fields.add("    " + name + ": " + value.type() + "\n");
            });
    sources.fill(
        PYTHON + file,
        "\nclass " + type + "\\(.*?Attributes\n *-+\n",
        "(?<=\n)(?:\n    (?:def |_)|\n\n)",
        joined(help) + "    \"\"\"\n\n" + joined(fields));
  }

  /** The options come after the dots, where R does not match a name by its beginning. */
  private void inR(
      String file, String function, String operation, List<String> without, String result) {
    List<Option<?>> options = Declared.of(operation).options(without);
    String arguments =
        options.stream()
            .map(option -> argument(option) + "\0=\0NULL")
            .collect(Collectors.joining(", "));
    Function<String, String> lines =
        margin ->
            ",\n"
                + Declared.wrapped(margin, arguments + "\0\0\0")
                    .replace("\0\0\0", "")
                    .replace('\0', ' ')
                    .stripTrailing();
    sources.fill(
        "src/r/R/" + file + ".R",
        "\n" + function + " <- function\\([^)]*?\\.\\.\\.",
        "\\) \\{",
        lines.apply(" ".repeat((function + " <- function(").length())));
    String page = "src/r/man/" + function + ".Rd";
    sources.fill(
        page,
        "\\\\usage\\{\n[^)]*?\\.\\.\\.",
        "\\)",
        lines.apply(" ".repeat(12)).replace(" ".repeat(12), "  "));
    sources.fill(
        page,
        "% declared options\n",
        "(?<=\n)\\}",
        joined(
            options.stream()
                .map(option -> item(argument(option), Declared.help(option)))
                .toList()));
    sources.fill(
        page,
        "% declared values\n",
        "(?<=\n)\\}",
        joined(
            Declared.of(result).values().entrySet().stream()
                .map(value -> item(value.getKey(), value.getValue().help()))
                .toList()));
  }

  private static String item(String name, String help) {
    return "\\item{"
        + name
        + "}{"
        + help.replace("%", "\\%").replaceAll("`(.*?)`", "\\\\code{$1}")
        + "}\n";
  }
}
