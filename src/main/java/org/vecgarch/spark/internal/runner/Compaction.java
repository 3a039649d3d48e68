package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.vecgarch.spark.internal.store.Journal;
import org.vecgarch.spark.internal.store.RowFiles;
import org.vecgarch.spark.internal.store.Segment;
import org.vecgarch.spark.internal.store.Storage;
import org.vecgarch.spark.internal.store.Tables;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/**
 * Joins the batches' files into a table's parts. No task reads more than a few files, or one part's
 * bytes.
 */
record Compaction(Jobs jobs, Shared<Workload> workload, Journal journal, Limits limits) {
  /**
   * What one task joins. A target is a table's part; without one the result stays in the journal.
   */
  private record Join(Class<? extends Record> type, List<Segment> segments, String target)
      implements Serializable {}

  /** Merges, level by level, until no part would take more files than one task should read. */
  void thin(Stage stage) throws IOException {
    Shared<Workload> shared = workload;
    for (List<Join> level = merges(stage); !level.isEmpty(); level = merges(stage)) {
      jobs.map(
          "merge",
          level,
          join -> {
            shared.get().journal().merge(join.segments, shared.get().schema(join.type));
            return true;
          });
    }
  }

  private List<Join> merges(Stage stage) throws IOException {
    List<Join> merges = new ArrayList<>();
    for (Output output : stage.outputs()) {
      for (List<Segment> part : Segment.parts(sweep(stage, output), limits.partBytes())) {
        int groups = (part.size() - 1) / limits.fanIn() + 1;
        for (int k = 0; k < groups && groups > 1; k++) {
          List<Segment> group =
              part.subList(k * part.size() / groups, (k + 1) * part.size() / groups);
          if (group.size() > 1) {
            merges.add(new Join(output.type(), List.copyOf(group), ""));
          }
        }
      }
    }
    return merges;
  }

  /**
   * Lists the segments, and deletes the files that a merge which was cut short left beside its
   * result.
   */
  private List<Segment> sweep(Stage stage, Output output) throws IOException {
    List<Segment> files = journal.files(stage.name(), output);
    List<Segment> segments = Segment.cover(files, stage.tasks());
    Set<Batch> used = segments.stream().map(Segment::held).collect(Collectors.toSet());
    for (Segment file : files) {
      if (!used.contains(file.held()) && file.held().to() <= stage.tasks()) {
        journal.storage().delete(file.file());
      }
    }
    return segments;
  }

  /** Writes every table's parts, ready to be swapped in. */
  List<Tables.Draft> draftTables(List<Stage> stages) throws IOException {
    List<Tables.Draft> drafts = new ArrayList<>();
    List<Join> joins = new ArrayList<>();
    for (Stage stage : stages) {
      for (Output table : stage.outputs().stream().filter(Output::isTable).toList()) {
        List<Segment> segments = journal.segments(stage, table);
        if (segments.stream().mapToInt(segment -> segment.tasks().size()).sum() < stage.tasks()) {
          throw new IOException(
              "files vanished from " + Journal.folder(stage.name(), table.name()));
        }
        List<List<Segment>> parts = Segment.parts(segments, limits.partBytes());
        Tables.Draft draft =
            new Tables(journal.storage()).draft(table.name(), Math.max(1, parts.size()));
        drafts.add(draft);
        for (int k = 0; k < draft.names().size(); k++) {
          joins.add(
              new Join(table.type(), parts.isEmpty() ? List.of() : parts.get(k), draft.file(k)));
        }
      }
    }
    Shared<Workload> shared = workload;
    jobs.map(
        "tables",
        joins,
        join -> {
          Storage storage = shared.get().journal().storage();
          storage.put(
              join.target,
              out ->
                  RowFiles.join(
                      storage, join.segments, shared.get().schema(join.type), false, out));
          return true;
        });
    return drafts;
  }
}
