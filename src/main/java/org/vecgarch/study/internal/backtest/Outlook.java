package org.vecgarch.study.internal.backtest;

import java.util.List;
import java.util.Map;
import org.vecgarch.model.Risk;
import org.vecgarch.study.internal.table.BacktestRows.Measure;

/**
 * What one model forecasts for the period that begins on a row, and what the book then earned.
 *
 * @param means the summed returns that it expects of its assets
 * @param covariance the vech of their covariance; NaN if it could not be simulated
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Outlook(
    int row,
    List<String> assets,
    double[] means,
    double[] covariance,
    Map<Measure, Risk> risks,
    double profit) {}
