package org.vecgarch.cli;

import org.vecgarch.data.internal.Names;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.Parts;
import picocli.CommandLine.Option;

/** The options that put a model together from its mean, its margins and its shocks. */
final class ModelOptions {
  @Option(
      names = "--mean",
      paramLabel = "zero|constant|ar|var",
      description = "The mean (default: zero). ar takes each asset's own lags, var all assets'.")
  private String mean = "zero";

  @Option(
      names = "--lags",
      paramLabel = "P|bic",
      description = "For ar and var: how many lags, or bic to choose (default: 1).")
  private String lags = "1";

  @Option(
      names = "--margins",
      paramLabel = "garch|gjr|egarch",
      description = "For the correlation and factor models: each variance (default: garch).")
  private String margins = "garch";

  @Option(
      names = "--distribution",
      paramLabel = "normal|t",
      description = "The shocks (default: normal).")
  private String distribution = "normal";

  @Option(
      names = "--margin-distribution",
      paramLabel = "normal|t",
      description = "For the correlation models: the shocks of the first step (default: normal).")
  private String marginDistribution = "normal";

  @Option(
      names = "--joint",
      description = "Fits all parameters together, where a correlation model or a VAR takes steps.")
  private boolean joint;

  FitOptions toOptions(long seed, VecSettings vec) {
    return new FitOptions(
        Names.choose("mean", mean, FitOptions.Mean.class),
        Names.choose("distribution", distribution, FitOptions.Shocks.class),
        seed,
        Start.DEFAULT,
        vec,
        Parts.lags(lags),
        Names.choose("margins", margins, FitOptions.Margins.class),
        Names.choose("margin-distribution", marginDistribution, FitOptions.Shocks.class),
        joint);
  }
}
