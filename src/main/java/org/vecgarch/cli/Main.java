package org.vecgarch.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Optional;
import org.apache.commons.io.output.TeeWriter;
import org.vecgarch.cli.internal.Commands;
import org.vecgarch.cli.internal.Terminal;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.operation.internal.Exit;
import org.vecgarch.operation.internal.JarsOption;
import org.vecgarch.spark.internal.runner.Submission;
import picocli.CommandLine;

/** The entry point: results go to standard output, and everything else to standard error. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {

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
    } catch (CommandLine.ParameterException e) {
      return console.fail(Exit.BAD_INPUT, usage(e));
    } catch (IOException | RuntimeException | NoClassDefFoundError | OutOfMemoryError e) {
      return explain(console, e);
    } finally {
      out.flush();
      plugins.close();
    }
  }

  private static int execute(Terminal console, String... args) throws IOException {
    CommandLine line = Commands.parser(args).setOut(console.out()).setErr(console.err());
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Exit.DONE;
    }
    if (!parsed.hasSubcommand()) {
      throw new CommandLine.ParameterException(line, "Missing required subcommand");
    }
    int code = Commands.run(parsed.subcommand(), console);
    return console.out().checkError() && code == Exit.DONE ? Exit.BROKEN : code;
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
