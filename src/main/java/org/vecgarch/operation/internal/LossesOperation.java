package org.vecgarch.operation.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.reader.LossFile;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.model.Option;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/** A backtest's two tests, for losses from anywhere. */
final class LossesOperation {
  private static final Option<String> LOSSES =
      Option.text(
          "losses", "FILE", "A row for each day, and a column for each model. Lower is better");
  private static final Option<Double> CONFIDENCE =
      Option.number("confidence", 0.9, 0, 1, "That of the Model Confidence Set");
  private static final Option<Integer> RESAMPLES =
      Option.whole("resamples", 2000, 100, 1_000_000, "Its bootstrap resamples");

  static final Operation OPERATION =
      new Operation(
          "Tests models' daily losses against each other, by Diebold and Mariano's test and the"
              + " Model Confidence Set.",
          List.of("losses.csv --confidence 0.95"),
          List.of(LOSSES),
          List.of(CONFIDENCE, RESAMPLES, Operation.SEED),
          List.of(Format.TEXT, Format.JSON, Format.LATEX),
          LossesOperation::result);

  private LossesOperation() {}

  private static Result result(Call call) {
    LossFile file = LossFile.read(call.open(call.get(LOSSES)), call::note);
    List<String> models = file.models();
    LossComparison all = new LossComparison(file.losses());
    Call.require(all.tooFew().isEmpty(), all.tooFew());
    double[] p =
        all.confidenceSet(call.get(RESAMPLES), Digest.random(call.get(Operation.SEED), "losses"));
    IntPredicate isIn = m -> LossComparison.isInSet(p[m], call.get(CONFIDENCE));
    Table<?> set =
        Table.of("Model Confidence Set at " + Numbers.percent(call.get(CONFIDENCE)), models.size())
            .text("model", models::get)
            .key("model")
            .number("mean loss", Numbers.USUAL, all::mean)
            .named("mean_loss")
            .number("p-value", Numbers::pValue, m -> p[m])
            .named("p_value")
            .figure("in the set", m -> isIn.test(m) ? "yes" : "no")
            .field("in_set", isIn::test);
    Function<Pair, LossComparison.Difference> lead =
        pair -> all.between(pair.first(), pair.second());
    Table<?> tests =
        Table.of("Diebold–Mariano tests", all.pairs())
            .note("A negative difference favours the model over its rival.")
            .text("model", pair -> models.get(pair.first()))
            .named("model")
            .text("rival", pair -> models.get(pair.second()))
            .named("rival")
            .number("mean difference", Numbers.USUAL, pair -> lead.apply(pair).mean())
            .named("mean_difference")
            .number("statistic", Numbers.fixed(2), pair -> lead.apply(pair).test().statistic())
            .named("statistic")
            .number("p-value", Numbers::pValue, pair -> lead.apply(pair).test().pValue())
            .named("p_value")
            .field("note", pair -> lead.apply(pair).note());
    Result result = new Result();
    result.put("observations", "The days on which every model has a loss.", all.days());
    result.put("best", "The model with the lowest mean loss.", models.get(all.best()));
    result.put(
        "model_confidence_set",
        "Each model's mean loss and p-value, and whether it is in the set.",
        set);
    result.put(
        "diebold_mariano",
        "The test of each ordered pair. A negative difference favours the model.",
        tests);
    Page page = Page.of(set, tests);
    return result.layout(Format.TEXT, () -> page).layout(Format.LATEX, () -> page);
  }
}
