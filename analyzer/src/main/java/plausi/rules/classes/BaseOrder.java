package plausi.rules.classes;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports bases that Python cannot put in order. */
final class BaseOrder extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "base-order",
          Severity.ERROR,
          "Bases that have no consistent order",
          """
          The `class` statement raises `TypeError`. A base is named twice, comes before its own
          subclass, or two bases inherit from the same classes in opposite orders.
          """,
          """
          class Shape: ...
          class Polygon(Shape): ...
          class Square(Shape, Polygon): ...
          """,
          """
          class Shape: ...
          class Polygon(Shape): ...
          class Square(Polygon, Shape): ...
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
  public void checkScope(RuleContext context) {
    ClassRef type = ClassRules.checkedClass(context);
    if (type == null || !(context.code().scope().node() instanceof Stmt.ClassDef definition)) {
      return;
    }
    Semantics semantics = context.semantics();
    List<Argument> written =
        definition.arguments().stream().filter(each -> each.keyword() == null).toList();
    if (written.size() < 2
        || semantics.classes().mro(type).consistent()
        || !isAsWritten(type, written, semantics)) {
      return;
    }
    List<ClassRef> bases =
        semantics.classes().header(type).bases().stream().map(ClassObject::type).toList();
    for (int later = 1; later < bases.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        ClassRef ancestor = bases.get(earlier);
        if (semantics.classes().isSubclass(bases.get(later), ancestor)
            && isReal(ancestor, semantics)) {
          reportPair(
              written.get(earlier), written.get(later), ancestor.equals(bases.get(later)), context);
          return;
        }
      }
    }
    if (semantics.classes().order(type).stream().allMatch(each -> isReal(each, semantics))
        && bases.stream().allMatch(base -> semantics.classes().mro(base).consistent())) {
      context.report(
          definition.name().range(),
          "the bases of '" + type.name() + "' inherit from the same classes in opposite orders");
    }
  }

  /** Stubs give classes bases that they lack when they run, such as {@code Sequence}. */
  private static boolean isReal(ClassRef type, Semantics semantics) {
    return !type.scope().inStub() || semantics.modules().isInStandard(type.scope(), "builtins");
  }

  /** A subscript or a function may make a new class each time, and a metaclass any order. */
  private static boolean isAsWritten(ClassRef type, List<Argument> written, Semantics semantics) {
    ClassRef metaclass = semantics.classes().metaclass(type);
    return metaclass != null
        && metaclass.scope().inStub()
        && semantics.classes().header(type).bases().size() == written.size()
        && written.stream().allMatch(each -> Nodes.dottedName(each.value()) != null)
        && semantics.classes().order(type).stream()
            .allMatch(
                each ->
                    each.generated() == null
                        && (!each.scope().parent().isFunction()
                            || each.scope().parent().equals(type.scope().parent())));
  }

  private static void reportPair(
      Argument earlier, Argument later, boolean same, RuleContext context) {
    String first = context.textOf(earlier);
    String second = context.textOf(later);
    if (same) {
      context.report(later.range(), "the base '" + second + "' is already listed");
      return;
    }
    context.report(
        earlier.range(),
        "the base '" + first + "' must come after its subclass '" + second + "'",
        List.of(),
        List.of(
            new Fix(
                "Swap the two bases",
                List.of(new TextEdit(earlier.range(), second), new TextEdit(later.range(), first)),
                false)));
  }
}
