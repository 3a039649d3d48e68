package org.vecgarch.cli.internal;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.vecgarch.data.InputException;
import org.vecgarch.spark.internal.runner.Submission;
import org.vecgarch.spark.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The launcher's last step in cluster deploy mode: prints what the driver printed, and ends as it
 * did.
 */
@Command(name = "outcome", hidden = true)
public final class OutcomeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "DIR")
  private String out;

  @Parameters(index = "1", paramLabel = "SUBMISSION")
  private String id;

  @Parameters(index = "2", paramLabel = "STATUS", description = "The exit code of spark-submit.")
  private int submitted;

  public OutcomeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (out.isEmpty()) {
      return unknown("the study file cannot be read here, and no --out names the result folder");
    }
    Submission submission = new Submission(out, id);
    try {
      Optional<Submission.Outcome> outcome = submission.collect();
      if (outcome.isPresent()) {
        outcome.get().err().lines().forEach(console::note);
        console.out().print(outcome.get().out());
        return outcome.get().code();
      }
      if (!submission.isInSight()) {
        return unknown(
            "this machine has no folder "
                + out
                + ": it does not share it, or the driver never started");
      }
      if (submitted == 0 && ResultFolder.at(out).hasDriver()) {
        return unknown("spark-submit has returned, and a driver may still be at work in " + out);
      }
    } catch (InputException e) {
      return unknown(e.getMessage());
    }
    return console.fail(
        Exit.BROKEN,
        "the driver left no outcome in %s: it did not start, was killed, or cannot write there. Its log in the cluster has the cause. Finished work is kept; the same command continues it"
            .formatted(out));
  }

  private int unknown(String reason) {
    return submitted == 0
        ? console.fail(
            Exit.UNKNOWN,
            "cannot know how the study ended: "
                + reason
                + ". Run 'status' where the folder can be read, or see the driver's log")
        : console.fail(
            Exit.BROKEN,
            "spark-submit failed, and the study's own message cannot be fetched: "
                + reason
                + ". See the driver's log");
  }
}
