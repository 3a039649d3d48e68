package org.vecgarch.spark.internal.runner;

import java.util.Optional;
import org.vecgarch.data.Source;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;

/** Where a command finds files and Spark. By default it starts a Spark of its own. */
public interface Host {
  Host OWN = new Host() {};

  default Source open(String location) {
    return Locations.source(location);
  }

  default ResultFolder folder(String location) {
    return ResultFolder.at(location);
  }

  default Cluster cluster(Optional<String> master) {
    return Cluster.of(master);
  }

  default void claimThread() {}

  /** Ends, from another thread, the jobs of the one that was claimed. */
  default void cancel() {}

  /** Says that a study's tables have been written anew. */
  default void changed(ResultFolder folder) {}
}
