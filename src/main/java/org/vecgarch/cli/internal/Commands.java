package org.vecgarch.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.Release;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Exit;
import org.vecgarch.operation.internal.JarsOption;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The operations as commands, with a flag for each option. */
public final class Commands {
  public static final List<String> NAMES =
      List.of(
          "describe",
          "inspect",
          "fit",
          "forecast",
          "update",
          "roll",
          "simulate",
          "connectedness",
          "compare",
          "compare-losses",
          "run",
          "status",
          "sql",
          "report",
          "outcome");

  private static final Option<Boolean> JSON = Option.flag("json", "The same as --format json");

  private Commands() {}

  private static Operation named(String name) {
    return name.equals("outcome") ? OutcomeCommand.OPERATION : Operation.named(name);
  }

  /** Only the command that is named is set up, since each takes a while. */
  public static CommandLine parser(String... args) {
    CommandSpec root = spec("vecgarch", "Multivariate GARCH, with Spark as its experiment runner.");
    root.usageMessage()
        .footer(
            "",
            "Example:",
            "  vecgarch describe prices.csv                      moments and tests",
            "  vecgarch fit prices.csv --model dcc --out fit     plots, paths, tests, LaTeX",
            "  vecgarch forecast fit/model.json prices.csv       covariances, VaR, weights",
            "  vecgarch connectedness prices.csv --window 200    who sends shocks to whom",
            "  vecgarch run conf/backtest.conf --data prices.csv   a rolling backtest",
            "  vecgarch run conf/bootstrap.conf --data prices.csv  intervals for any model",
            "",
            "Exit codes: 0 done, 2 bad input, 3 done with failed or unconverged fits,",
            "4 submitted to a cluster, with an outcome that cannot be known here.");
    CommandLine line = new CommandLine(root);
    for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
      // A query may start with an SQL comment, which looks like an option.
      line.addSubcommand(
          name,
          new CommandLine(command(name))
              .setUnmatchedOptionsArePositionalParams(name.equals("sql")));
    }
    return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static CommandSpec spec(String name, String help) {
    CommandSpec spec = CommandSpec.create().name(name).version("vecgarch " + Release.version());
    spec.usageMessage()
        .description(escaped(help))
        .hidden(help.isEmpty())
        .sortOptions(false)
        .abbreviateSynopsis(true);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Shows the version.")
            .build());
    return spec.addOption(flag(JarsOption.OPTION));
  }

  private static CommandSpec command(String name) {
    Operation operation = named(name);
    CommandSpec spec = spec(name, operation.help());
    spec.usageMessage()
        .footer(
            Stream.concat(
                    Stream.of("", "Example:"),
                    operation.examples().stream()
                        .map(example -> escaped("  vecgarch " + name + " " + example)))
                .toArray(String[]::new));
    for (Option<?> argument : operation.arguments()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(
                  spec.positionalParameters().size() + (Operation.repeats(argument) ? "..*" : ""))
              .required(!Operation.isOptional(argument))
              .arity(Operation.isOptional(argument) ? "0..1" : "1")
              .type(Operation.repeats(argument) ? String[].class : String.class)
              .paramLabel(argument.label().replaceAll("[\\[\\]]|\\.\\.\\.", ""))
              .description(escaped(argument.help() + "."))
              .build());
    }
    operation.options().forEach(option -> spec.addOption(flag(option)));
    if (!formats(name, operation).isEmpty()) {
      spec.addOption(flag(format(name, operation)));
    }
    return operation.formats().contains(Format.JSON) ? spec.addOption(flag(JSON)) : spec;
  }

  private static List<String> formats(String name, Operation operation) {
    return name.equals("sql")
        ? List.of("table", "csv", "excel", "json")
        : operation.formats().stream().map(Names::of).toList();
  }

  private static Option<Format> format(String name, Operation operation) {
    List<String> known = formats(name, operation);
    return new Option<>(
        "format",
        String.join("|", known),
        known.isEmpty() ? "text" : known.get(0),
        "How to print" + (known.contains("excel") ? ". excel is CSV for a spreadsheet" : ""),
        text -> {
          String own = text.toLowerCase(Locale.ROOT);
          if (!known.contains(own) && !known.isEmpty()) {
            throw Names.unknown("format", text, known);
          }
          return own.equals("table") ? Format.TEXT : Names.choose("format", own, Format.class);
        });
  }

  /** A long list of choices goes into the help, and not beside the flag. */
  private static OptionSpec flag(Option<?> option) {
    String label = Operation.label(option);
    boolean isLong = label.length() > 45;
    OptionSpec.Builder flag =
        OptionSpec.builder("--" + option.key())
            .hidden(option.help().isEmpty())
            .description(
                escaped(
                    Operation.describe(option)
                        + (isLong ? " One of " + label.replace("|", ", ") + "." : "")));
    return (label.isEmpty()
            ? flag.type(boolean.class)
            : flag.type(String.class).paramLabel(isLong ? "NAME" : label))
        .build();
  }

  /** Picocli takes a help as a format. */
  private static String escaped(String help) {
    return help.replace("%", "%%");
  }

  /** Returns the exit code. */
  @SuppressWarnings("try") // The grant only has to be open.
  public static int run(ParseResult parsed, Terminal terminal) throws IOException {
    String name = parsed.commandSpec().name();
    Operation operation = named(name);
    Map<String, List<String>> given = new HashMap<>();
    for (OptionSpec flag : parsed.matchedOptionsSet()) {
      given.put(
          flag.longestName().substring(2),
          flag.type() == boolean.class
              ? List.of(flag.getValue().toString())
              : flag.originalStringValues());
    }
    IntStream.range(0, operation.arguments().size())
        .filter(parsed::hasMatchedPositional)
        .forEach(
            k ->
                given.put(
                    operation.arguments().get(k).key(),
                    parsed.matchedPositional(k).originalStringValues()));
    Call call = new Call(given, terminal, Json.object());
    Format format = call.get(format(name, operation));
    if (call.get(JSON) && call.has(format(name, operation)) && format != Format.JSON) {
      throw new InputException("give --json or --format " + Names.of(format) + ", not both");
    }
    if (name.equals("outcome")) {
      return new OutcomeCommand(call, terminal).run();
    }
    if (name.equals("sql") && format != Format.TEXT) {
      return new QueryPrinter(terminal.out(), format).print(call);
    }
    if (name.equals("fit")
        && !given.containsKey("out")
        && (given.containsKey("pairs") || given.containsKey("long-only"))) {
      throw new InputException(
          "--pairs and --long-only shape the files of --out DIR; give that too");
    }
    try (Workers.Grant all = Workers.use(Workers.cores())) {
      return print(
          operation.work().apply(call),
          call.get(JSON) ? Format.JSON : format,
          call,
          terminal.out());
    }
  }

  private static int print(Result result, Format format, Call call, PrintWriter out)
      throws IOException {
    Object content = call.watch("Working", 0, () -> result.content(format));
    call.tell();
    format.print(content, out);
    out.flush();
    result.finish();
    return result.isTroubled() ? Exit.TROUBLED_FITS : Exit.DONE;
  }
}
