package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.index.ParsedFile;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.text.LineIndex;
import plausi.text.Range;
import plausi.text.SortedLists;

/** Works out the stretch of a file that a suppression comment covers. */
final class Coverage {
  private final List<Directive> directives;
  private final SyntaxTree tree;
  private final String text;
  private final LineIndex lines;
  private final NavigableMap<Integer, List<Node>> nodesByLine = new TreeMap<>();

  /** One walk serves all the directives, since generated code may have one on every line. */
  Coverage(ParsedFile file, List<Directive> directives) {
    this.directives = directives;
    tree = file.tree();
    text = file.text();
    lines = file.lines();
    for (Directive directive : directives) {
      int line = lines.lineOf(directive.comment().start());
      nodesByLine.putIfAbsent(line, new ArrayList<>());
      if (coversNextLine(directive)) {
        nodesByLine.putIfAbsent(nextCodeLine(line), new ArrayList<>());
      }
    }
    Nodes.walk(
        tree,
        node -> {
          Collection<List<Node>> touched =
              nodesByLine
                  .subMap(lines.lineOf(node.start()), true, lines.lineOf(node.end()), true)
                  .values();
          touched.forEach(nodes -> nodes.add(node));
          return !touched.isEmpty();
        });
  }

  private boolean isAlone(Directive directive) {
    int at = directive.comment().start();
    return text.substring(lines.lineStart(lines.lineOf(at)), at).isBlank();
  }

  private boolean coversNextLine(Directive directive) {
    return directive.action() == Directive.Action.IGNORE_NEXT
        || (directive.action() == Directive.Action.IGNORE
            && (directive.tool() == Directive.Tool.PLAUSI
                || directive.tool() == Directive.Tool.RUFF)
            && isAlone(directive));
  }

  /** Null if it covers nothing. */
  @Nullable Range of(Directive directive) {
    if (directive.tool() == Directive.Tool.RUFF) {
      return ofRuff(directive);
    }
    int at = directive.comment().start();
    int line = lines.lineOf(at);
    boolean alone = isAlone(directive);
    Directive.Tool tool = directive.tool();
    boolean beforeCode = tree.body().isEmpty() || at < tree.body().get(0).start();
    if (directive.action() == Directive.Action.IGNORE_FILE
        || (tool == Directive.Tool.MYPY && alone && beforeCode)) {
      // A file-wide noqa after code, or one quoted in a longer comment, is not meant as one.
      return tool == Directive.Tool.PLAUSI || (alone && directive.range().start() == at)
          ? tree.range()
          : ofLine(line);
    }
    if (coversNextLine(directive)) {
      return ofLine(nextCodeLine(line));
    }
    if (tool != Directive.Tool.PYLINT) {
      return ofLine(line);
    }
    Range own = ofLine(line);
    return new Range(own.start(), Math.max(own.end(), alone ? blockEnd(line) : statementEnd(line)));
  }

  private @Nullable Range ofRuff(Directive directive) {
    int line = lines.lineOf(directive.comment().start());
    boolean alone = isAlone(directive);
    return switch (directive.action()) {
      case IGNORE, IGNORE_NEXT -> alone ? ofLogicalLine(nextCodeLine(line)) : ofLine(line);
      case IGNORE_FILE -> alone && indentOf(line) == 0 ? tree.range() : null;
      case DISABLE -> alone ? untilEnabled(directive, line) : null;
      case ENABLE -> null;
    };
  }

  /** A line, and the rest of the condition or other header that starts on it. */
  private Range ofLogicalLine(int line) {
    Range own = ofLine(line);
    int end = own.end();
    for (Node node : nodesOn(line)) {
      if ((node instanceof Expr || node instanceof Stmt.WithItem) && node.start() >= own.start()) {
        end = Math.max(end, node.end());
      }
    }
    return new Range(own.start(), end);
  }

