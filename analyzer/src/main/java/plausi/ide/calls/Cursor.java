package plausi.ide.calls;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.docstring.SourceText;
import plausi.flow.Scope;
import plausi.index.ParsedFile;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** What surrounds a place where somebody is typing. */
public final class Cursor {
  private final ParsedFile file;
  private final int offset;
  private final Node statement;
  private final Brackets brackets;

  public Cursor(ParsedFile file, int offset) {
    this.file = file;
    this.offset = offset;
    statement = lastStatementIn(file.tree());
    brackets = Brackets.upTo(file.text(), statement.start(), offset);
  }

  /** The innermost statement that starts last before the cursor; the parent if there is none. */
  private Node lastStatementIn(Node parent) {
    Deque<Node> earlier = new ArrayDeque<>();
    parent.forEachChild(
        child -> {
          if (child.start() <= offset && startsStatement(child)) {
            earlier.push(child);
          }
        });
    return earlier.isEmpty() ? parent : lastStatementIn(earlier.pop());
  }

  /** The end of a line that did not parse is a node of its own, but continues the line. */
  private boolean startsStatement(Node node) {
    if (node instanceof Stmt.Broken) {
      String text = file.text();
      return text.substring(SourceText.lineStart(text, node.start()), node.start()).isBlank();
    }
    return node.start() < node.end()
        && (node instanceof Stmt
            || node instanceof Stmt.Branch
            || node instanceof Stmt.Handler
            || node instanceof Stmt.Case);
  }

  public ParsedFile file() {
    return file;
  }

  public int offset() {
    return offset;
  }

  public Brackets brackets() {
    return brackets;
  }

  /** The statement that is being typed, or the one before it. */
  public Node statement() {
    return statement;
  }

  /** Whether the cursor is in a comment, or in a string outside its replacement fields. */
  public boolean inText() {
    return brackets.inComment()
        || (brackets.inString() && last(Expr.Field.class, field -> isInside(field)) == null);
  }

  private boolean isInside(Node node) {
    return node.start() < offset && offset < node.end();
  }

  /** The innermost node of the statement that has a type and passes a test. */
  public <T extends Node> @Nullable T last(Class<T> type, Predicate<T> test) {
    Deque<T> found = new ArrayDeque<>();
    Nodes.walk(
        statement,
        node -> {
          if (type.isInstance(node) && test.test(type.cast(node))) {
            found.push(type.cast(node));
          }
          return node.start() <= offset;
        });
    return found.peek();
  }

  /** Past the end of a body, the indentation says whether the cursor still belongs to it. */
  public Scope scope(Semantics semantics) {
    if (offset <= statement.end()) {
      return file.scopeAt(offset);
    }
    Scope scope = file.scopeAt(statement.end());
    String text = file.text();
    int start = SourceText.lineStart(text, offset);
    boolean continues = start <= statement.end() || !brackets.unclosed().isEmpty();
    int indent = SourceText.indentAt(text, offset).length();
    while (!scope.id().isModule()
        && (scope.node() instanceof Expr.Lambda
            || (!continues
                && indent <= SourceText.indentAt(text, scope.node().start()).length()))) {
      scope = semantics.scope(scope.id().parent());
    }
    return scope;
  }

  /** Where the name that ends at an offset starts. */
  public int wordStart(int end) {
    int start = end;
    while (start > 0 && Character.isUnicodeIdentifierPart(file.text().codePointBefore(start))) {
      start = file.text().offsetByCodePoints(start, -1);
    }
    return start;
  }

  /** The dotted name that ends at an offset; null if there is none, or it is being defined. */
  public @Nullable String dottedNameBefore(int end) {
    String text = file.text();
    int start = wordStart(end);
    while (start > 0 && text.charAt(start - 1) == '.') {
      start = wordStart(start - 1);
    }
    boolean defined = text.startsWith("def ", start - 4) || text.startsWith("class ", start - 6);
    return start == end || defined || text.charAt(start) == '.' ? null : text.substring(start, end);
  }
}
