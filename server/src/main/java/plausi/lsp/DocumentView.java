package plausi.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.text.Location;
import plausi.text.Range;
import plausi.text.TextEdit;
import plausi.workspace.Project;

/**
 * The document that a request is about: a file, or one cell of a notebook. Offsets always count in
 * {@link #file}, which for a cell is the whole notebook; positions count in the document.
 */
public final class DocumentView {
  private final WorkspaceView workspace;
  private final Project project;
  private final Path path;
  private final Span span;

  DocumentView(WorkspaceView workspace, Project project, Path path, Span span) {
    this.workspace = workspace;
    this.project = project;
    this.path = path;
    this.span = span;
  }

  public WorkspaceView workspace() {
    return workspace;
  }

  public Client client() {
    return workspace.client();
  }

  public Project project() {
    return project;
  }

  public Program program() {
    return project.program();
  }

  public Path path() {
    return path;
  }

  public ParsedFile file() {
    return program().file(path);
  }

  /** Clamped to the line, and to the document. */
  public int offset(Position position) {
    return span.offset(position);
  }

  public Range offsets(org.eclipse.lsp4j.Range range) {
    int start = offset(range.getStart());
    int end = offset(range.getEnd());
    return new Range(Math.min(start, end), Math.max(start, end));
  }

  public Position position(int offset) {
    return span.position(offset);
  }

  public org.eclipse.lsp4j.Range range(Range range) {
    return span.range(range);
  }

  /** False for a range in another cell, which highlights, symbols and hints must leave out. */
  public boolean contains(Range range) {
    return span.contains(range);
  }

  /** See {@link WorkspaceView#location}. */
  public org.eclipse.lsp4j.@Nullable Location location(Location location) {
    return workspace.location(project, location);
  }

  /** Edits to any files, in the best form that the client takes. */
  public WorkspaceEdit edit(Map<Path, List<TextEdit>> edits) {
    WorkspaceEdits builder = new WorkspaceEdits(workspace, project);
    edits.forEach((file, list) -> list.forEach(edit -> builder.add(file, edit, false)));
    return builder.build();
  }

  /** Some edits, and others that the user is asked about, if {@link Client#asksAboutEdits}. */
  public Map<String, Object> editAfterAsking(
      Map<Path, List<TextEdit>> edits, List<Location> doubts, String replacement, String question) {
    WorkspaceEdits builder = new WorkspaceEdits(workspace, project);
    edits.forEach((file, list) -> list.forEach(edit -> builder.add(file, edit, false)));
    doubts.forEach(
        doubt -> builder.addAfterAsking(doubt.file(), new TextEdit(doubt.range(), replacement)));
    return builder.buildAsking(question);
  }

  /** One edit to this file, which has tab stops if the client takes snippet edits. */
  public WorkspaceEdit snippetEdit(TextEdit plain, TextEdit snippet) {
    WorkspaceEdits builder = new WorkspaceEdits(workspace, project);
    boolean stops = client().takesSnippetEdits();
    builder.add(path, stops ? snippet : plain, stops);
    return builder.build();
  }

  boolean isVersion(@Nullable Integer version) {
    return Objects.equals(span.version(), version);
  }
}
