package plausi.rules.style;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/** Reports tests whose outcome is written in them. */
final class ConstantCondition extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "constant-condition",
          Severity.OFF,
          "A condition that is always true, or always false",
          """
          The test is a literal, or `and`, `or` and `not` make it as good as one. `while True`, `while 1`,
          `assert False` and `assert 0` are spared.
          """,
          """
          answer = input()
          if answer == "y" or "yes":
              print("agreed")
          """,
          """
          answer = input()
          if answer in ("y", "yes"):
              print("agreed")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(
        Stmt.Branch.class,
        Stmt.While.class,
        Stmt.Assert.class,
        Expr.Conditional.class,
        Expr.Clause.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Stmt.Branch branch) {
      check(branch.test(), context);
    } else if (node instanceof Stmt.While loop
        && !Objects.equals(Literals.truth(loop.test()), true)) {
      check(loop.test(), context);
    } else if (node instanceof Stmt.Assert claim
        && !Objects.equals(Literals.truth(claim.test()), false)) {
      check(claim.test(), context);
    } else if (node instanceof Expr.Conditional choice) {
      check(choice.test(), context);
    } else if (node instanceof Expr.Clause clause) {
      clause.conditions().forEach(test -> check(test, context));
    }
  }

  private static void check(Expr test, RuleContext context) {
    Boolean truth = truth(test);
    if (truth != null) {
      context.report(test.range(), "this condition is always " + truth);
    }
  }

  private static @Nullable Boolean truth(Expr test) {
    List<Expr> items = Literals.items(test);
    if (items != null) {
      return items.stream().anyMatch(Expr.Starred.class::isInstance)
          ? null
          : Boolean.valueOf(!items.isEmpty());
    } else if (test instanceof Expr.Str text) {
      return !text.value().isEmpty();
    } else if (test instanceof Expr.Lambda
        || (test instanceof Expr.Comprehension loop
            && loop.kind() == Expr.Comprehension.Kind.GENERATOR)) {
      return true;
    } else if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      Boolean inner = truth(not.operand());
      return inner == null ? null : Boolean.valueOf(!inner);
    } else if (test instanceof Expr.Logical logical) {
      boolean decisive = logical.operator() == Operator.OR;
      List<@Nullable Boolean> truths = new ArrayList<>();
      logical.operands().forEach(operand -> truths.add(truth(operand)));
      return truths.contains(decisive)
          ? Boolean.valueOf(decisive)
          : truths.contains(null) ? null : Boolean.valueOf(!decisive);
    }
    return Literals.truth(test);
  }
}
