package org.vecgarch.model.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;

/**
 * Whether some rows can follow a model: of its frequency, and with a state that does not rest on a
 * guess.
 */
public final class Succession {
  /** A few rows around a holiday say nothing of their frequency. */
  private static final int FEWEST_FOR_A_FREQUENCY = 5;

  /** So many rows forget their start, unless the model never does. */
  private static final int ENOUGH = 250;

  /** Fewer do, if a large shock before them changes no final variance by more than this share. */
  private static final double FORGOTTEN = 0.02;

  private Succession() {}

  /** The panel with its {@link Model#withHistory history}, unless it is refused. */
  public static Panel require(Model model, Panel panel) {
    requireFrequency(model, panel);
    Panel all = model.withHistory(panel);
    requireMoves(model, panel, all);
    boolean fromTheStart =
        model
            .basis()
            .sample()
            .flatMap(sample -> panel.end(0).map(sample.from()::equals))
            .orElseGet(
                () ->
                    model.memory().returns().isPresent()
                        || Hindsight.beginsWithSample(model, panel));
    if (all.days() > panel.days()
        || all.days() >= ENOUGH
        || fromTheStart
        || forgets(model, panel)) {
      return all;
    }
    throw new InputException(
        "too few rows: these %s returns %s, and are not enough for the model to forget its start. Give %s returns, or %s"
            .formatted(
                panel.days(),
                model.memory().returns().isPresent()
                    ? "do not join on to the model's rows"
                    : "come without the fit's own",
                ENOUGH,
                model.memory().returns().isPresent()
                    ? "every row from " + Names.of(model.memory().end().orElseThrow()) + " on"
                    : "fit again, which saves the model with its state"));
  }

  /**
   * A price after a pause gives no return, unless the rows also have the price before the pause.
   */
  private static void requireMoves(Model model, Panel panel, Panel all) {
    if (all.days() == panel.days()
        || !panel.hasGaps()
        || panel.opening().isEmpty()
        || model.basis().sample().isEmpty()) {
      return;
    }
    Panel kept = model.memory().returns().orElseThrow();
    List<Life> lives = panel.select(model.assets()).lives();
    for (int i = 0; i < lives.size(); i++) {
      int[] quoted = Gaps.seen(Matrices.column(kept.returns(), i));
      int first = lives.get(i).from();
      if (first > 0
          && panel.end(first - 1).orElseThrow().isAfter(model.memory().end().orElseThrow())) {
        throw new InputException(
            "these rows lack the move of %s over its pause, so they do not join on to the model's rows; give every row from %s on"
                .formatted(
                    model.assets().get(i),
                    kept.date(quoted[Math.max(0, quoted.length - 2)]).orElseThrow()));
      }
    }
  }

  private static boolean forgets(Model model, Panel panel) {
    DMatrixRMaj shocks = model.shocks(panel);
    Recursion shaken = model.dynamics().start();
    shaken.observe(Vectors.scaled(-3, Matrices.deviations(model.basis().secondMoment())));
    Vech vech = Vech.of(shocks.numCols);
    double[] one = vech.deviations(new Filter(model.dynamics().start(), shocks).end().covariance());
    double[] other = vech.deviations(new Filter(shaken, shocks).end().covariance());
    return IntStream.range(0, one.length)
        .allMatch(i -> Math.abs(Math.pow(other[i] / one[i], 2) - 1) < FORGOTTEN);
  }

  private static void requireFrequency(Model model, Panel panel) {
    Frequency own = model.basis().frequency();
    Frequency given = panel.frequency();
    if (own.isRegular()
        && given.isRegular()
        && own != given
        && panel.days() >= FEWEST_FOR_A_FREQUENCY) {
      throw new InputException(
          "the model was fitted to %s returns, and these are %s; %s"
              .formatted(
                  Names.of(own),
                  Names.of(given),
                  given.compareTo(own) < 0
                      ? "use " + Choices.hint("frequency", Names.of(own))
                      : "give " + Names.of(own) + " data"));
    }
  }

  /**
   * The model with its kept rows and some that follow them. Where the two overlap, the new ones
   * hold.
   */
  public static Model update(Model model, Panel panel) {
    Panel kept =
        model
            .memory()
            .returns()
            .orElseThrow(
                () ->
                    new InputException(
                        "this model was saved without its returns, so it has no state to move on;"
                            + " fit it again"));
    Panel all = require(model, panel).select(model.assets()).inUnits(model.basis().percent());
    if (kept.end(0).isPresent() != all.end(0).isPresent()) {
      throw new InputException(
          "an update needs dates in both the model and the data, or in neither");
    }
    if (kept.end(0).isPresent()
        && all.end(all.days() - 1).orElseThrow().isBefore(model.memory().end().orElseThrow())) {
      throw new InputException(
          "the data end on %s, and the model has rows up to %s"
              .formatted(
                  all.label(all.days() - 1).orElseThrow(),
                  Names.of(model.memory().end().orElseThrow())));
    }
    if (kept.end(0)
        .map(first -> all.end(0).orElseThrow().isAfter(first))
        .orElse(all.days() < kept.days())) {
      throw new InputException(
          "these rows do not join on to the model's; give every row from %s on"
              .formatted(model.memory().end().map(Names::of).orElse("its last")));
    }
    int first =
        kept.end(0)
            .map(
                start ->
                    (int)
                        IntStream.range(0, all.days())
                            .filter(t -> all.end(t).orElseThrow().isBefore(start))
                            .count())
            .orElse(0);
    return model.withMemory(
        model.memory().with(all.rows(first, all.days()), model.memory().newcomers()));
  }
}
