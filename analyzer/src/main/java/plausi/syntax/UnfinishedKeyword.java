package plausi.syntax;

import java.util.List;

/** Spots a header of which only the first letters are typed, which alone would pass for a name. */
final class UnfinishedKeyword {
  private static final List<String> KEYWORDS =
      List.of(
          "async", "case", "class", "def", "elif", "else", "except", "finally", "for", "if",
          "match", "try", "while", "with");

  private UnfinishedKeyword() {}

  /** The line as a damaged one if it is such a word with a block under it; otherwise as it is. */
  static Line marked(Line line, Line after) {
    if (after.indent() <= line.indent()
        || line.keyword() != Line.SIMPLE
        || line.damaged()
        || line.statements().size() != 1
        || !(line.statements().get(0) instanceof Stmt.Expression statement)
        || !(statement.value() instanceof Expr.Name word)
        || KEYWORDS.stream().noneMatch(keyword -> keyword.startsWith(word.id()))) {
      return line;
    }
    Stmt broken =
        new Stmt.Broken(
            line.start(),
            line.end(),
            List.of(new Identifier(word.start(), word.end(), word.id())),
            List.of());
    return new Line(
        line.start(),
        line.end(),
        line.indent(),
        line.narrowIndent(),
        Line.SIMPLE,
        null,
        List.of(broken),
        new SyntaxProblem(
            word.range(),
            "'" + word.id() + "' does not open a block, but the line after it is indented"),
        false);
  }
}
