package org.vecgarch.report.internal.connectedness;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.internal.SpilloverBands;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Decomposition;
import org.vecgarch.model.internal.Hindsight;

/**
 * All that the command found.
 *
 * @param subject what is connected, such as "log variances"
 * @param samples whether its days are in sample, out of it, or both
 * @param method in sentences: where the table and the path come from
 * @param lags of the VAR, or 0 for a model's
 * @param table of the whole sample, or the mean of a model's days
 * @param sender the largest net sender, if a test finds that its past moves another series
 */
public record ConnectednessView(
    Panel panel,
    String subject,
    List<Hindsight> samples,
    String method,
    Decomposition form,
    int lags,
    Connectedness table,
    Optional<SharePath> path,
    Optional<SpilloverBands> bands,
    Optional<Integer> sender) {
  String sample() {
    return samples.stream().map(Hindsight::label).collect(Collectors.joining(" and "));
  }
}
