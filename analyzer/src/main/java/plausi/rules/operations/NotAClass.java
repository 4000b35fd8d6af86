package plausi.rules.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.ScopeId;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports other values where Python needs a class. */
final class NotAClass extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-a-class",
          Severity.ERROR,
          "A base, or an argument of `isinstance`, that is not a class",
          """
          The line raises `TypeError`. A base is a module, a function or a constant, or is a
          builtin that allows no subclass, such as `bool`. The second argument of `isinstance` or
          `issubclass` is a list, a string, a function, a module, or a builtin with a subscript.
          """,
          """
          print(isinstance(3, [int, float]))
          """,
          """
          print(isinstance(3, (int, float)))
          """);

  private static final Set<String> FINAL = Set.of("bool", "range", "slice", "memoryview");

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
    return List.of(Expr.Call.class, Stmt.ClassDef.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Stmt.ClassDef definition) {
      // A metaclass may make anything of its bases.
      if (definition.arguments().size() == 1
          && definition.arguments().get(0).kind() == Argument.Kind.POSITIONAL) {
        checkBase(definition.arguments().get(0).value(), context);
      }
    } else if (node instanceof Expr.Call call
        && call.arguments().size() == 2
        && CallArguments.isPlain(call)) {
      ScopeId function = CallArguments.standard(context.code(), call, "builtins");
      if (function != null
          && (function.name().equals("isinstance") || function.name().equals("issubclass"))) {
        Expr classes = call.arguments().get(1).value();
        // A later item of a tuple is not looked at if an earlier one matches.
        checkTested(
            function.name(),
            classes instanceof Expr.Tuple tuple && !tuple.items().isEmpty()
                ? tuple.items().get(0)
                : classes,
            context);
      }
    }
  }

  private static void checkBase(Expr base, RuleContext context) {
    Value value = Operands.certain(context.code(), base);
    if (value == null) {
      return;
    }
    if (value.only() instanceof ClassObject type
        && FINAL.contains(type.type().name())
        && context.semantics().classes().isBuiltin(type.type(), type.type().name())) {
      context.report(base.range(), "'" + type.type().name() + "' cannot be subclassed");
    } else if (value.all(each -> each instanceof Literal || isDefinedOtherwise(each, context))) {
      OperationRules.reportTypeError(
          context,
          base,
          "a base must be a class, not " + Operands.describe(context.semantics(), value),
          List.of());
    }
  }

  private static void checkTested(String function, Expr given, RuleContext context) {
    Semantics semantics = context.semantics();
    if (given instanceof Expr.Subscript applied) {
      if (context.code().valueOf(applied.value()).only() instanceof ClassObject type
          && semantics.modules().isInStandard(type.type().scope(), "builtins")) {
        context.report(
            given.range(),
            function + "() cannot check type arguments; use '" + type.type().name() + "' alone");
      }
      return;
    }
    Value value = Operands.certain(context.code(), given);
    if (value != null
        && value.all(
            each ->
                isDefinedOtherwise(each, context)
                    || !Set.of("", "tuple").contains(Operands.builtinName(semantics, each)))) {
      OperationRules.reportTypeError(
          context,
          given,
          function
              + "() needs a class or a tuple of classes, not "
              + Operands.describe(semantics, value),
          List.of());
    }
  }

  /** A stub may call a class a function, and a package may put a class in its submodule's place. */
  private static boolean isDefinedOtherwise(Possibility value, RuleContext context) {
    if (value instanceof ModuleObject module) {
      Path file = module.module().fileToRead();
      return module.module().origin() == Origin.STANDARD_LIBRARY
          || (file != null
              && !module.module().name().contains(".")
              && !context.semantics().modules().isDynamic(file));
    }
    return value instanceof Def function
        && !function.scope().inStub()
        && context.semantics().scope(function.scope()).decorators().isEmpty()
        && !context.semantics().classes().isSetFromOutside("__mro_entries__");
  }
}
