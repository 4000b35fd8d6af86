package plausi.rules.values;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports arguments that a format string ignores. */
final class FormatSurplus extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "format-surplus",
          Severity.WARNING,
          "Positional `.format` arguments that no field uses",
          """
      Python ignores them, so a value that was meant to be shown silently is not. Often a field was
      forgotten, or written as `%s`.
      """,
          """
      print("Copied {} files".format(3, "backup"))
      """,
          """
      print("Copied {} files to {}".format(3, "backup"))
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Call call = (Expr.Call) node;
    BraceFormat format = BraceFormat.of(call, context);
    for (int i = 0;
        format != null
            && format.problem() == null
            && i < call.arguments().size()
            && call.arguments().get(i).kind() == Argument.Kind.POSITIONAL;
        i++) {
      int position = i;
      if (format.fields().stream().noneMatch(field -> field.position() == position)) {
        context.report(
            call.arguments().get(i).range(),
            "no field of the format uses argument " + (position + 1));
        return;
      }
    }
  }
}
