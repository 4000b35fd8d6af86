package plausi.rules.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallArguments;
import plausi.semantic.ClassView;
import plausi.semantic.Crash;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports special methods and properties that always run themselves again. */
final class EndlessRecursion extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "endless-recursion",
          Severity.WARNING,
          "A special method or property that always calls itself",
          """
          Using it raises `RecursionError`. A property reads or sets its own name in place of the
          attribute behind it, `__setattr__` assigns to the instance, `__getattribute__` reads
          from it, or a method such as `__str__` or `__len__` applies its own builtin to it.
          """,
          """
          class Shelf:
              @property
              def label(self):
                  return self.label
          """,
          """
          class Shelf:
              _label = "A1"

              @property
              def label(self):
                  return self._label
          """);

  private static final Set<String> BY_BUILTIN =
      Set.of(
          "__str__",
          "__repr__",
          "__len__",
          "__hash__",
          "__bool__",
          "__iter__",
          "__next__",
          "__int__",
          "__float__",
          "__bytes__",
          "__abs__");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("RecursionError").on(Crash.Basis.PROJECT);
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    Scope method = code.scope();
    if (method.selfName() == null || method.isAsync() || method.declarations().isGenerator()) {
      return;
    }
    Predicate<Node> reenters = reentry(context);
    if (reenters == null) {
      return;
    }
    List<Node> found = new ArrayList<>(0);
    OwnNodes.forEach(
        method,
        node -> {
          if (reenters.test(node)
              && !code.flow().reachAt(node.start()).isConditional()
              && !Each.any(
                  Ancestry.of(method.node(), node.start()),
                  around -> around instanceof Expr.Comprehension)) {
            found.add(node);
          }
        });
    ClassRef owner = new ClassRef(code.id().parent());
    ClassView classes = context.semantics().classes();
    // A subclass that replaces the member may reach this one through super(), and end the round.
    if (!found.isEmpty()
        && classes.overriders(owner, code.id().name()).isEmpty()
        && !classes.mayChangeClass(owner)) {
      context.report(
          found.get(0).range(), "this runs " + code.id().name() + "() again, without end");
    }
  }

  /** What makes Python call the method being checked; null if it is an ordinary one. */
  private static @Nullable Predicate<Node> reentry(RuleContext context) {
    Context code = context.code();
    String name = code.id().name();
    List<Expr> decorators = code.scope().decorators();
    if (decorators.size() == 1) {
      boolean setter = (name + ".setter").equals(Nodes.dottedName(decorators.get(0)));
      return setter
              || (decorators.get(0) instanceof Expr.Name
                  && context
                      .semantics()
                      .modules()
                      .qualifiedName(code.outer(), decorators.get(0))
                      .equals("builtins.property"))
          ? node ->
              node instanceof Expr.Attribute member
                  && member.name().equals(name)
                  && CallArguments.isSelf(code, member.value())
                  && code.flow().isStore(member) == setter
          : null;
    } else if (!decorators.isEmpty()) {
      return null;
    } else if (name.equals("__setattr__") || name.equals("__getattribute__")) {
      return node ->
          node instanceof Expr.Attribute member
              && CallArguments.isSelf(code, member.value())
              && code.flow().isStore(member) == name.equals("__setattr__");
    }
    return !BY_BUILTIN.contains(name)
        ? null
        : node ->
            node instanceof Expr.Call call
                && call.arguments().size() == 1
                && CallArguments.isSelf(code, call.arguments().get(0).value())
                && CallArguments.isBuiltinCall(code, call, name.replace("__", ""));
  }
}
