package plausi.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import plausi.workspace.notebook.NotebookText;

/**
 * One version of a file that is open in an editor. It hides the file on disk.
 *
 * @param parts the editor's documents that make up the text, in order: one for a plain file, and
 *     one for each code cell of a notebook
 */
public record Buffer(Path path, String text, List<Part> parts) {
  /**
   * One of the editor's documents.
   *
   * @param name what the editor calls it
   * @param start where it begins in the buffer's text
   */
  public record Part(String name, int version, String text, int start) {}

  /** A notebook's code cell. */
  public record Cell(String name, int version, String text) {}

  public static Buffer of(Path path, String text, String name, int version) {
    return new Buffer(path, text, List.of(new Part(name, version, text, 0)));
  }

  public static Buffer ofCells(Path path, List<Cell> cells) {
    NotebookText joined = new NotebookText(cells.stream().map(Cell::text).toList());
    List<Part> parts = new ArrayList<>();
    for (Cell cell : cells) {
      parts.add(new Part(cell.name(), cell.version(), cell.text(), joined.start(parts.size())));
    }
    return new Buffer(path, joined.text(), List.copyOf(parts));
  }
}
