package org.vecgarch.study;

import java.util.List;
import java.util.Set;
import org.vecgarch.study.backtest.Backtest;
import org.vecgarch.study.bootstrap.Bootstrap;
import org.vecgarch.study.comparison.Comparison;
import org.vecgarch.study.config.Settings;
import org.vecgarch.study.montecarlo.MonteCarlo;

/** An experiment as stages of tasks. */
public interface Study {
  /** The kinds of study. */
  enum Kind {
    COMPARISON(
        "parameters iterations spectra covariances minimum_variance random_portfolios volatilities"
            + " correlations",
        "pair_correlations"),
    BACKTEST(
        "parameters covariances minimum_variance random_portfolios volatilities correlations",
        "pair_correlations risk_forecasts risk_tests long_only portfolio_scores horizon_losses"
            + " horizon_scores"),
    MONTE_CARLO("fits parameters scores truth_losses parameter_summary sampling_distributions", ""),
    BOOTSTRAP("parameters", "");

    private final String optional;
    private final String added;

    Kind(String optional, String added) {
      this.optional = optional;
      this.added = added;
    }

    /** The tables that the study's answer does not rest on. */
    public List<String> optionalTables() {
      return List.of((optional + " " + added).strip().split(" "));
    }

    /** Those of them that a folder from an earlier release may lack. */
    List<String> addedTables() {
      return added.isEmpty() ? List.of() : List.of(added.split(" "));
    }
  }

  /** A size of fit that the study makes. */
  record Size(String model, int dimension, int days) {}

  /** Builds a study, refusing inputs that it cannot run on. */
  static Study of(StudyInputs inputs) {
    Settings settings = inputs.settings();
    return switch (settings.kind()) {
      case COMPARISON -> new Comparison(inputs, settings);
      case BACKTEST -> new Backtest(inputs, settings);
      case MONTE_CARLO -> new MonteCarlo(inputs, settings);
      case BOOTSTRAP -> new Bootstrap(inputs, settings);
    };
  }

  List<Stage> stages();

  /** The columns that would be null throughout a table of this study, and are left out of it. */
  Set<String> unusedColumns(Class<? extends Record> table);

  /** The largest fit of each model. */
  List<Size> largestFits();

  /** What users get. Each table comes from one stage. */
  default List<Output> tables() {
    return stages().stream()
        .flatMap(stage -> stage.outputs().stream())
        .filter(Output::isTable)
        .toList();
  }
}
