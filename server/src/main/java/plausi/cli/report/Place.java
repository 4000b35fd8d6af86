package plausi.cli.report;

/**
 * A stretch of a file as users count: from 1, and columns in code points.
 *
 * @param cell of a notebook, and then lines are within that cell; 0 in other files
 * @param sourceLine the text of its first line
 */
public record Place(
    String path, int cell, int line, int column, int endLine, int endColumn, String sourceLine) {
  /** Such as {@code pkg/a.py:3:9}, or {@code plot.ipynb:cell 2:3:9}. */
  public String label() {
    return path + (cell > 0 ? ":cell " + cell : "") + ":" + line + ":" + column;
  }

  /** For tools that know nothing of cells, a notebook's findings are on the file's first line. */
  Place inFile() {
    return cell == 0 ? this : new Place(path, 0, 1, 1, 1, 1, "");
  }

  /** What a message must start with to make up for {@link #inFile}. */
  String cellPrefix() {
    return cell == 0 ? "" : "cell " + cell + ", line " + line + ": ";
  }
}
