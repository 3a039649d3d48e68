package org.vecgarch.report.internal.study;

import org.vecgarch.data.Panel;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Result;

/** One replication of a Monte Carlo study, as its models got it. */
public final class SampleResult {
  private SampleResult() {}

  public static Result of(Simulator.Sample sample, int fitted) {
    Panel panel = sample.returns();
    Index days = Index.days(panel);
    CovariancePath truth = sample.covariances();
    Result result = new Result();
    result.put(
        "fitted",
        "How many of the first rows are the sample. The others are its fresh days.",
        fitted);
    result.put(
        "returns",
        "A row for each day, and a column for each asset.",
        Array.of(panel.returns().data, days, Index.assets(panel.assets())));
    result.put(
        "covariances",
        "The true matrix of each day, or NaN if the truth gives none.",
        Array.matrices(days, panel.assets(), truth::covariance));
    return result;
  }
}
