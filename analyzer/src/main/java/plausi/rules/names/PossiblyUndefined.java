package plausi.rules.names;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.FlowNode;
import plausi.flow.Version;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.NameVerdict;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports variables that only some paths bind. */
final class PossiblyUndefined extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "possibly-undefined",
          Severity.OFF,
          "A variable that is bound on some paths only",
          """
      On the other paths, reading it raises. This is off by default because conditions are often related
      in ways that make those paths impossible.
      """,
          """
      def sign(number):
          if number < 0:
              text = "-"
          return text
      """,
          """
      def sign(number):
          text = ""
          if number < 0:
              text = "-"
          return text
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("UnboundLocalError").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Name.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Name name = (Expr.Name) node;
    Context code = context.code();
    Version version = code.flow().versionAt(name);
    if (version instanceof Binding
        || code.id().isClass()
        || code.flow().local(name.id()) == null
        || code.flow().isStore(name)
        || !version.mayBeUnbound()
        || version.bindings().isEmpty()
        || NameRules.verdict(name, context) != NameVerdict.BOUND) {
      return;
    }
    boolean fallsBack =
        code.id().isModule()
            && (context.semantics().modules().isBuiltin(name.id())
                || !code.flow().starImports().isEmpty());
    if (!fallsBack
        && !context.semantics().flow().isSharedWithOtherScopes(code, name.id())
        && (version.mayBe(Version.State.DELETED)
            || hasBarePath(code, code.flow().reachAt(name.start()), version.bindings(), name))) {
      context.report(
          name.range(),
          "'" + name.id() + "' may be unbound here",
          NameRules.pointAt(
              version.bindings().get(0), "it is bound only on paths through here", context),
          List.of());
    }
  }

  /** Whether some path that can really be taken passes none of the bindings. */
  private static boolean hasBarePath(
      Context code, FlowNode use, List<Binding> bindings, Expr.Name name) {
    Set<FlowNode> binding =
        bindings.stream()
            .filter(each -> each.target().start() < name.start())
            .map(Binding::reach)
            .collect(Collectors.toSet());
    Set<FlowNode> seen = new HashSet<>();
    Deque<FlowNode> pending = new ArrayDeque<>(List.of(use));
    while (!pending.isEmpty()) {
      FlowNode step = pending.pop();
      if (step.kind() == FlowNode.Kind.START && !binding.contains(step)) {
        return true;
      } else if (seen.add(step)
          && !binding.contains(step)
          && !Semantics.of(code).flow().isImpossible(code, step)) {
        if (step.kind() == FlowNode.Kind.CAUGHT) {
          // The exception may have come before any binding of the try block.
          return true;
        }
        step.predecessors().forEach(pending::push);
      }
    }
    return false;
  }
}
