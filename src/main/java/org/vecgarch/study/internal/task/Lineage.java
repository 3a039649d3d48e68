package org.vecgarch.study.internal.task;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * Where a study comes from. Each time that it gains models or designs, it becomes a new edition.
 *
 * @param edition from 1
 * @param earlier the editions whose work it reuses, the latest first
 */
public record Lineage(int edition, List<Ancestor> earlier) implements Serializable {
  public static final Lineage NEW = new Lineage(1, List.of());

  /** An earlier edition, with the tasks that the journal has of each of its stages. */
  public record Ancestor(StudyInputs inputs, List<BitSet> done) implements Serializable {}
}
