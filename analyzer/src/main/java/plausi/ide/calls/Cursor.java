package plausi.ide.calls;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.docstring.SourceText;
import plausi.infer.Inference;
import plausi.scope.ParsedFile;
import plausi.scope.Scope;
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
    statement = lastStatementBefore(file.tree(), offset);
    brackets = Brackets.upTo(file.text(), statement.start(), offset);
  }

  /** The innermost statement that starts last before an offset; the tree if there is none. */
  private static Node lastStatementBefore(Node parent, int offset) {
    List<Node> earlier = new ArrayList<>();
    parent.forEachChild(
        child -> {
          boolean block =
              child instanceof Stmt.Branch
                  || child instanceof Stmt.Handler
                  || child instanceof Stmt.Case;
          if (child.start() <= offset && (block || child instanceof Stmt)) {
            earlier.add(child);
          }
        });
    // The end of a line that did not parse is a statement of its own, but continues the one before.
    int last = earlier.size() - 1;
    if (last > 0
        && earlier.get(last) instanceof Stmt.Broken rest
        && rest.start() <= earlier.get(last - 1).end()) {
      last--;
    }
    return last < 0 ? parent : lastStatementBefore(earlier.get(last), offset);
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
  public Scope scope(Inference inference) {
    if (offset <= statement.end()) {
      return file.scopeAt(offset);
    }
    Scope scope = file.scopeAt(statement.end());
    String text = file.text();
    int start = Math.max(SourceText.lineStart(text, offset), 0);
    boolean continues = start <= statement.end() || !brackets.unclosed().isEmpty();
    int indent = SourceText.indentAt(text, offset).length();
    while (!scope.id().isModule()
        && (scope.node() instanceof Expr.Lambda
            || (!continues && indent <= SourceText.indentAt(text, scope.node().start()).length()))) {
      scope = inference.scope(scope.id().parent());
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
