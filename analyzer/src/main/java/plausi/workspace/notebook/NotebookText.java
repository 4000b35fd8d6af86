package plausi.workspace.notebook;

import java.util.Arrays;
import java.util.List;

/**
 * A notebook's code cells as one Python text. Each cell keeps its length, so an offset in a cell
 * plus the cell's start is an offset in the text.
 */
public final class NotebookText {
  /** Like a star import from an unreadable module, some magics may define any name. */
  static final String ANY_NAME = "from _notebook_magics import *\n";

  /** IPython accepts a cell that is indented as a whole. */
  static final String INDENTED = "if 1:\n";

  private final List<String> cells;
  private final int[] starts;
  private final String text;

  public NotebookText(List<String> codeCells) {
    cells = List.copyOf(codeCells);
    starts = new int[cells.size()];
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < starts.length; i++) {
      Magics magics = new Magics(cells.get(i));
      String python = magics.python();
      joined
          .append(magics.definesNames() ? ANY_NAME : "")
          .append(isIndented(python) ? INDENTED : "");
      starts[i] = joined.length();
      // The blank line ends a cell that stops at a backslash.
      joined.append(python).append("\n\n");
    }
    text = joined.toString();
  }

  private static boolean isIndented(String python) {
    return python
        .lines()
        .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
        .findFirst()
        .map(
            line ->
                line.substring(
                    line.lastIndexOf('\f', line.length() - line.stripLeading().length()) + 1))
        .map(line -> line.startsWith(" ") || line.startsWith("\t"))
        .orElse(false);
  }

  public String text() {
    return text;
  }

  public int cellCount() {
    return starts.length;
  }

  /** A cell as its author wrote it. */
  public String source(int cell) {
    return cells.get(cell);
  }

  public int start(int cell) {
    return starts[cell];
  }

  /** The cell that holds an offset of the text; between cells, the earlier one. */
  public int cellAt(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** An offset of the text as one within a cell, moved to the cell's edge if it lies outside. */
  public int offsetIn(int cell, int offset) {
    return Math.max(0, Math.min(offset - starts[cell], cells.get(cell).length()));
  }
}
