package org.vecgarch.report;

import java.nio.file.Path;
import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.report.internal.fit.FitResult;

/**
 * Writes one fit to a folder: its report, its model, its estimates, and its paths as wide CSV
 * files.
 */
public final class FitFolder {
  private FitFolder() {}

  /**
   * An earlier fit's files stand until all the new ones are complete. Returns, in words, what was
   * left out.
   */
  public static List<String> write(Analysis analysis, Path folder) {
    FitResult fit = FitResult.whole(analysis);
    FitResult.FOLDER.write(folder, fit.result());
    return fit.omissions();
  }
}
