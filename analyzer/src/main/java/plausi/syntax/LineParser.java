package plausi.syntax;

import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.ERROR;
import static plausi.syntax.PythonGrammar.MATCH;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a text's logical lines in turn. A line that does not parse is explained and repaired. */
final class LineParser {
  private static final String TOO_DEEP =
      "this statement is nested too deeply to check; split it into smaller ones";

  private final Lexer lexer;
  private final Tokens tokens;
  private final Assembly assembly;
  private final PythonGrammar grammar;

  /** The indentation of the cases of each {@code match} statement in progress. */
  private final Deque<Integer> caseIndents = new ArrayDeque<>();

  private Line previous = Line.END;
  private boolean tooDeep;

  /** How much more text may be read twice, which keeps recovery linear on any input. */
  private long rereadBudget;

  private final @Nullable BodySkipper skipper;

  LineParser(Lexer lexer, @Nullable BodySkipper skipper) {
    this.skipper = skipper;
    this.lexer = lexer;
    this.tokens = lexer.tokens;
    this.assembly = new Assembly(lexer);
    this.grammar = new PythonGrammar(new GrammarRuntime.TokenStream(assembly.cursor));
    this.rereadBudget = 8L * lexer.length + 100_000;
    grammar.attach(assembly);
  }

  Line next() {
    LazyBody body = skipper == null ? null : skipper.bodyUnder(previous, lexer);
    if (body != null) {
      previous = previous.under(body);
      return previous;
    }
    if (!lexer.nextLine()) {
      return Line.END;
    }
    SoftKeywords.retag(lexer, amongCases());
    int start = tokens.start(0);
    int end = tokens.end(tokens.size() - 2);
    PythonGrammar.LineContext parsed = attempt();
    if (parsed == null) {
      previous = recover();
    } else {
      SyntaxProblem flaw = assembly.flaw();
      previous =
          line(start, end, parsed.head, parsed.body, flaw, flaw != null && looksLikeFragment());
    }
    return previous;
  }

  /** The whole text as one expression, or null. */
  @Nullable Expr expression() {
    if (!lexer.nextLine()) {
      return null;
    }
    SoftKeywords.retag(lexer, false);
    grammar.restart();
    try {
      Expr value = grammar.quotedAnnotation().v;
      return assembly.flaw() != null || exceedsTreeDepth(value, List.of()) || lexer.nextLine()
          ? null
          : value;
    } catch (GrammarRuntime.Mismatch | StackOverflowError failure) {
      return null;
    }
  }

  private boolean amongCases() {
    if (previous.keyword() == MATCH && lexer.indent > previous.indent()) {
      caseIndents.push(lexer.indent);
    }
    while (!caseIndents.isEmpty() && caseIndents.getFirst() > lexer.indent) {
      caseIndents.pop();
    }
    return !caseIndents.isEmpty() && caseIndents.getFirst() == lexer.indent;
  }

  private Line line(
      int start,
      int end,
      @Nullable Node head,
      List<Stmt> statements,
      @Nullable SyntaxProblem problem,
      boolean fragment) {
    return new Line(
        start,
        end,
        lexer.indent,
        lexer.narrowIndent,
        head == null ? Line.SIMPLE : tokens.keyword(),
        head,
        statements,
        problem,
        fragment);
  }

  /** Parses the tokens as they stand. On failure, the cursor is on the one that does not fit. */
  PythonGrammar.@Nullable LineContext attempt() {
    grammar.restart();
    try {
      PythonGrammar.LineContext parsed = grammar.line();
      tooDeep = exceedsTreeDepth(parsed.head, parsed.body);
      return tooDeep ? null : parsed;
    } catch (GrammarRuntime.Mismatch mismatch) {
      tooDeep = mismatch.tooDeep;
    } catch (StackOverflowError smallStack) {
      // The limit on rules in progress suits our own threads; a caller's may have less room.
      tooDeep = true;
    }
    return null;
  }

  int failedAt() {
    return Math.min(assembly.cursor.index(), tokens.size() - 1);
  }

  private boolean exceedsTreeDepth(@Nullable Node head, List<Stmt> statements) {
    if (tokens.size() < Limits.TREE_DEPTH / 2) {
      return false;
    }
    List<Node> level = new ArrayList<>(statements);
    Nodes.visitIfPresent(head, level::add);
    for (int depth = 0; depth < Limits.TREE_DEPTH && !level.isEmpty(); depth++) {
      List<Node> below = new ArrayList<>();
      for (Node node : level) {
        node.forEachChild(below::add);
      }
      level = below;
    }
    return !level.isEmpty();
  }

  private Line recover() {
    int start = tokens.start(0);
    int failed = failedAt();
    if (lexer.leftOpen() && rereadBudget > 0) {
      int reached = lexer.position;
      UnclosedBracket.endLine(lexer);
      rereadBudget -= reached - lexer.position;
      failed = Math.min(failed, tokens.size() - 1);
    }
    int end = tokens.end(tokens.size() - 1);
    boolean fragment = looksLikeFragment();
    SyntaxProblem problem =
        tooDeep
            ? new SyntaxProblem(tokens.range(0), TOO_DEEP)
            : new Diagnosis(lexer, failed).problem();
    LineRepair.Result repaired = new LineRepair(this, lexer).repair(tooDeep ? 0 : failed);
    return line(start, end, repaired.head(), repaired.statements(), problem, fragment);
  }

  private boolean looksLikeFragment() {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.type(i) == ERROR && ")]}".indexOf(lexer.chars[tokens.start(i)]) >= 0) {
        return true;
      }
    }
    return tokens.type(tokens.size() - 2) == COMMA;
  }
}
