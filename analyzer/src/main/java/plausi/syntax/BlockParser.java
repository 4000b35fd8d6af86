package plausi.syntax;

import static plausi.syntax.PythonGrammar.AT;
import static plausi.syntax.PythonGrammar.CASE;
import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.EXCEPT;
import static plausi.syntax.PythonGrammar.FINALLY;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.MATCH;
import static plausi.syntax.PythonGrammar.TRY;
import static plausi.syntax.PythonGrammar.WHILE;
import static plausi.syntax.PythonGrammar.WITH;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stacks logical lines into blocks and compound statements, by their indentation. */
final class BlockParser {
  /** A block in progress. */
  private static final class Block {
    final int outerIndent;
    final int indent;
    final int narrowIndent;

    /** A wrong indentation already reported here, which following lines may keep to. */
    int strayIndent = -1;

    Block(int outerIndent, int indent, int narrowIndent) {
      this.outerIndent = outerIndent;
      this.indent = indent;
      this.narrowIndent = narrowIndent;
    }

    /** A line between two levels goes to the nearer one; from the middle, a definition goes out. */
    boolean holds(Line line) {
      if (line.indent() >= indent || line.indent() <= outerIndent) {
        return line.indent() >= indent;
      }
      int bias = 2 * line.indent() - indent - outerIndent;
      return bias > 0 || (bias == 0 && line.keyword() == Line.SIMPLE);
    }
  }

  private static final String MIXED_TABS =
      "this line's indentation mixes tabs and spaces differently from the lines before it";

  private final Lexer lexer;
  private final LineQueue lines;

  /** Collects the bodies of outermost functions, if later versions will build on this one. */
  private final @Nullable List<LazyBody> reusable;

  private int depth;
  private boolean inFunction;

  BlockParser(Lexer lexer, LineQueue lines, @Nullable List<LazyBody> reusable) {
    this.reusable = reusable;
    this.lexer = lexer;
    this.lines = lines;
  }

  List<Stmt> module() {
    return statements(new Block(-1, 0, 0), new ArrayList<>());
  }

  /** The whole text, which is the body of a function. */
  List<Stmt> indentedBlock() {
    return nested(-1, List.of());
  }

  private List<Stmt> statements(Block block, List<Stmt> body) {
    while (block.holds(lines.peek())) {
      if (isUnexpectedIndent(block)) {
        indentedRun(block, body);
      } else {
        statement(block, body);
      }
    }
    return List.copyOf(body);
  }

  // List.addAll would copy each line's statements to an array first.
  private static void addAll(List<Stmt> statements, List<Stmt> body) {
    for (int i = 0; i < statements.size(); i++) {
      body.add(statements.get(i));
    }
  }

  private boolean isUnexpectedIndent(Block block) {
    int indent = lines.peek().indent();
    return indent > block.indent && indent > lines.last().indent();
  }

  /** Lines indented under no header: the body of a broken line, or a slip. */
  private void indentedRun(Block block, List<Stmt> body) {
    Line before = lines.last();
    Line first = lines.peek();
    lines.refuseIndent();
    List<Stmt> run = nested(Math.max(block.indent, before.indent()), List.of());
    int last = body.size() - 1;
    if (before.damaged()
        && last >= 0
        && body.get(last) instanceof Stmt.Broken broken
        && broken.body().isEmpty()) {
      body.set(last, new Stmt.Broken(broken.start(), endOf(run), broken.names(), run));
    } else {
      body.add(new Stmt.Broken(first.start(), endOf(run), List.of(), run));
    }
    if (!before.damaged()) {
      // Their header may be lost, and with it the parameters that they use.
      lines.damage(first.start(), lines.last().end());
    }
  }

  /** The block that starts at the next line, which is indented more than {@code outerIndent}. */
  private List<Stmt> nested(int outerIndent, List<Stmt> leading) {
    Line first = lines.peek();
    if (depth >= Limits.INDENTATION) {
      lines.refuseNext(
          "blocks are nested more than " + Limits.INDENTATION + " deep, which Python refuses");
      while (lines.peek().indent() > outerIndent) {
        lines.take();
      }
      int end = lines.last().end();
      return List.of(
          new Stmt.Broken(
              first.start(), end, Mentions.between(lexer, first.start(), end), List.of()));
    }
    depth++;
    Block block = new Block(outerIndent, first.indent(), first.narrowIndent());
    List<Stmt> body = new ArrayList<>();
    addAll(leading, body);
    statement(block, body);
    List<Stmt> all = statements(block, body);
    depth--;
    return all;
  }

  private Line take(Block block) {
    Line line = lines.peek();
    if (line.indent() != block.indent) {
      if (line.indent() != block.strayIndent) {
        lines.refuseNext("this line's indentation matches no enclosing block");
      }
      block.strayIndent = line.indent();
    } else if (line.narrowIndent() != block.narrowIndent) {
      lines.refuseNext(MIXED_TABS);
    }
    return lines.take();
  }

