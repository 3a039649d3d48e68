package org.vecgarch.support;

import org.apache.spark.sql.SparkSession;

/** Spark sessions inside a test's own process. */
public final class LocalSpark {
  private LocalSpark() {}

  /** Without a web UI, and on loopback. */
  public static SparkSession.Builder on(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1");
  }
}
