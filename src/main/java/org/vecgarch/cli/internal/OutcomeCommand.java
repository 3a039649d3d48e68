package org.vecgarch.cli.internal;

import java.util.List;
import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Option;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Exit;
import org.vecgarch.operation.internal.Operation;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.spark.internal.runner.Submission;
import org.vecgarch.spark.internal.store.ResultFolder;

/**
 * The launcher's last step in cluster deploy mode: prints what the driver printed, and ends as it
 * did.
 */
final class OutcomeCommand {
  private static final Option<String> ID =
      Option.text("submission", "SUBMISSION", "The submission");
  private static final Option<Integer> STATUS =
      Option.whole("status", 0, 255, "The exit code of spark-submit");

  static final Operation OPERATION =
      Operation.plain("", List.of(), call -> new Result(), Operation.FOLDER, ID, STATUS);

  private final Call call;
  private final Terminal console;
  private final int submitted;

  OutcomeCommand(Call call, Terminal console) {
    this.call = call;
    this.console = console;
    submitted = call.get(STATUS);
  }

  int run() {
    String out = call.get(Operation.FOLDER);
    if (out.isEmpty()) {
      return unknown("the study file cannot be read here, and no --out names the result folder");
    }
    Submission submission = new Submission(out, call.get(ID));
    try {
      Optional<Submission.Outcome> outcome = submission.collect();
      if (outcome.isPresent()) {
        outcome.get().err().lines().forEach(console);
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
