package org.vecgarch.study.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.vecgarch.data.Panel;

/**
 * A study that has grown. Its tasks are numbered as in a fresh run, so its stages have names of
 * their own in the journal, and take over the rows of the earlier editions.
 */
public final class Edition implements Study {
  private final Study study;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Stage> inherited = new ArrayList<>();

  /** {@code builder} builds the earlier editions. */
  public Edition(Study study, Lineage lineage, Function<StudyInputs, Study> builder) {
    this.study = study;
    List<List<Stage>> earlier =
        lineage.earlier().stream()
            .map(ancestor -> builder.apply(ancestor.inputs()).stages())
            .toList();
    List<Stage> fresh = study.stages();
    for (int k = 0; k < fresh.size(); k++) {
      Stage stage = fresh.get(k);
      Function<String, String> rename = name -> name + "." + lineage.edition();
      Stage renamed =
          stage.doneBy(
              rename.apply(stage.name()), stage.seconds(), new Renamed(stage.work(), rename));
      List<String> units = earlier.isEmpty() ? List.of() : stage.units().get();
      List<Inheritance.Source> sources = new ArrayList<>();
      for (int e = 0; e < earlier.size() && !units.isEmpty(); e++) {
        inherited.add(earlier.get(e).get(k));
        sources.add(
            new Inheritance.Source(
                earlier.get(e).get(k), lineage.earlier().get(e).done().get(k), units));
      }
      Inheritance work = new Inheritance(renamed, sources);
      stages.add(renamed.doneBy(renamed.name(), work::seconds, work));
    }
  }

  /** Work that knows the stages before it by their plain names. */
  private record Renamed(Stage.Work work, Function<String, String> rename) implements Stage.Work {
    @Override
    public void run(int task, Stage.Earlier earlier, Consumer<Record> out) {
      work.run(task, translated(earlier), out);
    }

    @Override
    public void inherit(int task, List<Record> rows, Stage.Earlier earlier, Consumer<Record> out) {
      work.inherit(task, rows, translated(earlier), out);
    }

    private Stage.Earlier translated(Stage.Earlier earlier) {
      return new Stage.Earlier() {
        @Override
        public <R extends Record> void read(
            String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action) {
          earlier.read(rename.apply(stage), from, to, type, action);
        }

        @Override
        public <A extends Aggregation.Partial<A>> A aggregate(Aggregation<A> all) {
          return earlier.aggregate(
              new Aggregation<>(
                  rename.apply(all.stage()), all.tasks(), all.tasksPerBlock(), all.fold()));
        }
      };
    }
  }

  @Override
  public List<Stage> stages() {
    return List.copyOf(stages);
  }

  @Override
  public List<Stage> inherited() {
    return List.copyOf(inherited);
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return study.unusedColumns(table);
  }

  @Override
  public List<Column> furtherColumns(Class<? extends Record> table) {
    return study.furtherColumns(table);
  }

  @Override
  public Panel sample() {
    return study.sample();
  }

  @Override
  public List<Size> largestFits() {
    return study.largestFits();
  }
}
