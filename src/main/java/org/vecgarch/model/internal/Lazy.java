package org.vecgarch.model.internal;

import java.util.function.Supplier;

/** A value that is worked out once, when it is first asked for. */
public final class Lazy<T> implements Supplier<T> {
  private Supplier<? extends T> source;
  private T value;

  public Lazy(Supplier<? extends T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (source != null) {
      value = source.get();
      source = null;
    }
    return value;
  }
}
