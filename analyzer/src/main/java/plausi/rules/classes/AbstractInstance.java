package plausi.rules.classes;

import java.util.List;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Instantiation;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports instantiating a class that still has abstract methods. */
final class AbstractInstance extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "abstract",
          Severity.ERROR,
          "Instantiating a class with abstract methods left",
          """
          The call raises `TypeError`. A class derived from `abc.ABC`, or from one of the classes of
          `collections.abc`, must define every method that its bases mark with `@abstractmethod`.
          """,
          """
          from abc import ABC, abstractmethod


          class Shape(ABC):
              @abstractmethod
              def area(self): ...


          class Dot(Shape):
              pass


          Dot()
          """,
          """
          from abc import ABC, abstractmethod


          class Shape(ABC):
              @abstractmethod
              def area(self): ...


          class Dot(Shape):
              def area(self):
                  return 0


          Dot()
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Call call = (Expr.Call) node;
    ClassRef type = ClassRules.instantiated(call, context);
    List<ScopeId> left =
        type == null ? List.of() : Instantiation.of(context.semantics()).abstractMethods(type);
    if (type != null && !left.isEmpty()) {
      context.report(
          Callees.nameRange(call),
          "'"
              + type.name()
              + "' cannot be instantiated: it must define the abstract "
              + (left.size() == 1 ? "method " : "methods ")
              + left.stream()
                  .map(each -> "'" + each.name() + "'")
                  .collect(Collectors.joining(", ")),
          left.stream()
              .flatMap(each -> context.related(each, "'" + each.name() + "' is abstract").stream())
              .toList(),
          List.of());
    }
  }
}
