package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.vecgarch.linalg.internal.WarmUp;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.operation.internal.JarsOption;
import org.vecgarch.spark.internal.runner.Host;

/**
 * Answers one request at a time. It holds nothing that a client could not send again, so it may be
 * killed at any moment. docs/engine.md has the protocol.
 */
public final class Engine {
  private static final int MOST_KEPT = 4;

  /**
   * The latest results by their tickets' ids, the oldest first, for the parts that are asked for
   * next.
   */
  private final Map<String, SoftReference<Answer>> kept = new LinkedHashMap<>();

  /** Serves standard input, and ends with it or with the process that started this one. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows an exit.
  public static void main(String[] args) throws IOException {
    WarmUp.start();
    SparkDefaults.adopt();
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    // What a plug-in prints must not get among the answers.
    System.setOut(System.err);
    // A fork of the client may keep the pipe open after the client has gone.
    ProcessHandle.current()
        .parent()
        .ifPresent(client -> client.onExit().thenRun(() -> System.exit(0)));
    Engine engine = new Engine();
    ExecutorService worker = Executors.newSingleThreadExecutor();
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(request -> worker.execute(() -> engine.answer(request, Host.OWN, out::println)));
    System.exit(0);
  }

  /** Sends any number of notes and reports of progress, and then one result or error. */
  @SuppressWarnings("CatchAndPrintStackTrace") // Only for whoever asks.
  public void answer(String line, Host host, Consumer<String> lines) {
    try (Reply reply = new Reply(lines)) {
      try {
        Request request = new Request(Json.parse(line, "the request"));
        reply.speak(request.wording());
        Registry.Loaded plugins = JarsOption.open(request.jars());
        try {
          Client client = new Client(request, host, reply, new Inputs(request.earlierFiles()));
          reply.finish(Workers.with(Workers.cores(), () -> result(request, client)));
        } finally {
          plugins.close();
        }
      } catch (Throwable problem) {
        // Whatever went wrong, the client waits for a last line.
        if (System.getenv("VECGARCH_DEBUG") != null) {
          problem.printStackTrace();
        }
        reply.fail(problem);
      }
    }
  }

  private ObjectNode result(Request request, Client client) {
    if (request.part().isEmpty()) {
      Answer answer = Answer.of(request, client);
      String id = UUID.randomUUID().toString();
      ObjectNode opening = answer.opening(id, client);
      if (!opening.get("parts").isEmpty()) {
        keep(id, answer, request);
      }
      return opening;
    }
    String id = request.ticket().path("id").asText();
    Answer answer =
        Optional.ofNullable(kept.remove(id))
            .map(SoftReference::get)
            .orElseGet(() -> Answer.of(request, client));
    keep(id, answer, request);
    return answer.part(request.part().get());
  }

  /**
   * A plug-in's classes are loaded anew for each request, and would not match those of the last.
   */
  private void keep(String id, Answer answer, Request request) {
    if (request.jars().isEmpty()) {
      kept.put(id, new SoftReference<>(answer));
    }
    if (kept.size() > MOST_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
  }
}
