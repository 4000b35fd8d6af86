package plausi.rules.style;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Declarations;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.SelfWrites;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;

/** Reports attributes that an object gains after it is made. */
final class AttrOutsideInit extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "attr-outside-init",
          Severity.OFF,
          "An attribute first set outside `__init__`",
          """
          Reading it before that method has run raises `AttributeError`. Attributes that the class or a base
          declares are spared, as are those set by `setUp`, `__post_init__` and their like, or by a method that
          one of these calls.
          """,
          """
          class Reader:
              def open(self, path):
                  self.path = path
          """,
          """
          class Reader:
              def __init__(self):
                  self.path = None

              def open(self, path):
                  self.path = path
          """);

  private static final List<String> INITIALISERS =
      List.of(
          "__init__",
          "__new__",
          "__post_init__",
          "__attrs_post_init__",
          "__setstate__",
          "setUp",
          "asyncSetUp",
          "setUpClass",
          "setup",
          "setup_method",
          "setup_class");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Scope method = context.code().scope();
    if (method.selfName() == null || method.takesClass()) {
      return;
    }
    Semantics semantics = context.semantics();
    ClassRef type = new ClassRef(method.id().parent());
    Set<String> seen = new HashSet<>();
    for (Declarations.Write write : method.declarations().writes()) {
      if (write.site() instanceof Expr.Attribute attribute
          && SelfWrites.isSelf(method, method.selfName(), write.receiver())
          && !write.name().equals(Summary.ANY)
          && seen.add(write.name())
          && semantics.classes().mro(type).complete()
          && semantics.classes().find(type, write.name()) == null
          && semantics.classes().writers(type, true, write.name()).stream()
              .noneMatch(writer -> initialises(semantics, type, writer))) {
        context.report(
            attribute.nameRange(),
            "'" + attribute.name() + "' is first set outside __init__; give it a value there");
      }
    }
  }

  private static boolean initialises(Semantics semantics, ClassRef type, ScopeId writer) {
    return INITIALISERS.contains(writer.name())
        || semantics.classes().order(type).stream()
            .filter(owner -> !owner.scope().inStub())
            .flatMap(
                owner ->
                    semantics
                        .index()
                        .scopesInFile(owner.scope().file(), Fact.CALLS, writer.name())
                        .stream()
                        .filter(caller -> caller.parent().equals(owner.scope())))
            .anyMatch(caller -> INITIALISERS.contains(caller.name()));
  }
}
