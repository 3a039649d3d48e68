package org.vecgarch.analysis.internal;

import java.util.Optional;
import java.util.function.Supplier;

/** A value that is worked out once, when it is first asked for. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private Optional<T> value = Optional.empty();

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public synchronized T get() {
    if (value.isEmpty()) {
      value = Optional.of(source.get());
    }
    return value.get();
  }
}
