package org.vecgarch.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A network of its own with only loopback, so that no default of a server or client can reach out.
 */
public final class Loopback implements AutoCloseable {
  /** Root needs no namespace of users, in which Slurm could not set its groups. */
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  private final Launch holder;

  public Loopback() {
    holder =
        Launch.start(
            Path.of("."),
            Map.of(),
            "unshare",
            IS_ROOT ? "--net" : "--map-root-user",
            "--net",
            "--uts",
            "sh",
            "-c",
            "ip link set lo up && hostname localhost && echo ready >&2 && exec sleep 7200");
    holder.await(() -> holder.err().contains("ready"));
  }

  public Launch start(Path folder, Map<String, String> environment, String... command) {
    return Launch.start(
        folder,
        environment,
        Launch.join(
            List.of(
                "nsenter",
                "--target",
                Long.toString(holder.process().pid()),
                IS_ROOT ? "--net" : "--user",
                "--net",
                "--uts",
                "--preserve-credentials"),
            command));
  }

  @Override
  public void close() {
    holder.close();
  }
}
