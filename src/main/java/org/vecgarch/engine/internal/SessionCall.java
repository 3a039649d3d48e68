package org.vecgarch.engine.internal;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.vecgarch.spark.internal.runner.Host;

/**
 * One request in a Spark driver that a PySpark session owns. Python polls it, so that Ctrl-C is
 * heard.
 */
public final class SessionCall {
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final Host host;
  private final Thread worker;

  public SessionCall(Host host, String request) {
    this.host = host;
    worker =
        new Thread(
            () -> {
              host.claimThread();
              new Engine().answer(request, host, lines::add);
            },
            "vecgarch");
    worker.setDaemon(true);
    worker.start();
  }

  /** The next line of the answer. */
  public String next() throws InterruptedException {
    return lines.take();
  }

  /** Returns once the work has let go of its result folder. */
  public void cancel() throws InterruptedException {
    // Between two jobs there is none to cancel.
    while (worker.isAlive()) {
      host.cancel();
      worker.join(100);
    }
  }
}
