package org.vecgarch.operation.internal;

import org.vecgarch.spark.internal.runner.Host;
import org.vecgarch.spark.internal.runner.Log;

/** An operation's user: where their files are, and where the words for them go. */
public interface Console extends Log {
  Host host();

  /** Whether progress replaces itself, and so may come often. */
  boolean hasBar();
}
