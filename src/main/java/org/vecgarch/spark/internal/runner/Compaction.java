package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.vecgarch.spark.internal.store.Journal;
import org.vecgarch.spark.internal.store.Piece;
import org.vecgarch.spark.internal.store.RowFiles;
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
  private record Join(Class<? extends Record> type, List<Piece> pieces, String target)
      implements Serializable {}

  /** Merges, level by level, until no part would take more files than one task should read. */
  void thin(Stage stage) throws IOException {
    Shared<Workload> shared = workload;
    for (List<Join> level = merges(stage); !level.isEmpty(); level = merges(stage)) {
      jobs.map(
          "merge",
          level,
          join -> {
            shared.get().journal().merge(join.pieces, shared.get().schema(join.type));
            return true;
          });
    }
  }

  private List<Join> merges(Stage stage) throws IOException {
    List<Join> merges = new ArrayList<>();
    for (Output output : stage.outputs()) {
      for (List<Piece> part : Piece.parts(sweep(stage, output), limits.partBytes())) {
        int groups = (part.size() - 1) / limits.fanIn() + 1;
        for (int k = 0; k < groups && groups > 1; k++) {
          List<Piece> group =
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
   * Lists the pieces, and deletes the files that a merge which was cut short left beside its
   * result.
   */
  private List<Piece> sweep(Stage stage, Output output) throws IOException {
    List<Piece> files = journal.files(stage.name(), output);
    List<Piece> pieces = Piece.cover(files, stage.tasks());
    Set<Batch> used = pieces.stream().map(Piece::held).collect(Collectors.toSet());
    for (Piece file : files) {
      if (!used.contains(file.held()) && file.held().to() <= stage.tasks()) {
        journal.storage().delete(file.file());
      }
    }
    return pieces;
  }

  /** Writes every table's parts, ready to be swapped in. */
  List<Tables.Draft> draftTables(List<Stage> stages) throws IOException {
    List<Tables.Draft> drafts = new ArrayList<>();
    List<Join> joins = new ArrayList<>();
    for (Stage stage : stages) {
      for (Output table : stage.outputs().stream().filter(Output::isTable).toList()) {
        List<Piece> pieces = journal.pieces(stage, table);
        if (pieces.stream().mapToInt(piece -> piece.tasks().size()).sum() < stage.tasks()) {
          throw new IOException(
              "files vanished from " + Journal.folder(stage.name(), table.name()));
        }
        List<List<Piece>> parts = Piece.parts(pieces, limits.partBytes());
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
                  RowFiles.join(storage, join.pieces, shared.get().schema(join.type), false, out));
          return true;
        });
    return drafts;
  }
}
