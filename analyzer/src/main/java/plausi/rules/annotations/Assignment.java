package plausi.rules.annotations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Contradictions;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Reports values that contradict the annotation of what they are assigned to. */
final class Assignment extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "assignment",
          Severity.WARNING,
          "An assigned value or default that certainly contradicts the annotation",
          """
          The variable or parameter is annotated, and the value is certainly of some other class. None
          passes, as the usual placeholder; so does reusing a parameter's name for another value, and
          anything unknown.
          """,
          """
          timeout: int = "30"
          """,
          """
          timeout: int = 30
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
    return List.of(Stmt.AnnotatedAssign.class, Stmt.Assign.class, Parameter.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Stmt.AnnotatedAssign assign) {
      check(assign.target(), assign.annotation(), assign.value(), context);
    } else if (node instanceof Parameter parameter) {
      check(parameter.name(), parameter.annotation(), parameter.defaultValue(), context);
    } else if (node instanceof Stmt.Assign assign
        && assign.targets().get(0) instanceof Expr.Name name) {
      Flow.Variable variable = context.code().flow().local(name.id());
      if (variable != null
          && variable.annotation() != null
          && variable.annotation().start() < name.start()
          && variable.bindings().stream()
              .noneMatch(binding -> binding.source() instanceof Source.Passed)) {
        check(name, variable.annotation(), assign.value(), context);
      }
    }
  }

  private static void check(
      Node target, @Nullable Expr annotation, @Nullable Expr value, RuleContext context) {
    Context code = context.code();
    // A call in a class body or a header often makes a marker for a framework, as Field() does.
    if (annotation == null
        || value == null
        || Literals.isNone(value)
        || code.id().inStub()
        || (value instanceof Expr.Call && (code.id().isClass() || target instanceof Identifier))) {
      return;
    }
    Semantics semantics = context.semantics();
    Value declared = semantics.values().describedBy(code, annotation);
    Value actual = Contradictions.of(code, declared, value);
    if (actual != null
        && !(actual.only() instanceof None)
        && !(target instanceof Identifier
            && actual.any(each -> Operands.builtinName(semantics, each).isEmpty()))
        && !(code.id().isClass() && semantics.classes().mayRewriteData(new ClassRef(code.id())))) {
      context.report(
          value.range(),
          "'"
              + context.textOf(target)
              + "' is given "
              + Contradictions.describe(semantics, declared, actual)
              + ", but is declared as "
              + AnnotationRules.text(code.scope(), annotation));
    }
  }
}