  private List<Stmt> bodyOf(Line header) {
    if (lines.peek().statements() instanceof LazyBody) {
      return lines.take().statements();
    }
    boolean indented = lines.peek().indent() > header.indent();
    if (!header.statements().isEmpty() && !(indented && header.damaged())) {
      return header.statements();
    }
    if (!opensBlock(header)) {
      int end = header.header().end();
      return List.of(new Stmt.Broken(end, end, List.of(), List.of()));
    }
    return nested(header.indent(), header.statements());
  }

  private boolean opensBlock(Line header) {
    if (lines.peek().indent() <= header.indent()) {
      lines.refuse(header.start(), header.end(), "expected an indented block after this line");
      return false;
    }
    if (lines.peek().narrowIndent() <= header.narrowIndent()) {
      lines.refuseNext(MIXED_TABS);
    }
    return true;
  }

  private boolean continuesWith(Block block, int keyword) {
    return lines.peek().keyword() == keyword && block.holds(lines.peek());
  }

  private List<Stmt> optionalClause(Block block, int keyword) {
    return continuesWith(block, keyword) ? bodyOf(take(block)) : List.of();
  }

  private static int endOf(List<? extends Node> nodes) {
    return nodes instanceof LazyBody body ? body.end : nodes.get(nodes.size() - 1).end();
  }

  private static int endOf(List<? extends Node> nodes, List<? extends Node> optional) {
    return endOf(optional.isEmpty() ? nodes : optional);
  }

  private void statement(Block block, List<Stmt> body) {
    Line line = take(block);
    switch (line.keyword()) {
      case Line.SIMPLE -> addAll(line.statements(), body);
      case AT -> decorated(block, line, body);
      case DEF, CLASS -> body.add(definition(line, line.start(), List.of()));
      case IF -> body.add(conditional(block, line));
      case FOR, WHILE -> body.add(loop(block, line));
      case TRY -> body.add(attempt(block, line));
      case MATCH -> body.add(match(line));
      case WITH -> {
        Stmt.With head = (Stmt.With) line.header();
        List<Stmt> inner = bodyOf(line);
        body.add(new Stmt.With(head.start(), endOf(inner), head.async(), head.items(), inner));
      }
      default ->
          body.add(
              strayClause(
                  line, !body.isEmpty() && body.get(body.size() - 1) instanceof Stmt.Broken));
    }
  }

  private Stmt strayClause(Line line, boolean explained) {
    if (!explained) {
      lines.refuse(
          line.start(),
          line.end(),
          switch (line.keyword()) {
            case ELIF -> "this 'elif' has no 'if' to continue at its indentation";
            case ELSE -> "this 'else' has no 'if', loop or 'except' to continue at its indentation";
            case CASE -> "this 'case' is not directly inside a 'match'";
            case EXCEPT -> "this 'except' has no 'try' to continue at its indentation";
            default -> "this 'finally' has no 'try' to continue at its indentation";
          });
    }
    List<Stmt> body = bodyOf(line);
    return new Stmt.Broken(
        line.start(),
        endOf(body),
        Mentions.between(lexer, line.start(), line.header().end()),
        body);
  }

  private void decorated(Block block, Line first, List<Stmt> body) {
    List<Expr> decorators = new ArrayList<>();
    Line last = first;
    decorators.add((Expr) first.header());
    while (continuesWith(block, AT)
        || (last.damaged() && lines.peek().fragment() && lines.peek().keyword() == Line.SIMPLE)) {
      last = take(block);
      decorators.add(
          last.keyword() == AT ? (Expr) last.header() : new Expr.Broken(last.start(), last.end()));
    }
    if (continuesWith(block, DEF) || continuesWith(block, CLASS)) {
      body.add(definition(take(block), first.start(), List.copyOf(decorators)));
      return;
    }
    if (!lines.peek().damaged()) {
      lines.refuse(last.start(), last.end(), "expected a function or class after this decorator");
    }
    lines.damage(first.start(), last.end());
    for (Expr decorator : decorators) {
      body.add(new Stmt.Expression(decorator.start(), decorator.end(), decorator));
    }
  }

  private List<Stmt> functionBody(Line header) {
    boolean outermost = !inFunction;
    inFunction = true;
    List<Stmt> body = bodyOf(header);
    inFunction = !outermost;
    if (!outermost) {
      return List.copyOf(body);
    } else if (reusable == null || !header.wantsBlock()) {
      return body;
    }
    LazyBody kept =
        body instanceof LazyBody skipped
            ? skipped
            : new LazyBody(lexer.text, header.end(), lines.last().end(), body);
    reusable.add(kept);
    return kept;
  }

