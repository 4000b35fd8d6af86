package plausi.rules.unused;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Semantics;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** Reports parameters that their function ignores. */
final class UnusedArgument extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-argument",
          Severity.HINT,
          "A parameter that its function never reads",
          """
          Only functions that are free to choose their parameters are reported: those that the project calls by
          name, and that are not decorated, passed as a callback, or one of several with that name. Start a
          name with `_` to keep it.
          """,
          """
          def greet(name, title):
              return "Hello " + name

          greet("Ada", "Dr")
          """,
          """
          def greet(name, title):
              return f"Hello {title} {name}"

          greet("Ada", "Dr")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    Usage usage = Usage.of(context);
    for (Usage.Names names : usage.scopes) {
      Scope scope = names.scope();
      if (scope.id().kind() != ScopeId.Kind.FUNCTION) {
        continue;
      }
      for (Usage.Definition each : names.unread()) {
        if (each.site() instanceof Parameter parameter
            && parameter.kind() != Parameter.Kind.VAR_POSITIONAL
            && parameter.kind() != Parameter.Kind.VAR_KEYWORD
            && !each.name().equals(scope.selfName())
            && !each.name().equals("self")
            && !UnusedRules.isThrowaway(each.name())
            && choosesItsParameters(context.semantics(), scope, usage)
            && (scope.id().name().equals("__init__")
                || !Elsewhere.spells(context, scope.id().name()))) {
          UnusedRules.report(
              context,
              each.target(),
              scope.id().name() + "() never uses its parameter '" + each.name() + "'",
              List.of());
        }
      }
    }
  }

  private static boolean choosesItsParameters(Semantics semantics, Scope function, Usage usage) {
    ScopeId id = function.id();
    boolean constructor = id.isMethod() && id.name().equals("__init__");
    String called = constructor ? id.parent().name() : id.name();
    if (!semantics.index().isComplete()
        || called.endsWith("__")
        || !function.decorators().stream()
            .map(Nodes::lastName)
            .allMatch(name -> name.equals("staticmethod") || name.equals("classmethod"))
        || usage.passed.contains(called)
        || !semantics.index().has(Fact.CALLS, called)
        || semantics
                .index()
                .scopes(id.isMethod() && !constructor ? Fact.MEMBERS : Fact.DEFINES, called)
                .size()
            > 1
        || semantics.scope(id.parent()).children().stream()
                .filter(each -> each.id().name().equals(id.name()))
                .count()
            > 1
        || function.isPlaceholder()) {
      return false;
    } else if (!id.isMethod()) {
      return true;
    }
    ClassRef owner = new ClassRef(id.parent());
    return !Elsewhere.sharesInstances(semantics, owner)
        && (!constructor || semantics.classes().header(owner).bases().isEmpty());
  }
}
