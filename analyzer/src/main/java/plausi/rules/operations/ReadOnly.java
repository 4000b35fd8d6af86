package plausi.rules.operations;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Declarations;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.Crash;
import plausi.semantic.Immutability;
import plausi.semantic.Operands;
import plausi.syntax.Expr;

/** Reports assignments that an object refuses. */
final class ReadOnly extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "read-only",
          Severity.ERROR,
          "Assigning to a property with no setter, a frozen dataclass or a named tuple",
          """
          The assignment raises `AttributeError`. Give the property a setter, or make a changed copy
          with `dataclasses.replace` or `_replace`. Classes with a `__setattr__` of their own are not
          reported.
          """,
          """
          from dataclasses import dataclass


          @dataclass(frozen=True)
          class Point:
              x: int


          point = Point(1)
          point.x = 2
          """,
          """
          from dataclasses import dataclass, replace


          @dataclass(frozen=True)
          class Point:
              x: int


          point = Point(1)
          point = replace(point, x=2)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("AttributeError");
  }

  @Override
  public void checkScope(RuleContext context) {
    Declarations declarations = context.code().scope().declarations();
    for (Declarations.Write write : declarations.writes()) {
      if (write.site() instanceof Expr.Attribute target) {
        check(target, context);
      }
    }
    for (Declarations.Mutation mutation : declarations.mutations()) {
      if (mutation.container() instanceof Expr.Attribute target
          && context.code().flow().sourceOf(target) instanceof Source.Augmented) {
        check(target, context);
      }
    }
  }

  private static void check(Expr.Attribute target, RuleContext context) {
    Context code = context.code();
    Source source = code.flow().sourceOf(target);
    if (source == null
        || (source instanceof Source.Annotated declared && declared.value() == null)) {
      return;
    }
    Value receiver = Operands.certain(code, target.value());
    if (receiver == null || !(receiver.withoutNone().only() instanceof Instance instance)) {
      return;
    }
    Immutability reason =
        Immutability.of(context.semantics(), instance, code.id().mangle(target.name()));
    if (reason == null || Assumptions.affects(code, target.value())) {
      return;
    }
    String owner = "'" + instance.type().name() + "'";
    context.report(
        target.nameRange(),
        "'"
            + target.name()
            + "' cannot be assigned: "
            + switch (reason) {
              case PROPERTY -> "it is a property of " + owner + " with no setter";
              case FROZEN -> owner + " is frozen";
              case NAMED_TUPLE -> owner + " is a named tuple; make a copy with _replace()";
            },
        context.related(Origins.of(instance), owner + " is defined here"),
        List.of());
  }
}
