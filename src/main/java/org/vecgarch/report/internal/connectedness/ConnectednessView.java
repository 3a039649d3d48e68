package org.vecgarch.report.internal.connectedness;

import java.util.Optional;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Decomposition;

/**
 * All that the command found.
 *
 * @param subject what is connected, such as "log variances"
 * @param sample in words: in sample, or out of it
 * @param method in sentences: where the table and the path come from
 * @param lags of the VAR, or 0 for a model's
 * @param table of the whole sample, or the mean of a model's days
 * @param sender the largest net sender, if a test finds that its past moves another series
 */
public record ConnectednessView(
    Panel panel,
    String subject,
    String sample,
    String method,
    Decomposition form,
    int lags,
    Connectedness table,
    Optional<SharePath> path,
    Optional<Integer> sender) {}
