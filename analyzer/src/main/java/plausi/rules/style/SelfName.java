package plausi.rules.style;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.ClassView;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports methods whose first parameter has an unusual name. */
final class SelfName extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "self-name",
          Severity.OFF,
          "A method's first parameter not named `self` or `cls`",
          """
          Often the parameter was forgotten, or `@staticmethod` was. A metaclass may also use `cls`, `mcs`, `mcls`
          and `metacls`. Methods with other decorators, and functions that the class body itself uses, are spared.
          """,
          """
          class Circle:
              radius = 1

              def area(this):
                  return 3.14 * this.radius**2
          """,
          """
          class Circle:
              radius = 1

              def area(self):
                  return 3.14 * self.radius**2
          """);

  private static final Set<String> OF_METACLASSES = Set.of("self", "cls", "mcs", "mcls", "metacls");
  private static final Set<String> PLAIN_DECORATORS =
      Set.of(
          "classmethod",
          "property",
          "setter",
          "deleter",
          "abstractmethod",
          "override",
          "cached_property");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Scope method = context.code().scope();
    String name = method.selfName();
    String usual = method.takesClass() ? "cls" : "self";
    if (name == null
        || name.equals(usual)
        || !method.decorators().stream()
            .map(Nodes::lastName)
            .allMatch(PLAIN_DECORATORS::contains)) {
      return;
    }
    ClassRef owner = new ClassRef(method.id().parent());
    ClassView classes = context.semantics().classes();
    boolean mayBeMetaclass = classes.derivesFrom(owner, "type") || !classes.mro(owner).complete();
    if (!(mayBeMetaclass && OF_METACLASSES.contains(name)) && !isUsedByClassBody(context.code())) {
      context.report(
          method.parameters().get(0).name().range(),
          "the first parameter of "
              + method.id().name()
              + "() receives the "
              + (method.takesClass() ? "class" : "instance")
              + "; name it '"
              + usual
              + "', not '"
              + name
              + "'");
    }
  }

  private static boolean isUsedByClassBody(Context method) {
    List<Node> uses = new ArrayList<>();
    OwnNodes.forEach(
        method.outer().scope(),
        node -> {
          if (node instanceof Expr.Name name && name.id().equals(method.id().name())) {
            uses.add(node);
          }
        });
    return !uses.isEmpty() && method.scope().decorators().isEmpty();
  }
}
