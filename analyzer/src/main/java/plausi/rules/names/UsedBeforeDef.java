package plausi.rules.names;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.NameVerdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports variables that are certainly unbound where they are read. */
final class UsedBeforeDef extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "used-before-def",
          Severity.ERROR,
          "A name of this scope that is certainly unbound here",
          """
      Reading it raises `UnboundLocalError` or `NameError`: no path binds it first, or it has been deleted
      by `del` or by the end of an `except ... as` block. Assigning to a name anywhere in a function makes it
      local to all of that function; declare it `global` or `nonlocal` to change the outer variable.
      """,
          """
      count = 0

      def bump():
          count += 1

      bump()
      """,
          """
      count = 0

      def bump():
          global count
          count += 1

      bump()
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Name.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Name name = (Expr.Name) node;
    NameVerdict verdict = NameRules.verdict(name, context);
    if (verdict == NameVerdict.DELETED) {
      context.report(
          verdict.crash(context.code(), name),
          name.range(),
          "'"
              + name.id()
              + "' no longer exists here; 'del', or the end of its 'except' block, has deleted it");
    } else if (verdict == NameVerdict.NOT_YET_BOUND) {
      Flow.Variable variable = context.code().flow().local(name.id());
      List<Binding> bindings = variable == null ? List.of() : variable.bindings();
      context.report(
          verdict.crash(context.code(), name),
          name.range(),
          "'" + name.id() + "' is used before it is given a value" + advice(name.id(), context),
          bindings.isEmpty()
              ? List.of()
              : NameRules.pointAt(bindings.get(0), "'" + name.id() + "' is bound here", context),
          List.of());
    }
  }

  private static String advice(String name, RuleContext context) {
    ScopeId owner =
        context.code().id().isFunction()
            ? context.semantics().flow().ownerOfFree(context.code(), name)
            : null;
    if (owner == null || context.semantics().scope(owner).flow().local(name) == null) {
      return "";
    }
    return "; to use the outer variable, declare it " + (owner.isModule() ? "global" : "nonlocal");
  }
}
