package org.vecgarch.spark.internal.runner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.Storage;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;

/** What a study will cost, stage by stage, before it runs. */
public record CostEstimate(List<Line> lines) {
  private static final double SECONDS_PER_ROW = 2e-6;
  private static final double SECONDS_PER_FILE = 0.01;
  private static final double COPIED_BYTES_PER_SECOND = 2e8;

  /** A Parquet file's footer and dictionaries. */
  private static final double FILE_BYTES = 2000;

  /** What S3A sends to write a file, read it once and delete it. */
  private static final int REQUESTS_PER_FILE = 7;

  /** The cost of one stage. Its bytes are those that stay in the folder. */
  public record Line(String stage, long tasks, double seconds, long files, double bytes) {}

  /** The study's own stages, then the merging of their files and the writing of the tables. */
  public static CostEstimate of(Study study, Settings settings, String out) {
    Limits limits = Limits.standard(1);
    double batchSeconds =
        Limits.batchSeconds(settings, Storage.isObjectStore(Locations.path(out).toUri()));
    List<Line> lines = new ArrayList<>();
    Line merging = new Line("merge", 0, 0, 0, 0);
    Line tables = new Line("tables", 0, 0, 0, 0);
    for (Stage stage : study.stages()) {
      long batches = Batch.plan(stage, new BitSet(), 1, batchSeconds, Integer.MAX_VALUE).size();
      Line line = new Line(stage.name(), stage.tasks(), stage.totalSeconds(), 0, 0);
      for (Output output : stage.outputs()) {
        double bytes = output.bytes() + FILE_BYTES;
        long parts = (long) Math.ceil(bytes / (double) limits.partBytes());
        double rewriting = SECONDS_PER_ROW * output.rows();
        line = plus(line, 0, rewriting, batches, bytes);
        // Rows are decoded once, when their small files are first joined; after that bytes are
        // copied.
        double decoding = 2 * rewriting;
        for (long files = batches; files > parts * limits.fanIn(); decoding = 0) {
          files = (files - 1) / limits.fanIn() + 1;
          merging = plus(merging, files, decoding + bytes / COPIED_BYTES_PER_SECOND, files, 0);
        }
        if (output.isTable()) {
          tables = plus(tables, parts, decoding + bytes / COPIED_BYTES_PER_SECOND, parts, bytes);
        }
      }
      lines.add(line);
    }
    lines.addAll(List.of(merging, tables));
    return new CostEstimate(lines);
  }

  private static Line plus(Line line, long tasks, double seconds, long files, double bytes) {
    return new Line(
        line.stage,
        line.tasks + tasks,
        line.seconds + seconds + SECONDS_PER_FILE * (double) files,
        line.files + files,
        line.bytes + bytes);
  }

  public double seconds() {
    return lines.stream().mapToDouble(Line::seconds).sum();
  }

  public double bytes() {
    return lines.stream().mapToDouble(Line::bytes).sum();
  }

  public long files() {
    return lines.stream().mapToLong(Line::files).sum();
  }

  /** About how many requests an object store would get. */
  public long requests() {
    return REQUESTS_PER_FILE * files();
  }
}
