package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.report.internal.render.Figures;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.table.BootstrapRows;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** What goes into a paper: who moves whom, with its bands, tables and figures. */
class PaperTest {
  private static final Model ONE_WAY =
      Samples.model(
          "bekk",
          "'C': [[0.2, 0], [0, 0.2]], 'A': [[0.35, 0], [0.4, 0.15]], 'B': [[0.9, 0], [0, 0.85]]");

  @TempDir Path folder;

  private String fitOneWay() throws IOException {
    Path truth = folder.resolve("truth.json");
    ModelFile.write(ONE_WAY, truth);
    String data = folder.resolve("prices.csv").toString();
    Files.writeString(
        Path.of(data),
        Outcome.of("simulate", truth.toString(), "--observations=1500").succeeded().out());
    Outcome.of(
            "fit",
            data,
            "--model=bekk",
            "--starts=interior",
            "--out",
            folder.resolve("fit").toString())
        .succeeded();
    return data;
  }

  @Test
  void aOneWaySpilloverIsDrawnAndFoundWithItsBands() throws IOException {
    String data = fitOneWay();
    String page = Files.readString(folder.resolve("fit/report.html"));
    assertThat(page).contains("The strongest link is from X to Y");
    assertThat(page.indexOf("The network of spillover"))
        .isBetween(0, page.indexOf("Volatilities, in sample"));
    assertThat(folder.resolve("fit/figures/who-moves-whom.pdf")).content().startsWith("%PDF");
    assertThat(folder.resolve("fit/figures/hedge-ratios-x-hedged-with-y.svg"))
        .content()
        .contains("<svg");

    String[] call = {
      "connectedness",
      data,
      "--model",
      folder.resolve("fit/model.json").toString(),
      "--starts=interior",
      "--draws=19",
      "--step=50",
      "--json"
    };
    JsonNode found = Outcome.of(call).json();
    assertThat(found.get("p_value").asDouble()).isEqualTo(0.05);
    assertThat(found.get("sender").asText()).isEqualTo("X");
    JsonNode total = found.at("/bands/0");
    double truth =
        Outcome.of(
                "connectedness",
                data,
                "--model",
                folder.resolve("truth.json").toString(),
                "--step=50",
                "--json")
            .json()
            .get("total")
            .asDouble();
    assertThat(truth).isBetween(total.get("lower").asDouble(), total.get("upper").asDouble());
    assertThat(total.get("no_spillover_upper").asDouble())
        .isLessThan(total.get("estimate").asDouble());
    assertThat(Outcome.of(call).json()).isEqualTo(found);

    MemoryRun study =
        MemoryRun.of(
            MemoryRun.read(
                "study = bootstrap, models = bekk, starts = interior, bootstrap { replications ="
                    + " 19, confidence = 0.9, connectedness = true }",
                "data.path=" + data));
    assertThat(study.list(BootstrapRows.TestRow.class).get(0).pValue()).isEqualTo(0.05);
    assertThat(study.list(BootstrapRows.BandRow.class).get(0).noSpillover())
        .isCloseTo(total.get("no_spillover").asDouble(), within(1e-6));
  }

  @Test
  void independentSeriesShowOnlyWhatNoiseWouldInEachWindow() throws IOException {
    DMatrixRMaj noise = Samples.gaussian(600, 3, new Random(5));
    Path file =
        Files.write(
            folder.resolve("noise.csv"),
            Stream.concat(
                    Stream.of("A,B,C"),
                    IntStream.range(0, 600)
                        .mapToObj(
                            t -> noise.get(t, 0) + "," + noise.get(t, 1) + "," + noise.get(t, 2)))
                .toList());
    JsonNode found =
        Outcome.of(
                "connectedness",
                file.toString(),
                "--kind=values",
                "--draws=199",
                "--window=150",
                "--step=150",
                "--json")
            .json();
    assertThat(found.get("p_value").asDouble()).isGreaterThan(0.05);
    // Each of 4 lags of 2 other series explains about 1/T of a variance by chance.
    assertThat(found.at("/bands/0/no_spillover").asDouble())
        .isBetween(100 * 8 / 600.0, 100 * 14 / 600.0);
    assertThat(found.at("/path/total_bands"))
        .hasSize(4)
        .allSatisfy(
            window ->
                assertThat(window.get("no_spillover").asDouble())
                    .isBetween(100 * 7 / 150.0, 100 * 16 / 150.0));
  }

  @Test
  void figuresThatNoReportWroteAreKept() throws IOException {
    Path mine =
        Files.writeString(
            Files.createDirectories(folder.resolve("fit/figures")).resolve("volatilities.pdf"),
            "mine");
    Outcome.of(
        "fit",
        "conf/simulated-prices.csv",
        "--first=1",
        "--model=garch",
        "--out",
        folder.resolve("fit").toString());
    assertThat(mine).hasContent("mine");
  }

  @Test
  @Tag("slow")
  void everyTableAndFigureCompiles() throws IOException {
    Path prices = Samples.prices(folder, 3, 500, (row, asset) -> true);
    Files.writeString(
        prices,
        Files.readString(prices)
            .replaceFirst(
                "^.*", Matcher.quoteReplacement("date,S&P_500 $#,\\input{x} 5%,Zürich~^[1]")));
    for (String call :
        List.of(
            "fit --model=vec-shrunk",
            "fit --model=asymmetric-bekk --starts=interior",
            "fit --model=adcc --margins=aparch --mean=arma --distribution=t",
            "connectedness --draws=19 --window=200 --step=50")) {
      Outcome.of(
              Launch.join(
                  List.of(call.split(" ")),
                  prices.toString(),
                  "--out",
                  folder.resolve(call.replaceAll("\\W", "")).toString()))
          .succeeded();
    }
    Page study =
        MemoryRun.page(
            MemoryRun.read(
                Files.readString(Path.of("conf/monte-carlo.conf"))
                    .replace("\"simulated-", "\"conf/simulated-"),
                "monte-carlo.replications=4"));
    Files.writeString(folder.resolve("study.tex"), Format.LATEX.of(study));
    Figures.write(study, folder.resolve("study"));
    try (Stream<Path> files = Files.walk(folder)) {
      String body =
          files
              .map(Path::toString)
              .filter(name -> name.matches(".*\\.(tex|pdf)"))
              .sorted()
              .map(
                  name ->
                      (name.endsWith(".tex") ? "\\input{%s}" : "\\includegraphics[width=5cm]{%s}")
                          .formatted(name))
              .collect(Collectors.joining("\n\n"));
      assertThat(body).contains("estimates.tex", "bands.tex", "study.tex", "who-moves-whom.pdf");
      Files.writeString(
          folder.resolve("paper.tex"),
          "\\documentclass{article}\\usepackage{booktabs,graphicx,longtable}\\begin{document}\n"
              + body
              + "\n\\end{document}\n");
    }
    Launch.start(
            folder, Map.of(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
        .finish()
        .succeeded();
    assertThat(folder.resolve("paper.pdf")).isNotEmptyFile();
  }
}
