package plausi.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;
import plausi.text.SourceDecoder;

/** Turns Python text into a tree. Safe to call from any thread. */
public final class Parser {
  private static final int NO_UNCLOSED_STRING = -1;

  private Parser() {}

  /** The tree's problems are those met while parsing; {@link Validator} finds the rest. */
  public static SyntaxTree parse(String text) {
    if (text.length() > SourceDecoder.LARGEST_FILE) {
      return unparsed(text);
    }
    Lexer lexer = new Lexer(text, NO_UNCLOSED_STRING);
    SyntaxTree tree = parse(text, lexer);
    if (tree.problems().isEmpty()) {
      return tree;
    }
    int suspect =
        UnclosedString.suspect(
            text, lexer.strings.tripleQuoted, tree.problems().get(0).range().start());
    if (suspect < 0) {
      return tree;
    }
    SyntaxTree second = parse(text, new Lexer(text, suspect));
    return second.problems().size() <= tree.problems().size() ? second : tree;
  }

  /** Parses a quoted annotation; null if it is no expression. Offsets are within the text. */
  public static @Nullable Expr parseExpression(String text) {
    // Python reads a quoted annotation as if it stood in parentheses, so it may span lines.
    Lexer lexer = new Lexer(text, NO_UNCLOSED_STRING);
    lexer.joinsLines = true;
    return new LineParser(lexer).expression();
  }

  /** An editor can hold a text that would not be read from disk. */
  private static SyntaxTree unparsed(String text) {
    return new SyntaxTree(
        text,
        List.of(new Stmt.Broken(0, text.length(), List.of(), List.of())),
        List.of(),
        List.of(new SyntaxProblem(new Range(0, 0), SourceDecoder.TOO_LARGE)),
        List.of(new Range(0, text.length())),
        Map.of());
  }

  private static SyntaxTree parse(String text, Lexer lexer) {
    LineQueue lines = new LineQueue(lexer);
    List<Stmt> body = new BlockParser(lexer, lines).module();
    List<SyntaxProblem> problems = new ArrayList<>(lines.problems());
    int nullAt = text.indexOf('\0');
    if (nullAt >= 0) {
      problems.add(
          new SyntaxProblem(
              new Range(nullAt, nullAt + 1),
              "Python refuses a file that contains a null character"));
    }
    if (problems.size() > 1) {
      problems.sort(Comparator.comparingInt(problem -> problem.range().start()));
    }
    return new SyntaxTree(
        text,
        body,
        List.copyOf(lexer.comments),
        List.copyOf(problems),
        lines.damaged(),
        Collections.unmodifiableMap(lexer.features));
  }
}
