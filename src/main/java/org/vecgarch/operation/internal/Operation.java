package org.vecgarch.operation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.report.internal.fit.DescriptionResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Result;

/**
 * One thing that users can do. A command's flags and help, and the arguments in Python and R, all
 * follow from it.
 *
 * @param help sentences; empty for one that only the launcher calls
 * @param arguments the options that come first and have no name on the command line
 * @param formats those that the command can print, its default first
 */
public record Operation(
    String help,
    List<String> examples,
    List<Option<?>> arguments,
    List<Option<?>> options,
    List<Format> formats,
    Function<Call, Result> work) {
  public static final Option<String> DATA =
      Option.text(
          "data",
          "FILE",
          "A CSV, Excel or Parquet file of prices or returns, or a folder of one file per ticker");

  /** An argument whose label is in brackets may be left out. */
  static final Option<String> LATER_DATA =
      Option.text(
          "data",
          "[FILE]",
          "Prices or returns, up to the forecast's origin. Without them, the model's own last row"
              + " is the origin");

  public static final Option<String> MODEL =
      Option.text("model", "MODEL.json", "A model from fit --save or --out");
  public static final Option<String> FOLDER =
      Option.text("folder", "DIR", "A study's result folder");

  static final Option<Long> SEED =
      new Option<>("seed", "N", "1", "The seed of whatever is random", Operation::seed);

  public static Operation named(String name) {
    return switch (name) {
      case "describe" ->
          new Operation(
              "Gives the returns' moments and correlations, with ADF, Jarque-Bera, Ljung-Box and"
                  + " ARCH-LM tests.",
              List.of("prices.csv --format latex > table1.tex"),
              List.of(DATA),
              Data.OPTIONS,
              List.of(Format.TEXT, Format.CSV, Format.EXCEL, Format.LATEX, Format.JSON),
              call -> DescriptionResult.of(new Data(call).read(new Data(call).options()).panel()));
      case "inspect" -> InspectOperation.OPERATION;
      case "fit" -> FitOperation.operation();
      case "forecast" -> ForecastOperation.OPERATION;
      case "update" -> ModelOperations.UPDATE;
      case "roll" -> RollOperation.operation();
      case "compare" -> CompareOperation.OPERATION;
      case "simulate" -> SimulateOperation.OPERATION;
      case "connectedness" -> ConnectednessOperation.OPERATION;
      case "filter" -> ModelOperations.FILTER;
      case "load" -> ModelOperations.LOAD;
      case "save" -> ModelOperations.SAVE;
      case "run" -> RunOperation.OPERATION;
      case "replication" -> RunOperation.REPLICATION;
      case "stored-replication" -> RunOperation.STORED_REPLICATION;
      case "compare-losses" -> LossesOperation.OPERATION;
      case "status" -> FolderOperations.STATUS;
      case "report" -> FolderOperations.REPORT;
      case "open" -> FolderOperations.OPEN;
      case "charts" -> FolderOperations.CHARTS;
      case "sql" -> FolderOperations.SQL;
      case "table" -> FolderOperations.TABLE;
      default -> throw new InputException("unknown operation '" + name + "'");
    };
  }

  /** One that has no options, and prints only text. */
  public static Operation plain(
      String help, List<String> examples, Function<Call, Result> work, Option<?>... arguments) {
    return new Operation(help, examples, List.of(arguments), List.of(), List.of(), work);
  }

  /** Some options of an operation's own, and then groups that it shares. */
  @SafeVarargs
  static List<Option<?>> all(List<Option<?>>... groups) {
    List<Option<?>> all = new ArrayList<>();
    for (List<Option<?>> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  /** Whether an argument may be left out. */
  public static boolean isOptional(Option<?> argument) {
    return argument.label().startsWith("[");
  }

  /** Whether an option may be given several times. */
  public static boolean repeats(Option<?> option) {
    return option.label().endsWith("=VALUE") || option.label().endsWith("...");
  }

  /** An option's help, with its default and the parts that read it. */
  public static String describe(Option<?> option) {
    List<Part> readers = Registry.current().readers(option);
    return option.help()
        + (option.label().isEmpty() || option.standard().isEmpty()
            ? ""
            : " (default: " + option.standard() + ")")
        + (readers.isEmpty() ? "." : ". For " + Registry.describe(readers) + ".");
  }

  /** What stands for its value, which for a part is each of their names. */
  public static String label(Option<?> option) {
    List<String> choices = Registry.current().choices(option);
    return choices.isEmpty() ? option.label() : String.join("|", choices);
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InputException("'seed' must be a whole number, not '" + text + "'", e);
    }
  }
}
