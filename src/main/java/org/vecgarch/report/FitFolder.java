package org.vecgarch.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.Series;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.fit.EstimateTables;
import org.vecgarch.report.internal.fit.FitJson;
import org.vecgarch.report.internal.fit.FitListings;
import org.vecgarch.report.internal.fit.FitReport;
import org.vecgarch.report.internal.fit.FitSummary;
import org.vecgarch.report.internal.fit.PaperTables;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.report.internal.render.Latex;
import org.vecgarch.report.internal.render.Listing;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Table;

/**
 * Writes one fit to a folder: its report, its model, its estimates, and its paths as wide CSV
 * files.
 */
public final class FitFolder {
  /** Marks a folder as a fit's, whose files the next fit may replace. */
  private static final String SUMMARY = "fit.json";

  private static final List<String> FILES =
      List.of(
          SUMMARY,
          "model.json",
          "report.html",
          "estimates.csv",
          "estimates.tex",
          "tests.csv",
          "tests.tex",
          "volatilities.csv",
          "correlations.csv",
          "covariances.csv",
          "hedge_ratios.csv",
          "hedges.csv",
          "hedges.tex",
          "pair_weights.csv",
          "weights.csv",
          "residuals.csv");
  private static final OutputFolder FOLDER =
      new OutputFolder(
          "fit",
          FILES,
          folder ->
              OutputFolder.holds(folder.resolve(SUMMARY), "\"joint_maximum\"")
                  && Files.exists(folder.resolve("volatilities.csv")));

  private static final int DIGITS = 12;

  private final Analysis analysis;
  private final Path drafts;

  private FitFolder(Analysis analysis, Path drafts) {
    this.analysis = analysis;
    this.drafts = drafts;
  }

  /**
   * Refuses, before a long fit, a place where writing would fail, or would replace anything but an
   * earlier fit.
   */
  public static void requireRoom(Path folder) {
    FOLDER.requireRoom(folder);
  }

  /** With the usual pairs, and weights that may be short. Returns, in words, what was left out. */
  public static List<String> write(Analysis analysis, Path folder) {
    return write(analysis, analysis.history(), false, folder);
  }

  /** An earlier fit's files stand until all the new ones are complete. */
  public static List<String> write(
      Analysis analysis, History history, boolean longOnly, Path folder) {
    List<String> omissions = omissions(analysis, history);
    FOLDER.write(
        folder, drafts -> new FitFolder(analysis, drafts).draft(history, longOnly, omissions));
    return omissions;
  }

  /** In words, what the paths and the report leave out. */
  public static List<String> omissions(Analysis analysis, History history) {
    List<String> omissions = new ArrayList<>();
    int n = analysis.panel().dimension();
    if (history.paired().size() < n) {
      omissions.add(
          "Left out: the pairs of %s of the %s assets. The charts and the files of pairs hold %s; --pairs names others."
              .formatted(n - history.paired().size(), n, Names.list(history.paired())));
    }
    if (history.paired().size() < 2) {
      omissions.add("Left out: correlations and hedges, which need two assets.");
    }
    if (analysis.panel().quantity() != Quantity.RETURNS) {
      omissions.add("Left out: the minimum-variance weights, which need returns.");
    }
    if (!analysis.estimates().leftOut().isEmpty()) {
      omissions.add(
          "Left out of the estimates, for their size: %s. model.json has them."
              .formatted(Names.list(analysis.estimates().leftOut())));
    }
    if (!analysis.decorrelatesResiduals()) {
      omissions.add(
          "With so many assets, a residual is the shock over its own volatility, and keeps its"
              + " correlations.");
    }
    return omissions;
  }

  private void draft(History history, boolean longOnly, List<String> omissions) throws IOException {
    Files.writeString(
        drafts.resolve(SUMMARY), Json.print(FitJson.of(new FitSummary(analysis, true, false))));
    Files.writeString(drafts.resolve("model.json"), ModelFile.toJson(analysis.model()));
    Files.writeString(
        drafts.resolve("report.html"), FitReport.toHtml(analysis, history, omissions));
    Files.writeString(
        drafts.resolve("estimates.tex"),
        Latex.of(new EstimateTables(analysis.estimates()).wholeList()));
    table("estimates.csv", FitListings.estimates(analysis.estimates()));
    table("tests.csv", FitListings.tests(analysis.tests().all()));
    Files.writeString(drafts.resolve("tests.tex"), PaperTables.tests(analysis));
    series("volatilities.csv", history.volatilities());
    series("covariances.csv", history.covariances());
    if (analysis.panel().quantity() == Quantity.RETURNS) {
      series("weights.csv", history.weights(longOnly));
    }
    series("residuals.csv", new Series(analysis.model().assets(), analysis.residuals()));
    if (history.paired().size() > 1) {
      series("correlations.csv", history.correlations());
      series("hedge_ratios.csv", history.hedgeRatios());
      table("hedges.csv", FitListings.hedges(history));
      Files.writeString(drafts.resolve("hedges.tex"), PaperTables.hedges(history));
      if (analysis.panel().quantity() == Quantity.RETURNS) {
        series("pair_weights.csv", history.pairWeights());
      }
    }
  }

  private void table(String name, Listing listing) throws IOException {
    Files.writeString(drafts.resolve(name), listing.toCsv(Csv.CSV));
  }

  private void series(String name, Series series) throws IOException {
    Panel panel = analysis.panel();
    try (Writer out = Files.newBufferedWriter(drafts.resolve(name))) {
      out.write(
          Csv.CSV.header(
              Table.prefixed(
                  panel.label(0).isPresent() ? "date" : "day", series.names().stream())));
      for (int t = 0; t < panel.days(); t++) {
        StringBuilder line = new StringBuilder(panel.label(t).orElse("" + (t + 1)));
        for (double value : Matrices.row(series.values(), t)) {
          line.append(',').append(Double.isFinite(value) ? Numbers.rounded(value, DIGITS) : "");
        }
        out.append(line).append('\n');
      }
    }
  }
}
