package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.TableReader;

/**
 * Who wins where: in each design, the model with the highest mean log-likelihood on the fresh
 * returns.
 */
final class WinnersSection {
  private final Report report;
  private final Designs designs;

  /** Each design's best model against the next. */
  private final List<DifferenceRow> leads;

  WinnersSection(Report report, Designs designs, TableReader reader) {
    this.report = report;
    this.designs = designs;
    List<DifferenceRow> all =
        reader.list(
            DifferenceRow.class,
            row ->
                row.sample() == Sample.OUT
                    && row.criterion().equals("log_likelihood")
                    && row.pairs() > 0);
    Comparator<DifferenceRow> byLead = Comparator.comparingDouble(DifferenceRow::meanDifference);
    leads =
        Groups.of(all, row -> row.cell().design()).values().stream()
            .map(
                design ->
                    Groups.of(design, DifferenceRow::cell).values().stream()
                        .map(model -> Collections.min(model, byLead))
                        .max(byLead)
                        .orElseThrow())
            .toList();
  }

  private static boolean isClear(DifferenceRow lead) {
    return lead.meanDifference() > 2 * lead.meanDifferenceSe();
  }

  /** Says nothing unless several designs have a contest. */
  boolean answer() {
    if (leads.size() < 2) {
      return false;
    }
    report.say(
        "Out of sample, of %s designs, %s."
            .formatted(
                designs.all().size(),
                Groups.of(leads, lead -> lead.cell().model()).entrySet().stream()
                    .sorted(Comparator.comparingInt(own -> -own.getValue().size()))
                    .map(
                        own ->
                            "%s wins %s (%s clearly)"
                                .formatted(
                                    own.getKey(),
                                    own.getValue().size(),
                                    own.getValue().stream()
                                        .filter(WinnersSection::isClear)
                                        .count()))
                    .collect(Collectors.joining(", "))));
    report.say(
        "A model wins by its mean log-likelihood on fresh returns, and clearly if it leads the next"
            + " by two paired Monte Carlo standard errors.");
    return true;
  }

  void write() {
    report.addLong(
        new Table(
            "Who wins where, out of sample",
            "The lead is in log-likelihood on the fresh "
                + report.periods()
                + ", over the same samples. "
                + MonteCarloReport.ERRORS,
            designs.headings(Stream.of("best", "next", "clearly", "lead")),
            designs.width() + 3,
            leads.stream()
                .map(
                    lead ->
                        designs.row(
                            designs.of(lead.cell()),
                            Stream.of(
                                lead.cell().model(),
                                lead.rival(),
                                isClear(lead) ? "yes" : "no",
                                Numbers.figure(lead.meanDifference(), lead.meanDifferenceSe()))))
                .toList()));
  }
}
