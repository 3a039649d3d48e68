import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * One node of HDFS and YARN, given a folder for their configuration and one to copy to /conf. It
 * runs from source, so that only the slow profile needs Hadoop's test jars.
 */
public final class MiniCluster {
  public static void main(String[] args) throws Exception {
    // The servers' threads would keep a JVM that failed to start alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    Configuration conf = new YarnConfiguration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, Path.of("dfs").toAbsolutePath().toString());
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    conf.set("yarn.nodemanager.disk-health-checker.enable", "false");
    conf.set("yarn.nodemanager.vmem-check-enabled", "false");
    conf.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "6144");
    conf.set("yarn.minicluster.fixed.ports", "true");
    conf.set("yarn.resourcemanager.hostname", "localhost");
    MiniDFSCluster dfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    conf.set("fs.defaultFS", dfs.getURI().toString());
    dfs.getFileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(args[1]), new org.apache.hadoop.fs.Path("/conf"));
    MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    yarn.waitForNodeManagersToConnect(60_000);
    try (OutputStream out = Files.newOutputStream(Path.of(args[0], "core-site.xml"))) {
      Configuration site = new Configuration(false);
      for (String key : new String[] {"fs.defaultFS", "yarn.resourcemanager.hostname"}) {
        site.set(key, conf.get(key));
      }
      site.writeXml(out);
    }
    Files.copy(Path.of(args[0], "core-site.xml"), Path.of(args[0], "yarn-site.xml"));
    System.err.println("ready");
    Thread.currentThread().join();
  }
}
