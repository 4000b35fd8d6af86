package plausi.rules.unused;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.syntax.Validator;
import plausi.text.Range;

/** Reports statements that control never arrives at. */
final class Unreachable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unreachable",
          Severity.HINT,
          "Code that can never run",
          """
          It follows a `return`, `raise`, `break` or `continue`, a statement whose every branch ends in one, or
          an endless loop. A `yield` that only makes its function a generator is spared.
          """,
          """
          def close(file):
              return file.name
              file.close()
          """,
          """
          def close(file):
              file.close()
              return file.name
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  /** Notes that a function has no dead code. */
  private record AllLive() {}

  @Override
  public void checkFile(RuleContext context) {
    SyntaxTree tree = context.file().tree();
    List<Range> dead = new ArrayList<>();
    // A half-typed line may be the header that the next statements belong under.
    if (tree.problems().isEmpty()) {
      collect(tree.body(), dead);
    }
    // A `break` or `return` in the wrong place is the fault, and not what follows it.
    if (dead.isEmpty() || !Validator.problems(tree, context.pythonVersion()).isEmpty()) {
      return;
    }
    for (Range range : dead) {
      Fix removal =
          new Fix(
              "Remove the unreachable code",
              List.of(Removals.ofLines(context.file(), range)),
              false);
      context.report(range, "this code can never run", List.of(), List.of(removal));
    }
  }

  private static void collect(List<Stmt> block, List<Range> dead) {
    for (int i = 0; i < block.size(); i++) {
      Blocks.searchWithin(block.get(i), new AllLive(), dead, inner -> collect(inner, dead));
      if (i + 1 < block.size() && leaves(block.get(i))) {
        Stmt first = block.get(i + 1);
        if (!(first instanceof Stmt.Expression line && line.value() instanceof Expr.Yield)) {
          dead.add(new Range(first.start(), block.get(block.size() - 1).end()));
        }
        return;
      }
    }
  }

  private static boolean leaves(List<Stmt> block) {
    return !block.isEmpty() && leaves(block.get(block.size() - 1));
  }

  /** A {@code with} never counts, since its manager may swallow an exception. */
  private static boolean leaves(Stmt statement) {
    if (statement instanceof Stmt.If choice) {
      return leaves(choice.orElse())
          && choice.branches().stream().allMatch(branch -> leaves(branch.body()));
    } else if (statement instanceof Stmt.While loop) {
      return Objects.equals(Literals.truth(loop.test()), true) && !breaks(loop.body());
    } else if (statement instanceof Stmt.Try attempt) {
      return leaves(attempt.finalBody())
          || ((leaves(attempt.body()) || leaves(attempt.orElse()))
              && attempt.handlers().stream().allMatch(handler -> leaves(handler.body())));
    }
    return statement instanceof Stmt.Return
        || statement instanceof Stmt.Raise
        || statement instanceof Stmt.Break
        || statement instanceof Stmt.Continue;
  }

  private static boolean breaks(List<Stmt> block) {
    for (Stmt statement : block) {
      List<List<Stmt>> inner = Blocks.of(statement);
      // In an inner loop, only a break in the else block leaves the outer one.
      boolean loop = statement instanceof Stmt.For || statement instanceof Stmt.While;
      if (statement instanceof Stmt.Break
          || inner.stream().skip(loop ? 1 : 0).anyMatch(Unreachable::breaks)) {
        return true;
      }
    }
    return false;
  }
}
