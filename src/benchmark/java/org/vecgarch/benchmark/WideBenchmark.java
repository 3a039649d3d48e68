package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** Hundreds of assets: how well the models forecast, and what a fit costs. */
final class WideBenchmark {
  private static final String STOCKS = "stocks200-2003-2018.csv";
  private static final List<String> MODELS = List.of("multiscale", "dcc-nl", "dcc");
  private static final int DAYS = 1258;

  private WideBenchmark() {}

  static void forecasts() throws IOException {
    Path out = Files.createTempDirectory(Path.of("target"), "wide");
    Launch.vecgarch(
            Map.of(),
            "run",
            "conf/backtest.conf",
            "--data",
            SharedData.file(STOCKS).toString(),
            "--out",
            out.toString(),
            "--set",
            "data.first=0",
            "--set",
            "dimensions=100,200",
            "--set",
            "models=multiscale,dcc-nl",
            "--set",
            "backtest.window=" + DAYS,
            "--set",
            "backtest.refit=250",
            "--set",
            "backtest.horizons=1")
        .finish()
        .succeeded();
    List<ScoreRow> scores = ResultFolder.at(out.toString()).tables().list(ScoreRow.class);
    for (int k = 0; k < scores.size(); k += 2) {
      Criteria own = scores.get(k).criteria();
      Criteria rival = scores.get(k + 1).criteria();
      System.out.printf(
          Locale.ROOT,
          "n=%d, %d days out of sample, multiscale against dcc-nl: %+.2f a day, portfolio variance"
              + " %+.1f%%%n",
          scores.get(k).key().dimension(),
          own.days(),
          (own.logLikelihood() - rival.logLikelihood()) / own.days(),
          100 * (own.portfolioVariance() / rival.portfolioVariance() - 1));
    }
  }

  static void times() throws IOException {
    Panel all = SharedData.read(STOCKS).rows(0, DAYS);
    for (String model : MODELS) {
      Runnable fit = () -> Models.fit(model, all.first(6), FitOptions.standard());
      Benchmarks.seconds(10, fit);
      System.out.printf(Locale.ROOT, "%s, n=6, warm: %.3f s%n", model, Benchmarks.seconds(11, fit));
    }
    String file = simulated(500).toString();
    for (String model : MODELS) {
      FitBenchmark.process(
          model + ", n=200, 2 GB heap",
          1,
          "2g",
          SharedData.file(STOCKS).toString(),
          "--to",
          all.label(DAYS - 1).orElseThrow(),
          "--model",
          model);
      FitBenchmark.process(
          model + ", n=500, 1.5 GB heap", 1, "1500m", file, "--kind", "returns", "--model", model);
    }
  }

  /** A market, ten sectors and each asset's own part, each a GARCH. */
  private static Path simulated(int n) throws IOException {
    Random random = new Random(1);
    DMatrixRMaj parts = Samples.garch(DAYS, n + 11, 0.07, 0.9, random);
    double[] betas = random.doubles(n, 0.5, 1.5).toArray();
    return Files.write(
        Path.of("target", "simulated-" + n + ".csv"),
        Stream.concat(
                Stream.of(
                    IntStream.range(0, n).mapToObj(i -> "S" + i).collect(Collectors.joining(","))),
                IntStream.range(0, DAYS)
                    .mapToObj(
                        t ->
                            IntStream.range(0, n)
                                .mapToObj(
                                    i ->
                                        String.format(
                                            Locale.ROOT,
                                            "%.6f",
                                            0.01
                                                * (betas[i] * parts.get(t, n)
                                                    + 0.6 * parts.get(t, n + 1 + i % 10)
                                                    + 1.3 * parts.get(t, i))))
                                .collect(Collectors.joining(","))))
            .toList());
  }
}
