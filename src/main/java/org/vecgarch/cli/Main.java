package org.vecgarch.cli;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.io.output.TeeWriter;
import org.vecgarch.cli.internal.ConnectednessCommand;
import org.vecgarch.cli.internal.DescribeCommand;
import org.vecgarch.cli.internal.Exit;
import org.vecgarch.cli.internal.FitCommand;
import org.vecgarch.cli.internal.ForecastCommand;
import org.vecgarch.cli.internal.InspectCommand;
import org.vecgarch.cli.internal.JarsOption;
import org.vecgarch.cli.internal.ModelOptions;
import org.vecgarch.cli.internal.OutcomeCommand;
import org.vecgarch.cli.internal.ReportCommand;
import org.vecgarch.cli.internal.RunCommand;
import org.vecgarch.cli.internal.SimulateCommand;
import org.vecgarch.cli.internal.SqlCommand;
import org.vecgarch.cli.internal.StatusCommand;
import org.vecgarch.cli.internal.Terminal;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.Release;
import org.vecgarch.linalg.internal.WarmUp;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.spark.internal.runner.Submission;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point: results go to standard output, and everything else to standard error. */
@Command(
    name = "vecgarch",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Multivariate GARCH, with Spark as its experiment runner.",
    footer = {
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
      "4 submitted to a cluster, with an outcome that cannot be known here."
    })
public final class Main {
  @Option(
      names = JarsOption.FLAG,
      paramLabel = "A.jar,B.jar",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Plug-ins that add models, margins or distributions, and their libraries.")
  @SuppressWarnings("UnusedVariable") // JarsOption reads it before the parser does.
  private List<String> jars;

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"vecgarch " + Release.version()};
    }
  }

  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("fit")) {
      WarmUp.start();
    }
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new java.io.FileOutputStream(java.io.FileDescriptor.out),
                    StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    if (Submission.isRemoteDriver()) {
      drive(out, err, args);
      return;
    }
    int code = run(out, err, args);
    if (code != Exit.DONE) {
      System.exit(code);
    }
  }

  /**
   * A cluster takes any exit for a failure, and runs the driver again. So a study that is done
   * returns, whatever its fits, and any other throws, which puts its message in the cluster's own
   * report.
   */
  private static void drive(PrintWriter out, PrintWriter err, String... args) {
    StringWriter results = new StringWriter();
    StringWriter notes = new StringWriter();
    int code =
        run(
            new PrintWriter(new TeeWriter(out, results)),
            new PrintWriter(new TeeWriter(err, notes), true),
            args);
    boolean done = code == Exit.DONE || code == Exit.TROUBLED_FITS;
    Submission.conclude(new Submission.Outcome(code, results.toString(), notes.toString()), done);
    if (!done) {
      throw new IllegalStateException(
          notes.toString().lines().reduce((earlier, last) -> last).orElse("vecgarch failed"));
    }
  }

  /** Runs one command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Terminal console = new Terminal(out, err);
    Registry.Loaded plugins = () -> {};
    try {
      plugins = JarsOption.load(args);
      return execute(console, args);
    } catch (InputException e) {
      return explain(console, e);
    } finally {
      plugins.close();
    }
  }

  private static int execute(Terminal console, String... args) {
    PrintWriter out = console.out();
    CommandLine line = new CommandLine(new Main());
    List<Callable<Integer>> all =
        List.of(
            new RunCommand(console),
            new StatusCommand(console),
            new SqlCommand(console),
            new ReportCommand(console),
            new InspectCommand(console),
            new DescribeCommand(console),
            new FitCommand(console),
            new ForecastCommand(console),
            new SimulateCommand(console),
            new ConnectednessCommand(console),
            new OutcomeCommand(console));
    // Reading a command's annotations takes a while, so the others are left out once it is known.
    all.stream()
        .filter(
            command ->
                args.length > 0
                    && command.getClass().getAnnotation(Command.class).name().equals(args[0]))
        .findFirst()
        .map(List::of)
        .orElse(all)
        .forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler(
            (problem, given) -> console.fail(Exit.BAD_INPUT, usage(problem)))
        .setExecutionExceptionHandler((problem, command, parsed) -> explain(console, problem));
    Optional.ofNullable(line.getSubcommands().get("fit"))
        .ifPresent(fit -> ModelOptions.addTo(fit.getCommandSpec()));
    // A query may start with an SQL comment, which looks like an option.
    Optional.ofNullable(line.getSubcommands().get("sql"))
        .ifPresent(sql -> sql.setUnmatchedOptionsArePositionalParams(true));
    try {
      int code = line.execute(args);
      return out.checkError() && code == Exit.DONE ? Exit.BROKEN : code;
    } catch (NoClassDefFoundError | OutOfMemoryError e) {
      return explain(console, e);
    } finally {
      out.flush();
    }
  }

  private static String usage(CommandLine.ParameterException problem) {
    Optional<String> unknown =
        problem instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getUnmatched().stream().findFirst()
            : Optional.empty();
    CommandLine command = problem.getCommandLine();
    Collection<String> known =
        unknown.filter(word -> word.startsWith("-")).isPresent()
            ? command.getCommandSpec().optionsMap().keySet()
            : command.getHelp().subcommands().keySet();
    return problem.getMessage()
        + unknown
            .flatMap(word -> Names.likely(word.replaceFirst("=.*", ""), known))
            .map("; did you mean %s?"::formatted)
            .orElse("")
        + " (see '"
        + command.getCommandSpec().qualifiedName()
        + " --help')";
  }

  private static int explain(Terminal console, Throwable problem) {
    if (System.getenv("VECGARCH_DEBUG") != null) {
      problem.printStackTrace(console.err());
    }
    Exit exit = Exit.after(problem);
    return console.fail(exit.code(), exit.message());
  }
}
