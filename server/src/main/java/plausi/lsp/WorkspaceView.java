package plausi.lsp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.index.ParsedFile;
import plausi.project.modules.Modules;
import plausi.text.LineIndex;
import plausi.text.Location;
import plausi.workspace.Buffer;
import plausi.workspace.Project;
import plausi.workspace.Snapshot;
import plausi.workspace.notebook.NotebookFile;

/** A snapshot, and the means to speak of it in the client's terms. It lasts for one answer. */
public final class WorkspaceView {
  private record Key(Project project, Path file) {}

  private final Session session;
  private final Snapshot snapshot;
  private final Map<Key, List<Span>> spans = new HashMap<>();

  WorkspaceView(Session session, Snapshot snapshot) {
    this.session = session;
    this.snapshot = snapshot;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Client client() {
    return session.client();
  }

  public ClientSettings settings() {
    return session.settings();
  }

  /**
   * A place in any file that a project reads. A bundled stub is written to disk for the client to
   * open. Null for a notebook that is not open, whose cells have no URI.
   */
  public org.eclipse.lsp4j.@Nullable Location location(Project project, Location location) {
    Span span = spanAt(project, location.file(), location.range().start());
    return span == null
        ? null
        : new org.eclipse.lsp4j.Location(span.uri(), span.range(location.range()));
  }

  @Nullable DocumentView document(Documents.Address address, boolean widest) {
    Project project =
        widest ? snapshot.widestProjectOf(address.path()) : snapshot.projectOf(address.path());
    if (project == null) {
      return null;
    }
    List<Span> all = spans(project, address.path());
    return all.stream()
        .filter(
            span -> span.uri().equals(address.name()) || !NotebookFile.isNotebook(address.path()))
        .findFirst()
        .map(span -> new DocumentView(this, project, address.path(), span))
        .orElse(null);
  }

  /** Between two cells, the earlier. */
  @Nullable Span spanAt(Project project, Path file, int offset) {
    Span found = null;
    for (Span span : spans(project, file)) {
      if (found == null || span.start() <= offset) {
        found = span;
      }
    }
    return found;
  }

  List<Span> spans(Project project, Path file) {
    return spans.computeIfAbsent(new Key(project, file), key -> split(project, file));
  }

  private List<Span> split(Project project, Path path) {
    Encoding encoding = client().encoding();
    ParsedFile file = project.program().file(path);
    Buffer buffer = snapshot.buffer(path);
    if (buffer == null) {
      return NotebookFile.isNotebook(path) || !isOnDisk(path)
          ? List.of()
          : List.of(
              new Span(session.uris().uri(path), null, file.text(), file.lines(), 0, encoding));
    }
    List<Span> parts = new ArrayList<>();
    for (Buffer.Part part : buffer.parts()) {
      LineIndex lines = part.text().equals(file.text()) ? file.lines() : new LineIndex(part.text());
      parts.add(new Span(part.name(), part.version(), part.text(), lines, part.start(), encoding));
    }
    return parts;
  }

  private static boolean isOnDisk(Path file) {
    try {
      Modules.ensureOnDisk(file);
      return true;
    } catch (IOException unwritable) {
      System.err.println("plausi: cannot write " + file + ": " + unwritable);
      return false;
    }
  }
}
