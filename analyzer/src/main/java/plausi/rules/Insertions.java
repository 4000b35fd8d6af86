package plausi.rules;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** The edits that add statements to a function. */
public final class Insertions {
  private Insertions() {}

  /**
   * Puts lines before the first statement after the docstring; null if that is not on a line of its
   * own. A tab at the start of a line stands for one more level of indentation.
   */
  public static @Nullable TextEdit atStartOf(Scope function, List<String> lines) {
    List<? extends Node> body = function.body();
    int first =
        !body.isEmpty()
                && body.get(0) instanceof Stmt.Expression line
                && line.value() instanceof Expr.Str
            ? 1
            : 0;
    if (first >= body.size()) {
      return null;
    }
    String text = function.tree().text();
    int start = body.get(first).start();
    int lineStart = text.lastIndexOf('\n', start) + 1;
    String indent = text.substring(lineStart, start);
    if (!indent.isBlank()) {
      return null;
    }
    String lineEnd = text.startsWith("\r\n", lineStart - 2) ? "\r\n" : "\n";
    String level = indent.endsWith("\t") ? "\t" : "    ";
    return TextEdit.insert(
        start,
        lines.stream()
            .map(
                each ->
                    (each.startsWith("\t") ? level + each.substring(1) : each) + lineEnd + indent)
            .collect(Collectors.joining()));
  }
}
