package org.vecgarch.engine.internal;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.operation.internal.Console;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.runner.Host;
import org.vecgarch.spark.internal.store.ResultFolder;

/** The program that sent a request, as its operation sees it. */
record Client(Request request, Host own, Reply reply, Inputs inputs) implements Console, Host {

  @Override
  public Host host() {
    return this;
  }

  @Override
  public Source open(String location) {
    return request
        .attachment(location)
        .orElseGet(() -> request.isLasting() ? inputs.open(location, own) : own.open(location));
  }

  @Override
  public ResultFolder folder(String location) {
    return own.folder(location);
  }

  @Override
  public Cluster cluster(Optional<String> master) {
    try {
      return own.cluster(master)
          .sending(
              Path.of(Client.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void changed(ResultFolder folder) {
    own.changed(folder);
  }

  /** A result that is made again has nothing new to say. */
  @Override
  public void note(Note note) {
    if (request.ticket().isEmpty()) {
      reply.note(note);
    }
  }

  @Override
  public void accept(String line) {
    progress(line, 0);
  }

  @Override
  public void progress(String line, double share) {
    reply.progress(line, share);
  }

  @Override
  public boolean hasBar() {
    return true;
  }
}
