package plausi.rules.mistakes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.infer.values.Possibility.ClassObject;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Reports handlers that can never run. */
final class HiddenExcept extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "hidden-except",
          Severity.WARNING,
          "An `except` clause hidden by an earlier one",
          """
          Python takes the first clause that matches, and an earlier one catches everything that this
          one names. Put the more specific clause first.
          """,
          """
          try:
              print({}["key"])
          except LookupError:
              print("not found")
          except KeyError:
              print("no such key")
          """,
          """
          try:
              print({}["key"])
          except KeyError:
              print("no such key")
          except LookupError:
              print("not found")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Try.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    List<Stmt.Handler> handlers = ((Stmt.Try) node).handlers();
    if (handlers.size() < 2) {
      return;
    }
    List<Expr> earlier = new ArrayList<>();
    for (Stmt.Handler handler : handlers) {
      Expr type = handler.type();
      if (type == null) {
        return;
      }
      List<Expr> named = type instanceof Expr.Tuple tuple ? tuple.items() : List.of(type);
      List<Expr> hiding =
          named.stream()
              .flatMap(
                  each -> earlier.stream().filter(other -> catches(other, each, context)).limit(1))
              .toList();
      if (!named.isEmpty() && hiding.size() == named.size()) {
        context.report(
            type.range(),
            "this clause never runs: the earlier one for '"
                + context.textOf(hiding.get(0))
                + "' catches the same exceptions",
            List.of(
                new Finding.Related(
                    new Location(context.path(), hiding.get(0).range()), "caught here first")),
            List.of());
      }
      earlier.addAll(named);
    }
  }

  private static boolean catches(Expr earlier, Expr later, RuleContext context) {
    return Nodes.dottedName(earlier) != null
        && context.code().valueOf(earlier).only() instanceof ClassObject broad
        && broad.exact()
        && context.code().valueOf(later).only() instanceof ClassObject narrow
        && context.semantics().classes().mro(narrow.type()).complete()
        && context.semantics().classes().isSubclass(narrow.type(), broad.type())
        // Two names for one class were two classes in some other version.
        && (!narrow.type().equals(broad.type())
            || Objects.equals(Nodes.dottedName(earlier), Nodes.dottedName(later)));
  }
}
