package plausi.rules.unused;

import java.util.List;
import plausi.flow.Ancestry;
import plausi.index.ParsedFile;
import plausi.rules.Fix;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.LineIndex;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Edits that delete code and leave a valid file. */
final class Removals {
  private Removals() {}

  /** Deletes one name of an import, or the statement if it has no other. */
  static Fix ofAlias(ParsedFile file, Stmt statement, Stmt.Alias alias) {
    List<Stmt.Alias> names = aliases(statement);
    int index = 0;
    while (names.get(index).start() != alias.start()) {
      index++;
    }
    TextEdit edit =
        names.size() == 1
            ? ofStatement(file, statement)
            : new TextEdit(
                index + 1 < names.size()
                    ? new Range(alias.start(), names.get(index + 1).start())
                    : new Range(names.get(index - 1).end(), alias.end()),
                "");
    // Importing a module runs it, which may be the point.
    return new Fix("Remove the import of '" + alias.name().text() + "'", List.of(edit), false);
  }

  /** The names that a statement imports; none if it is no import. */
  static List<Stmt.Alias> aliases(Node statement) {
    if (statement instanceof Stmt.ImportFrom from) {
      return from.names();
    }
    return statement instanceof Stmt.Import plain ? plain.names() : List.of();
  }

  private static TextEdit ofStatement(ParsedFile file, Stmt statement) {
    List<Node> path = Ancestry.of(file.tree(), statement.start());
    boolean alone =
        path.stream()
            .filter(Stmt.class::isInstance)
            .flatMap(outer -> Blocks.of((Stmt) outer).stream())
            .anyMatch(block -> block.size() == 1 && block.get(0).start() == statement.start());
    return alone ? new TextEdit(statement.range(), "pass") : ofLines(file, statement.range());
  }

  /** Deletes statements that leave others in their block; {@code pass} holds a shared line. */
  static TextEdit ofLines(ParsedFile file, Range statements) {
    LineIndex lines = file.lines();
    int start = lines.lineStart(lines.lineOf(statements.start()));
    int last = lines.lineOf(statements.end());
    String after = file.text().substring(statements.end(), lines.lineEnd(last)).strip();
    return file.text().substring(start, statements.start()).isBlank()
            && (after.isEmpty() || after.startsWith("#"))
        ? new TextEdit(new Range(start, lines.lineStart(last + 1)), "")
        : new TextEdit(statements, "pass");
  }
}
