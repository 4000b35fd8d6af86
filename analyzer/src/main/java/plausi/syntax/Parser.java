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

  private Parser() {}

  /** The tree's problems are those met while parsing; {@link Validator} finds the rest. */
  public static SyntaxTree parse(String text) {
    return parse(text, false).tree();
  }

  /**
   * Parses one of typeshed's stubs, and each class body only when needed. It omits their comments.
   */
  public static SyntaxTree parseTidyStub(String text) {
    return parseAround(text, new TidyClasses());
  }

  static SyntaxTree parseAround(String text, BodySkipper skipper) {
    return parse(text, new Lexer(text, Lexer.NO_UNCLOSED_STRING), false, skipper).tree();
  }

  /** Parses the whole text, in a way that later versions can build on. */
  static Revision revise(String text) {
    return parse(text, true);
  }

  /** Null if passing over bodies might have changed the result. */
  static @Nullable Revision skim(String text, Skim skim) {
    if (text.length() > SourceDecoder.LARGEST_FILE) {
      return null;
    }
    Lexer lexer = new Lexer(text, Lexer.NO_UNCLOSED_STRING);
    Revision skimmed = parse(text, lexer, true, skim);
    boolean sound =
        !skim.isUpsetBy(skimmed.tree())
            && unclosedString(skimmed) < 0
            && skim.complete(lexer.features);
    return sound ? skimmed : null;
  }

  private static Revision parse(String text, boolean revisable) {
    if (text.length() > SourceDecoder.LARGEST_FILE) {
      return new Revision(unparsed(text), List.of(), List.of());
    }
    Revision first = parse(text, new Lexer(text, Lexer.NO_UNCLOSED_STRING), revisable, null);
    int suspect = unclosedString(first);
    if (suspect < 0) {
      return first;
    }
    Revision second = parse(text, new Lexer(text, suspect), revisable, null);
    return second.tree().problems().size() <= first.tree().problems().size() ? second : first;
  }

  private static int unclosedString(Revision parsed) {
    SyntaxTree tree = parsed.tree();
    return tree.problems().isEmpty()
        ? Lexer.NO_UNCLOSED_STRING
        : UnclosedString.suspect(
            tree.text(), parsed.tripleQuoted, tree.problems().get(0).range().start());
  }

  /** Parses a quoted annotation; null if it is no expression. Offsets are within the text. */
  public static @Nullable Expr parseExpression(String text) {
    // Python reads a quoted annotation as if it stood in parentheses, so it may span lines.
    Lexer lexer = new Lexer(text, Lexer.NO_UNCLOSED_STRING);
    lexer.joinsLines = true;
    return new LineParser(lexer, null).expression();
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

  private static Revision parse(
      String text, Lexer lexer, boolean revisable, @Nullable BodySkipper skipper) {
    LineQueue lines = new LineQueue(lexer, skipper);
    List<LazyBody> bodies = new ArrayList<>();
    List<Stmt> body = new BlockParser(lexer, lines, revisable ? bodies : null).module();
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
    SyntaxTree tree =
        new SyntaxTree(
            text,
            body,
            List.copyOf(lexer.comments),
            List.copyOf(problems),
            lines.damaged(),
            Collections.unmodifiableMap(lexer.features));
    return new Revision(tree, bodies, lexer.strings.tripleQuoted);
  }
}
