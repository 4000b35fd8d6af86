package plausi.rules.mistakes;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.TextEdit;

/** Reports testing the position that {@code str.find} returns. */
final class FindAsTruth extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "find-as-truth",
          Severity.WARNING,
          "`str.find()` used as a truth value",
          """
          `find` returns -1, which is true, when the text is absent, and 0, which is false, when it
          is at the very start. Only receivers known to be strings or bytes are reported.
          """,
          """
          line = "name: Ada"
          if line.find("name"):
              print("found")
          """,
          """
          line = "name: Ada"
          if "name" in line:
              print("found")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return TruthTests.NODE_TYPES;
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    TruthTests.forEachCall(node, call -> check(call, context));
  }

  private static void check(Expr.Call call, RuleContext context) {
    if (!(call.callee() instanceof Expr.Attribute method)
        || !(method.name().equals("find") || method.name().equals("rfind"))) {
      return;
    }
    Value receiver = context.code().valueOf(method.value()).withoutNone();
    if (receiver.possibilities().isEmpty() || !receiver.all(Literal.class::isInstance)) {
      return;
    }
    context.report(
        method.nameRange(),
        method.name()
            + "() gives -1, which is true, when nothing is found; use 'in', or compare with -1",
        List.of(),
        List.of(new Fix("Compare with -1", List.of(TextEdit.insert(call.end(), " != -1")), false)));
  }
}