  private Stmt definition(Line line, int start, List<Expr> decorators) {
    if (line.header() instanceof Stmt.FunctionDef head) {
      List<Stmt> body = functionBody(line);
      return new Stmt.FunctionDef(
          start,
          endOf(body),
          decorators,
          head.async(),
          head.name(),
          head.typeParameters(),
          head.parameters(),
          head.returns(),
          head.headerEnd(),
          body,
          line.damaged());
    }
    Stmt.ClassDef head = (Stmt.ClassDef) line.header();
    List<Stmt> body = bodyOf(line);
    return new Stmt.ClassDef(
        start,
        endOf(body),
        decorators,
        head.name(),
        head.typeParameters(),
        head.arguments(),
        head.headerEnd(),
        body,
        line.damaged());
  }

  private Stmt conditional(Block block, Line first) {
    List<Stmt.Branch> branches = new ArrayList<>(2);
    branches.add(branch(first));
    while (continuesWith(block, ELIF)) {
      branches.add(branch(take(block)));
    }
    List<Stmt> orElse = optionalClause(block, ELSE);
    return new Stmt.If(first.start(), endOf(branches, orElse), List.copyOf(branches), orElse);
  }

  private Stmt.Branch branch(Line line) {
    List<Stmt> body = bodyOf(line);
    return new Stmt.Branch(line.start(), endOf(body), ((Stmt.Branch) line.header()).test(), body);
  }

  private Stmt loop(Block block, Line line) {
    List<Stmt> body = bodyOf(line);
    List<Stmt> orElse = optionalClause(block, ELSE);
    int end = endOf(body, orElse);
    return line.header() instanceof Stmt.For head
        ? new Stmt.For(
            line.start(), end, head.async(), head.target(), head.iterable(), body, orElse)
        : new Stmt.While(line.start(), end, ((Stmt.While) line.header()).test(), body, orElse);
  }

  private Stmt attempt(Block block, Line line) {
    List<Stmt> body = bodyOf(line);
    List<Stmt.Handler> handlers = new ArrayList<>();
    while (continuesWith(block, EXCEPT)) {
      Line clause = take(block);
      Stmt.Handler head = (Stmt.Handler) clause.header();
      List<Stmt> inner = bodyOf(clause);
      handlers.add(
          new Stmt.Handler(
              head.start(), endOf(inner), head.star(), head.type(), head.name(), inner));
    }
    if (handlers.isEmpty() && !continuesWith(block, FINALLY)) {
      if (!lines.peek().damaged() && !line.damaged()) {
        lines.refuse(
            line.start(), line.header().end(), "this 'try' needs an 'except' or a 'finally'");
      }
      // The handler still to be written may catch anything, so the body counts as guarded.
      int end = endOf(body);
      handlers.add(
          new Stmt.Handler(
              end,
              end,
              false,
              null,
              null,
              List.of(new Stmt.Broken(end, end, List.of(), List.of()))));
    }
    List<Stmt> orElse = optionalClause(block, ELSE);
    List<Stmt> finalBody = optionalClause(block, FINALLY);
    int end = finalBody.isEmpty() ? endOf(handlers, orElse) : endOf(finalBody);
    return new Stmt.Try(line.start(), end, body, List.copyOf(handlers), orElse, finalBody);
  }

  private Stmt match(Line line) {
    Stmt.Match head = (Stmt.Match) line.header();
    lexer.uses(Feature.MATCH, line.start(), line.start() + "match".length());
    if (!line.statements().isEmpty()) {
      lines.refuse(
          line.start(), line.end(), "the cases of a 'match' must start on their own lines");
    }
    List<Stmt.Case> cases = new ArrayList<>();
    if (opensBlock(line) && depth < Limits.INDENTATION) {
      depth++;
      Block block = new Block(line.indent(), lines.peek().indent(), lines.peek().narrowIndent());
      while (block.holds(lines.peek())) {
        cases.add(caseClause(block));
      }
      depth--;
    }
    return new Stmt.Match(
        line.start(),
        cases.isEmpty() ? head.end() : endOf(cases),
        head.subject(),
        List.copyOf(cases));
  }

  private Stmt.Case caseClause(Block block) {
    int start = lines.peek().start();
    if (lines.peek().keyword() == CASE) {
      Line line = take(block);
      Stmt.Case head = (Stmt.Case) line.header();
      List<Stmt> body = bodyOf(line);
      return new Stmt.Case(start, endOf(body), head.pattern(), head.guard(), body);
    }
    lines.refuseNext("only 'case' clauses can stand directly inside a 'match'");
    List<Stmt> body = new ArrayList<>();
    statement(block, body);
    while (block.holds(lines.peek()) && isUnexpectedIndent(block)) {
      indentedRun(block, body);
    }
    return new Stmt.Case(
        start,
        endOf(body),
        new Pattern.Equal(start, start, new Expr.Broken(start, start)),
        null,
        List.copyOf(body));
  }
}