  /** Up to an {@code enable} with the same codes and indentation, or else the block's end. */
  private @Nullable Range untilEnabled(Directive disable, int line) {
    int indent = indentOf(line);
    if (indentOf(nextCodeLine(line)) < indent) {
      return null;
    }
    int start = disable.comment().start();
    int end = blockEnd(line);
    int index = SortedLists.countWhile(directives, each -> each.comment().start() <= start);
    for (Directive later : directives.subList(index, directives.size())) {
      int at = later.comment().start();
      if (at > end) {
        break;
      }
      if (later.tool() == Directive.Tool.RUFF
          && later.action() == Directive.Action.ENABLE
          && later.codes().equals(disable.codes())
          && isAlone(later)
          && indentOf(lines.lineOf(at)) == indent) {
        return new Range(start, at);
      }
    }
    return new Range(start, end);
  }

  private int indentOf(int line) {
    String content = text.substring(lines.lineStart(line), lines.lineEnd(line));
    return content.length() - content.stripLeading().length();
  }

  private int nextCodeLine(int line) {
    int next = line + 1;
    while (next < lines.lineCount()) {
      String content = text.substring(lines.lineStart(next), lines.lineEnd(next)).strip();
      if (!content.isEmpty() && !content.startsWith("#")) {
        return next;
      }
      next++;
    }
    return line;
  }

  /**
   * A line, and each call, string, simple statement or header that starts or ends on it: tools
   * differ on which line of those they blame, and a line inside a string cannot take a comment.
   */
  private Range ofLine(int line) {
    int lineStart = lines.lineStart(line);
    int lineEnd = lines.lineEnd(line);
    int start = lineStart;
    int end = lineEnd;
    for (Node node : nodesOn(line)) {
      Range span = span(node);
      if (span != null
          && span.end() >= lineStart
          && span.start() <= lineEnd
          && (span.start() >= lineStart || span.end() <= lineEnd)) {
        start = Math.min(start, span.start());
        end = Math.max(end, Math.max(span.end(), docstringEnd(node)));
      }
    }
    return new Range(start, end);
  }

  private static @Nullable Range span(Node node) {
    if (node instanceof Stmt.FunctionDef function) {
      return new Range(function.name().start(), function.headerEnd());
    }
    if (node instanceof Stmt.ClassDef type) {
      return new Range(type.name().start(), type.headerEnd());
    }
    return node instanceof Expr.Call
            || isString(node)
            || (node instanceof Stmt && !isCompound(node))
        ? node.range()
        : null;
  }

  private static int docstringEnd(Node node) {
    List<Stmt> body =
        node instanceof Stmt.FunctionDef function
            ? function.body()
            : node instanceof Stmt.ClassDef type ? type.body() : List.of();
    return !body.isEmpty()
            && body.get(0) instanceof Stmt.Expression first
            && first.value() instanceof Expr.Str
        ? first.end()
        : 0;
  }

  private static boolean isString(Node node) {
    return node instanceof Expr.Str || node instanceof Expr.FString;
  }

  private static boolean isCompound(Node node) {
    return node instanceof Stmt.FunctionDef
        || node instanceof Stmt.ClassDef
        || node instanceof Stmt.If
        || node instanceof Stmt.For
        || node instanceof Stmt.While
        || node instanceof Stmt.With
        || node instanceof Stmt.Try
        || node instanceof Stmt.Match
        || node instanceof Stmt.Broken;
  }

  /** For pylint, a comment on a line of its own lasts to the end of its block. */
  private int blockEnd(int line) {
    int end = text.length();
    for (Node node : nodesOn(line)) {
      if (node instanceof Stmt || node instanceof Stmt.Branch || node instanceof Stmt.Handler) {
        end = Math.min(end, node.end());
      }
    }
    return end;
  }

  /** For pylint, a comment on a definition's header covers the definition. */
  private int statementEnd(int line) {
    int end = 0;
    for (Node node : nodesOn(line)) {
      Range header = isCompound(node) ? span(node) : null;
      if (header != null
          && lines.lineOf(header.start()) <= line
          && line <= lines.lineOf(header.end())) {
        end = node.end();
      }
    }
    return end;
  }

  private List<Node> nodesOn(int line) {
    return nodesByLine.getOrDefault(line, List.of());
  }
}
