package org.vecgarch.study.internal.task;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;

/** A mergeable value for each of some keys, in the order in which they were first met. */
public final class Tally<K extends Serializable, V extends Serializable>
    implements Aggregation.Partial<Tally<K, V>> {
  private static final long serialVersionUID = 1L;

  /** Takes a later value into an earlier one. */
  @FunctionalInterface
  public interface Merger<V> extends BinaryOperator<V>, Serializable {}

  private final LinkedHashMap<K, V> values = new LinkedHashMap<>();
  private final Merger<V> merger;

  public Tally(Merger<V> merger) {
    this.merger = merger;
  }

  public V at(K key, Supplier<V> empty) {
    return values.computeIfAbsent(key, any -> empty.get());
  }

  @Override
  public Tally<K, V> merge(Tally<K, V> later) {
    later.values.forEach((key, value) -> values.merge(key, value, merger));
    return this;
  }

  public Map<K, V> values() {
    return values;
  }
}
