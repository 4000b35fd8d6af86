package plausi.semantic;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What is certain about the values that operations are applied to. */
public final class Operands {
  private static final int MOST_STEPS = 8;
  private static final int MOST_RETURNS = 3;

  private static final Set<String> CORE =
      Set.of("list", "tuple", "dict", "set", "frozenset", "range");

  private Operands() {}

  /** An expression's value if it is certain; otherwise null. */
  public static @Nullable Value certain(Context context, Expr expression) {
    if (context.id().inStub() || !mayBeCertain(context, expression, MOST_STEPS)) {
      return null;
    }
    Value value = context.valueOf(expression);
    // None often stands in for what a subclass or a caller will supply.
    if (value.withoutNone().possibilities().isEmpty()) {
      return Nones.of(context, expression) == null ? null : Value.NONE;
    }
    return value.isCertain() ? value : null;
  }

  /**
   * Rules out cheaply what rests on callers or on long chains of calls, which are costly to read.
   */
  private static boolean mayBeCertain(Context context, Expr expression, int steps) {
    if (steps == 0) {
      return false;
    } else if (expression instanceof Expr.Name name) {
      return mayBeCertain(context, context.flow().versionAt(name), steps);
    } else if (expression instanceof Expr.Attribute attribute) {
      return mayBeCertain(context, attribute.value(), steps - 1);
    } else if (expression instanceof Expr.Call call) {
      return mayBeCertain(context, call.callee(), steps - 1)
          && mayGiveCertain(context.inference(), context.valueOf(call.callee()), steps);
    } else if (expression instanceof Expr.Subscript item) {
      return mayBeCertain(context, item.value(), steps - 1);
    } else if (expression instanceof Expr.Unary unary) {
      return mayBeCertain(context, unary.operand(), steps - 1)
          && isBuiltin(context, unary.operand());
    } else if (expression instanceof Expr.Binary binary) {
      return binary.left() instanceof Expr.Str
          || (mayBeCertain(context, binary.left(), steps / 2)
              && mayBeCertain(context, binary.right(), steps / 2)
              && isBuiltin(context, binary.left()));
    }
    return true;
  }

  private static boolean isBuiltin(Context context, Expr operand) {
    Value value = context.valueOf(operand);
    return value.isCertain()
        && value.all(each -> !builtinName(Semantics.of(context), each).isEmpty());
  }

  /** Following a call into a function's body costs much, so first see what the body returns. */
  private static boolean mayGiveCertain(Inference inference, Value callee, int steps) {
    if (!callee.isCertain()) {
      return false;
    }
    Possibility first = callee.possibilities().get(0);
    if (first instanceof ClassObject type) {
      Member creator = inference.members.find(type.type(), "__new__");
      return creator == null || creator.owner().scope().inStub();
    }
    List<ScopeId> forms = Callees.functions(first);
    if (forms.isEmpty() || forms.get(0).inStub()) {
      return true;
    }
    Context body = inference.context(forms.get(0));
    Scope function = body.scope();
    if (function.isAsync()
        || function.declarations().isGenerator()
        || (function.node() instanceof Stmt.FunctionDef definition
            && definition.returns() != null)) {
      return true;
    }
    List<Flow.Exit> exits = body.flow().returns();
    return exits.size() <= MOST_RETURNS
        && exits.stream()
            .allMatch(exit -> exit.value() == null || mayBeCertain(body, exit.value(), steps / 2));
  }

  private static boolean mayBeCertain(Context context, Version version, int steps) {
    if (steps == 0) {
      return false;
    } else if (version instanceof Version.Narrowed narrowed) {
      // A failed isinstance() also rules out the classes that are only registered with its type.
      return Nones.isTestedToBeNone(narrowed)
          || ((narrowed.outcome() || !(narrowed.test() instanceof Expr.Call))
              && mayBeCertain(context, narrowed.inner(), steps - 1));
    } else if (version instanceof Version.Merged merged) {
      return merged.inputs().isEmpty() || mayBeCertain(context, merged.inputs().get(0), steps - 1);
    }
    return !(version instanceof Binding binding) || mayBeCertain(context, binding.source(), steps);
  }

  private static boolean mayBeCertain(Context context, Source source, int steps) {
    if (source instanceof Source.Passed passed) {
      Parameter parameter = passed.parameter();
      return parameter.annotation() != null
          || parameter.kind() == Parameter.Kind.VAR_POSITIONAL
          || parameter.kind() == Parameter.Kind.VAR_KEYWORD
          || (passed.position() == 0 && context.id().isMethod());
    } else if (source instanceof Source.Assigned assigned) {
      return mayBeCertain(context, assigned.value(), steps - 1);
    } else if (source instanceof Source.Iterated loop) {
      return mayBeCertain(context, loop.iterable(), steps - 1);
    }
    return !(source instanceof Source.Unpacked part) || mayBeCertain(context, part.whole(), steps);
  }

  /**
   * The name of a value's class, if that is None's, a scalar's or a builtin container's; otherwise
   * the empty string.
   */
  public static String builtinName(Semantics semantics, Possibility value) {
    if (value instanceof Literal literal) {
      return literal.type();
    } else if (value instanceof Items items) {
      return items.tuple() ? "tuple" : "list";
    } else if (value instanceof Instance instance) {
      String name = instance.type().name();
      return instance.exact()
              && CORE.contains(name)
              && semantics.inference.builtins.is(instance.type(), name)
          ? name
          : "";
    }
    return value instanceof Entries ? "dict" : value instanceof None ? "None" : "";
  }

  /** A value's possibilities in words, None among them. */
  public static String describe(Semantics semantics, Value value) {
    return value.possibilities().stream()
        .map(each -> Descriptions.subject(semantics, each))
        .distinct()
        .collect(Collectors.joining(" or "));
  }
}
