package org.vecgarch.study.internal.bootstrap;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.internal.ModelDraws;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.analysis.internal.SpilloverDraws;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.evaluate.internal.VolatilityShares;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BootstrapRows.BandRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Stored;

/** A bootstrap's connectedness, over ten steps by the generalised decomposition. */
final class SpilloverRows {
  static final String AGAINST = "no spillover";
  private static final int HORIZON = 10;

  /** One draw on its way to the summary. */
  @Stored("spillover_draws")
  record DrawRow(Key key, List<Double> estimates, List<Double> truths, double direction) {}

  private final Refitted fit;
  private final ModelDraws draws;

  SpilloverRows(Refitted fit, long seed) {
    this.fit = fit;
    draws = new ModelDraws(fit, Decomposition.GENERALISED, HORIZON, seed, any -> new double[0]);
  }

  static boolean suits(Model model) {
    return model.assets().size() > 1 && model.dynamics().followsMoments();
  }

  void draw(Key key, Consumer<Record> out) {
    Stream.of(true, false)
        .limit(fit.model().dynamics().hasSpillover() ? 2 : 1)
        .flatMap(kind -> draws.draw(kind, key.replication() - 1).stream())
        .forEach(
            draw ->
                out.accept(
                    new DrawRow(
                        key,
                        Vectors.boxed(draw.estimates()),
                        Vectors.boxed(draw.truths()),
                        draw.direction())));
  }

  void summarise(Key key, List<DrawRow> rows, Settings.Resampling plan, Consumer<Record> out) {
    Connectedness table =
        ModelDraws.table(
            new VolatilityShares(fit.model(), Decomposition.GENERALISED, HORIZON),
            fit.panel(),
            fit.panel().days());
    SpilloverBands all =
        SpilloverBands.of(
            SpilloverDraws.figures(table, new double[0]),
            key.dimension(),
            draws,
            rows.stream()
                .map(
                    row ->
                        new SpilloverDraws.Draw(
                            Vectors.of(row.estimates), Vectors.of(row.truths), row.direction))
                .toList());
    List<String> names = SpilloverDraws.names(table.assets());
    for (int k = 0; k < names.size(); k++) {
      SpilloverBands.Band band = all.bands().get(k);
      out.accept(
          new BandRow(
              key.dimension(),
              key.model(),
              names.get(k),
              band.estimate(),
              band.lower(),
              band.upper(),
              band.noSpillover(),
              band.noSpilloverUpper()));
    }
    if (fit.model().dynamics().hasSpillover()) {
      out.accept(
          new TestRow(
              key.dimension(),
              key.model(),
              AGAINST,
              all.direction(),
              all.pValue(),
              all.draws(),
              Intervals.losses(plan, all.draws())));
    }
  }
}
