package org.vecgarch.manual;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.cli.internal.Commands;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.model.Option;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.spark.internal.store.ParquetCodec;
import org.vecgarch.study.internal.table.BacktestRows;
import org.vecgarch.study.internal.table.BasketRows;
import org.vecgarch.study.internal.table.BootstrapRows;
import org.vecgarch.study.internal.table.MonteCarloRows;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Stored;

/** The manual's tables of commands, keys and result tables. */
record ReferencePages(Sources sources) {
  private static final Pattern TABLE =
      Pattern.compile("(?s)/\\*\\*((?:(?!\\*/).)*)\\*/\\s*@Stored\\(\"(\\w+)\"\\)");

  /** The columns that say which fit a row belongs to. */
  private static final Set<String> KEY =
      Set.of(
          "replication",
          "observations",
          "origin",
          "origin_time",
          "origin_day",
          "dimension",
          "model",
          "time");

  void write() {
    List<Option<?>> reading =
        Operation.named("describe").options().stream()
            .filter(
                option -> ReadOption.all().stream().anyMatch(own -> own.key().equals(option.key())))
            .toList();
    fill(
        "commands",
        "commands",
        Commands.NAMES.stream()
            .filter(name -> !name.equals("outcome"))
            .map(name -> command(Declared.of(name), reading))
            .collect(Collectors.joining("\n")));
    fill("commands", "reading", options(reading));
    fill("keys", "keys", keys());
    for (Class<?> rows :
        List.of(
            Rows.class,
            BacktestRows.class,
            BasketRows.class,
            MonteCarloRows.class,
            BootstrapRows.class)) {
      fill("tables", rows.getSimpleName(), tables(rows));
    }
  }

  private void fill(String page, String region, String text) {
    sources.fill(
        "docs/" + page + ".md", "<!-- declared: " + region + " -->\n", "<!-- end -->", text);
  }

  private static String table(String headings, Stream<List<String>> rows) {
    return "| "
        + headings
        + " |\n|"
        + "---|".repeat(headings.split("\\|").length)
        + "\n"
        + rows.map(
                row ->
                    row.stream()
                        .map(cell -> cell.replace("|", "\\|"))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
            .collect(Collectors.joining());
  }

  private static String options(List<Option<?>> options) {
    return table(
        "Flag | Meaning",
        options.stream()
            .map(
                option -> {
                  boolean isList = Operation.label(option).matches("[a-z-]+(\\|[a-z-]+)+");
                  return List.of(
                      "`"
                          + ("--" + option.key() + " " + (isList ? "NAME" : option.label())).strip()
                          + "`",
                      Declared.help(option));
                }));
  }

  private static String command(Declared declared, List<Option<?>> reading) {
    Operation operation = declared.operation();
    String call = "    vecgarch " + declared.name() + " ";
    List<Option<?>> own =
        Stream.concat(operation.arguments().stream(), operation.options().stream())
            .filter(option -> !option.help().isEmpty() && !reading.contains(option))
            .toList();
    String flags = options(own);
    for (Option<?> argument : operation.arguments()) {
      flags = flags.replace("`--" + argument.key() + " ", "`");
    }
    return Stream.of(
            "## " + declared.name() + "\n",
            operation.help() + "\n",
            operation.examples().stream()
                .map(example -> call + example + "\n")
                .collect(Collectors.joining()),
            flags.replaceFirst("Flag", "Argument"),
            operation.options().containsAll(reading)
                ? "It also takes [the options of reading](#reading-a-file).\n"
                : "",
            operation.formats().isEmpty()
                ? ""
                : "`--format` is one of "
                    + Names.list(operation.formats().stream().map(Names::of).toList())
                    + ".\n",
            declared.values().isEmpty()
                ? ""
                : table(
                    "Value in Python and R | Meaning",
                    declared.values().entrySet().stream()
                        .map(
                            value -> List.of("`" + value.getKey() + "`", value.getValue().help()))))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String keys() {
    Config reference = ConfigFactory.parseResources("org/vecgarch/study/reference.conf");
    List<Map.Entry<String, ConfigValue>> all =
        reference.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber()))
            .toList();
    return new TreeMap<>(Groups.of(all, entry -> entry.getKey().replaceFirst("^[^.]*$|\\..*", "")))
        .entrySet().stream()
            .map(
                section ->
                    "## "
                        + (section.getKey().isEmpty() ? "Every study" : section.getKey())
                        + "\n\n"
                        + table(
                            "Key | Default | Meaning",
                            section.getValue().stream()
                                .map(
                                    entry ->
                                        List.of(
                                            "`" + entry.getKey() + "`",
                                            "`"
                                                + entry
                                                    .getValue()
                                                    .render(ConfigRenderOptions.concise())
                                                + "`",
                                            String.join("", entry.getValue().origin().comments())
                                                .replaceAll(" +", " ")
                                                .replace("<", "&lt;")
                                                .strip()))))
            .collect(Collectors.joining("\n"));
  }

  /** A table's meaning is its record's comment. */
  private static String tables(Class<?> rows) {
    String source =
        Sources.read(Path.of("src/main/java", rows.getName().replace('.', '/') + ".java"));
    return table(
        "Table | A row | Columns",
        TABLE
            .matcher(source)
            .results()
            .map(
                found -> {
                  Class<? extends Record> type =
                      Stream.of(rows.getDeclaredClasses())
                          .filter(
                              own ->
                                  own.isAnnotationPresent(Stored.class)
                                      && own.getAnnotation(Stored.class)
                                          .value()
                                          .equals(found.group(2)))
                          .findFirst()
                          .orElseThrow()
                          .asSubclass(Record.class);
                  String meaning =
                      Pattern.compile("@param (\\w+) ([^@]*[^@ ])")
                          .matcher(found.group(1).replaceAll("\\s*\n\\s*\\*?\\s*", " "))
                          .replaceAll(
                              note ->
                                  "`"
                                      + note.group(1)
                                          .replaceAll("([A-Z])", "_$1")
                                          .toLowerCase(Locale.ROOT)
                                      + "`: $2.");
                  return List.of(
                      "`" + found.group(2) + "`",
                      meaning.replaceAll("\\{@code (.*?)}", "`$1`").replaceAll(" +", " ").strip(),
                      ParquetCodec.schema(type, KEY, List.of()).getFields().stream()
                          .map(field -> "`" + field.getName() + "`")
                          .collect(Collectors.joining(", ")));
                }));
  }
}
