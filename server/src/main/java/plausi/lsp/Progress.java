package plausi.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Shows indexing as work in progress. A token may be used only once the client has accepted it. */
final class Progress {
  private static final int PERCENT_STEP = 5;

  private final Session session;
  private final Map<Path, Task> tasks = new HashMap<>();
  private int tokens;

  Progress(Session session) {
    this.session = session;
  }

  synchronized void report(Path root, int done, int total) {
    if (!session.client().supports("window.workDoneProgress")) {
      return;
    }
    Task task = tasks.get(root);
    if (task == null && done == 0) {
      Task started = new Task("plausi-indexing-" + ++tokens);
      tasks.put(root, started);
      var unused =
          session
              .connection()
              .request("window/workDoneProgress/create", Map.of("token", started.token))
              .thenRun(() -> begin(started));
    } else if (task != null && done == total) {
      tasks.remove(root);
      task.ended = true;
      send(task, Map.of("kind", "end"));
    } else if (task != null && 100L * done / total >= task.percentage + PERCENT_STEP) {
      task.percentage = (int) (100L * done / total);
      send(
          task,
          Map.of(
              "kind",
              "report",
              "percentage",
              task.percentage,
              "message",
              done + " of " + total + " files"));
    }
  }

  private synchronized void begin(Task task) {
    task.accepted = true;
    send(task, Map.of("kind", "begin", "title", "plausi: indexing", "percentage", task.percentage));
    if (task.ended) {
      send(task, Map.of("kind", "end"));
    }
  }

  private void send(Task task, Map<String, Object> value) {
    if (task.accepted) {
      session.connection().notify("$/progress", Map.of("token", task.token, "value", value));
    }
  }

  private static final class Task {
    final String token;
    int percentage;
    boolean accepted;
    boolean ended;

    Task(String token) {
      this.token = token;
    }
  }
}
