package plausi.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import plausi.config.SettingsProblem;
import plausi.rules.Finding;
import plausi.workspace.Project;
import plausi.workspace.Snapshot;
import plausi.workspace.WorkspaceListener;

/**
 * Tells the client what the workspace finds, and only what is news. Diagnostics are pushed and
 * never offered for pulling, since a client that gets both shows each twice.
 */
final class Reporter implements WorkspaceListener {
  /** Stands for all the settings files together. */
  private static final Object SETTINGS = new Object();

  private final Session session;
  private final Progress progress;
  private final Map<Object, Map<String, PublishDiagnosticsParams>> shown = new HashMap<>();
  private boolean warnedOfFailure;
  private boolean warnedOfMemory;
  private List<SettingsProblem> knownProblems = List.of();

  Reporter(Session session) {
    this.session = session;
    this.progress = new Progress(session);
  }

  @Override
  public void checked(Snapshot snapshot, Path file, List<Finding> findings) {
    Project project = Objects.requireNonNull(snapshot.projectOf(file));
    WorkspaceView view = new WorkspaceView(session, snapshot);
    Map<String, PublishDiagnosticsParams> documents = new LinkedHashMap<>();
    for (Span span : view.spans(project, file)) {
      documents.put(
          span.uri(), new PublishDiagnosticsParams(span.uri(), new ArrayList<>(), span.version()));
    }
    for (Finding finding : findings) {
      Span span = view.spanAt(project, file, finding.range().start());
      if (span != null) {
        Objects.requireNonNull(documents.get(span.uri()))
            .getDiagnostics()
            .add(Diagnostics.of(finding, span.range(finding.range()), view, project));
      }
    }
    publish(file, documents);
  }

  @Override
  public void forgotten(Path file) {
    publish(file, Map.of());
    shown.remove(file);
  }

  /** Settings files are seldom open, so a new problem also gets a message. */
  @Override
  public void settingsProblems(List<SettingsProblem> problems) {
    Map<String, PublishDiagnosticsParams> documents = new LinkedHashMap<>();
    for (SettingsProblem problem : problems) {
      if (problem.file() != null) {
        int line = Math.max(0, problem.line() - 1);
        Range range = new Range(new Position(line, 0), new Position(line + 1, 0));
        documents
            .computeIfAbsent(
                session.uris().uri(problem.file()),
                uri -> new PublishDiagnosticsParams(uri, new ArrayList<>()))
            .getDiagnostics()
            .add(
                new Diagnostic(
                    range, problem.message(), DiagnosticSeverity.Warning, Diagnostics.SOURCE));
      }
    }
    publish(SETTINGS, documents);
    List<SettingsProblem> fresh =
        problems.stream().filter(problem -> !knownProblems.contains(problem)).toList();
    knownProblems = problems;
    if (!fresh.isEmpty()) {
      session.warn(String.join("\n", fresh.stream().map(SettingsProblem::toString).toList()));
    }
  }

  @Override
  public void indexing(Path root, int done, int total) {
    session.awaitReady();
    progress.report(root, done, total);
  }

  @Override
  public void failed(String activity, Throwable cause) {
    try {
      explain(activity, cause);
    } catch (OutOfMemoryError stillShort) {
      // The next failure tries again.
    }
  }

  private synchronized void explain(String activity, Throwable cause) {
    if (cause instanceof OutOfMemoryError && !warnedOfMemory) {
      session.warn(
          "out of memory while "
              + activity
              + "; exclude folders in the settings, or allow more with -Xmx in PLAUSI_JAVA_OPTIONS");
      warnedOfMemory = true;
    } else if (!(cause instanceof OutOfMemoryError) && !warnedOfFailure) {
      session.warn("internal error while " + activity + "; the server's log has the details");
      warnedOfFailure = true;
    }
    System.err.println("plausi: internal error while " + activity);
    cause.printStackTrace(System.err);
  }

  private void publish(Object source, Map<String, PublishDiagnosticsParams> documents) {
    Map<String, PublishDiagnosticsParams> before =
        Objects.requireNonNullElse(shown.put(source, documents), Map.of());
    // Clearing goes first: to the client, an old and a new spelling may be one document.
    before.forEach(
        (uri, old) -> {
          if (!documents.containsKey(uri) && !old.getDiagnostics().isEmpty()) {
            send(new PublishDiagnosticsParams(uri, List.of()));
          }
        });
    documents.forEach(
        (uri, current) -> {
          if (session.takeOpened(uri) || !current.equals(before.get(uri))) {
            send(current);
          }
        });
  }

  private void send(PublishDiagnosticsParams params) {
    session.awaitReady();
    session.connection().notify("textDocument/publishDiagnostics", params);
  }
}
