package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Loopback;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** A real Slurm of two nodes, in a network that has only loopback. */
@Tag("slow")
class SlurmIT {
  private static final String STUDY =
      "study = monte-carlo, models = [ewma, ccc], monte-carlo { truth = \"%s\", observations = 300,"
          + " replications = 1500 }";

  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      AuthType=auth/munge
      AuthInfo=socket=ROOT/munge.socket
      SlurmUser=root
      StateSaveLocation=ROOT/state
      SlurmdSpoolDir=ROOT/spool-%n
      SlurmctldPidFile=ROOT/slurmctld.pid
      SlurmdPidFile=ROOT/slurmd-%n.pid
      ProctrackType=proctrack/linuxproc
      SlurmdParameters=config_overrides
      SelectType=select/linear
      MpiDefault=none
      KillWait=5
      NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=17001 CPUs=1 RealMemory=2048
      NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=17002 CPUs=1 RealMemory=2048
      PartitionName=all Nodes=one,two Default=YES State=UP
      """;

  /** Slurm looks its hosts up only where some interface has an address beside 127.0.0.1. */
  private static final String DAEMONS =
      """
      ip address add 127.0.0.2/8 dev lo
      mkdir state spool-one spool-two
      head -c 128 /dev/urandom >munge.key && chmod 600 munge.key
      munged -F -f --key-file munge.key --socket "$PWD/munge.socket" --seed-file seed --pid-file munged.pid &
      until [ -S munge.socket ]; do sleep 0.1; done
      slurmctld -D & slurmd -D -N one & slurmd -D -N two &
      timeout 30 sh -c 'until [ "$(sinfo -h -t idle -o %D)" = 2 ]; do sleep 0.5; done' || exit
      echo all-idle >&2
      wait
      """;

  @Test
  void aStudyThatRanOutOfTimeContinuesInTheNextJob(@TempDir Path root) throws IOException {
    Files.writeString(
        root.resolve("study.conf"),
        STUDY.formatted(Path.of("conf/truth-vec.json").toAbsolutePath()));
    Map<String, String> slurm =
        Map.of(
            "SLURM_CONF",
            Files.writeString(
                    root.resolve("slurm.conf"), CONFIGURATION.replace("ROOT", root.toString()))
                .toString());
    String[] job = {
      "sbatch",
      "--wait",
      "--nodes",
      "2",
      "--output",
      "job.log",
      Path.of("submit/slurm").toAbsolutePath().toString(),
      "study.conf",
      "--out",
      "there"
    };
    try (Loopback network = new Loopback();
        Launch daemons = network.start(root, slurm, "sh", "-c", DAEMONS)) {
      daemons.await(() -> daemons.err().contains("all-idle"));
      try (Launch first = network.start(root, slurm, job)) {
        first.await(
            () ->
                Objects.requireNonNullElse(
                            root.resolve("there/_journal/replicate/fits").toFile().list(),
                            new String[0])
                        .length
                    > 2);
        // A time limit sends the same signals, but counts in minutes.
        network.start(root, slurm, "scancel", "--user", "root").finish().succeeded();
        first.finish();
      }
      assertThat(Outcome.of("status", root.resolve("there").toString()).out())
          .doesNotContain("finished");
      Outcome second = network.start(root, slurm, job).finish();
      String log = Files.readString(root.resolve("job.log"));
      assertThat(second.code()).as(log).isZero();
      assertThat(log).contains("on spark://").doesNotContain("1500 of 1500 tasks to run");
    }
    Launch.start(root, Map.of(), Launch.LAUNCHER, "run", "study.conf", "--out", "here")
        .finish()
        .succeeded();
    Results.assertSame(root.resolve("there"), root.resolve("here"));
  }
}
