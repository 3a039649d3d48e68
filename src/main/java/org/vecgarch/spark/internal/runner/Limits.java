package org.vecgarch.spark.internal.runner;

import org.vecgarch.study.internal.config.Settings;

/**
 * What keeps every task, and the driver, of one size however large a study is.
 *
 * @param partBytes the size of a large table's parts
 * @param fanIn the most files that one task merges
 * @param roundBatches the most batches that run before their files are merged
 */
record Limits(long partBytes, int fanIn, int roundBatches) {
  private static final double BATCH_SECONDS = 3;
  private static final double OBJECT_STORE_BATCH_SECONDS = 30;

  /** A round is long enough that the wait for its last batch is a small share of it. */
  static Limits standard(int cores) {
    return new Limits(128L << 20, 32, Math.max(5000, 20 * cores));
  }

  static double batchSeconds(Settings settings, boolean objectStore) {
    double standard = objectStore ? OBJECT_STORE_BATCH_SECONDS : BATCH_SECONDS;
    return settings.batchSeconds() > 0 ? settings.batchSeconds() : standard;
  }
}
