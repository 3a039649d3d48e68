package org.vecgarch.spark.internal.runner;

import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;

/** A Spark session that the user owns, with the file systems that it knows. */
public final class SessionHost implements Host {
  private final SparkSession spark;
  private final Configuration hadoop;
  private final String tag = "vecgarch-" + UUID.randomUUID();

  public SessionHost(SparkSession spark) {
    if (spark.getClass().getName().contains(".connect.")) {
      throw new InputException(
          "a study needs a classic Spark session; Spark Connect has no SparkContext");
    }
    this.spark = spark;
    hadoop = spark.sessionState().newHadoopConf();
  }

  @Override
  public Source open(String location) {
    return Locations.source(location, hadoop);
  }

  @Override
  public ResultFolder folder(String location) {
    return new ResultFolder(location, hadoop);
  }

  @Override
  public Cluster cluster(Optional<String> master) {
    if (master.isPresent()) {
      throw new InputException("the Spark session has its own master; leave out --master");
    }
    return new Cluster(spark.sparkContext());
  }

  /** Marks the jobs of this thread, which must be ours alone, as those to cancel. */
  @Override
  public void claimThread() {
    spark.sparkContext().addJobTag(tag);
  }

  @Override
  public void cancel() {
    spark.sparkContext().cancelJobsWithTag(tag);
  }

  /** Whatever the session has cached of an earlier run's tables is stale. */
  @Override
  public void changed(ResultFolder folder) {
    spark.catalog().refreshByPath(folder.storage().root().toString());
  }
}
