package plausi.rules.style;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports loops over a string literal. */
final class StringIteration extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "string-iteration",
          Severity.OFF,
          "A loop over a string literal",
          """
          The loop takes one character at a time. Where a tuple of one string was meant, its comma is missing.
          """,
          """
          for name in ("width"):
              print(name)
          """,
          """
          for name in ("width",):
              print(name)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.For.class, Expr.Clause.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr iterable =
        node instanceof Stmt.For loop ? loop.iterable() : ((Expr.Clause) node).iterable();
    if (iterable instanceof Expr.Str text && !text.bytes()) {
      boolean parenthesised =
          context.code().scope().tree().text().startsWith("(", text.start() - 1);
      context.report(
          text.range(),
          "this loop takes the string's characters one by one",
          List.of(),
          parenthesised
              ? List.of(
                  new Fix("Make it a tuple", List.of(TextEdit.insert(text.end(), ",")), false))
              : List.of());
    }
  }
}
