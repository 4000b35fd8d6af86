package plausi.semantic;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;

/** Whether a value has the special methods that a statement or operator needs. */
public final class Protocols {
  private Protocols() {}

  /** Whether a value certainly has none of some special methods. */
  public static boolean lacks(Semantics semantics, Possibility value, String... names) {
    Inference inference = semantics.inference;
    Instance instance = asInstance(inference, value);
    if (instance == null) {
      return false;
    }
    for (String name : names) {
      if (inference.members.find(instance.type(), name) != null) {
        return false;
      }
    }
    if (mayChangeClass(inference, instance.type())
        || !inference.classes.order(instance.type()).stream()
            .allMatch(each -> isFullyDescribed(semantics, each))) {
      return false;
    } else if (instance.exact() && inference.builtins.isIn(instance.type().scope(), "builtins")) {
      return value instanceof Literal || inference.classes.mro(instance.type()).complete();
    }
    return value instanceof None
        || Arrays.stream(names)
            .allMatch(
                name ->
                    inference.lookup.ofSpecial(instance, name) == Presence.ABSENT
                        && !isInstalledByMethod(inference, instance, name));
  }

  private static boolean isInstalledByMethod(Inference inference, Instance instance, String name) {
    return !inference.writes.writers(instance.type(), instance.exact(), name).isEmpty()
        || inference.writes.writers(instance.type(), instance.exact(), Summary.ANY).stream()
            .anyMatch(writer -> inference.scope(writer).takesClass());
  }

  /** Whether a value has a special method, but one that cannot take so many arguments. */
  public static boolean refuses(Semantics semantics, Possibility value, String name, int count) {
    Inference inference = semantics.inference;
    Member found =
        value instanceof Instance instance && instance.exact() && !instance.type().scope().inStub()
            ? inference.members.find(instance.type(), name)
            : null;
    ScopeId method =
        found == null || !found.certain() ? null : Callees.method(semantics, found.owner(), name);
    return method != null
        && !method.inStub()
        && inference.scope(method).decorators().isEmpty()
        && Binder.check(inference.signatures.declared(method), CallShape.positional(count + 1))
            != null
        && !inference.classMutations.mayRewriteData(((Instance) value).type());
  }

  /** Words for a special method that {@link #refuses}. */
  public static String refusal(String name, int count) {
    return "its "
        + name
        + "() cannot take "
        + (count == 0
            ? "self alone"
            : "self and " + count + (count == 1 ? " argument" : " arguments"));
  }

  /** Advice for a value that is one step short of what was meant; otherwise the empty string. */
  public static String advice(Value value) {
    if (value.all(each -> each instanceof ClassObject || !Callees.functions(each).isEmpty())) {
      return "; is a call missing?";
    }
    return value.all(
            each ->
                each instanceof Instance instance && instance.type().name().equals("CoroutineType"))
        ? "; is an 'await' missing?"
        : "";
  }

  /** A value as an instance of the class on which Python looks for its special methods. */
  private static @Nullable Instance asInstance(Inference inference, Possibility value) {
    if (value instanceof Instance instance) {
      ScopeId scope = instance.type().scope();
      boolean exact =
          instance.exact() || (scope.inStub() && inference.scope(scope).hasDecorator("final"));
      // What a stub calls a generator may be any iterator, and a bare object is a placeholder.
      return inference.builtins.is(instance.type(), "object")
              || (!exact && !inference.imports.inProject(scope))
          ? null
          : new Instance(instance.type(), exact);
    }
    boolean plain =
        value instanceof Literal
            || value instanceof Items
            || value instanceof Entries
            || value instanceof None
            || (value instanceof Bound && !Callees.functions(value).isEmpty())
            || (value instanceof Def function && !function.scope().inStub());
    ClassRef type = plain ? inference.builtins.classOf(value) : null;
    return type == null ? null : new Instance(type, true);
  }

  /** Whether a value is a class of the project whose metaclass gives it no special methods. */
  public static boolean isPlainClass(Semantics semantics, Possibility value) {
    Inference inference = semantics.inference;
    return value instanceof ClassObject type
        && type.exact()
        && type.arguments().isEmpty()
        && inference.builtins.is(inference.classes.metaclass(type.type()), "type")
        && inference.classes.order(type.type()).stream()
            .allMatch(each -> !each.scope().inStub() || inference.builtins.is(each, "object"));
  }

  /**
   * Whether an instance may be turned into one of another class, by assigning to {@code __class__}.
   */
  static boolean mayChangeClass(Inference inference, ClassRef type) {
    for (ClassRef each : inference.classes.order(type)) {
      if (!each.scope().inStub()
          && Stream.concat(
                  inference.writes.writersIn(each, Summary.ANY).stream(),
                  inference
                      .index
                      .scopesInFile(each.scope().file(), Fact.OUTSIDE_WRITES, Summary.ANY)
                      .stream())
              .flatMap(writer -> inference.scope(writer).declarations().writes().stream())
              .anyMatch(write -> Nodes.lastName(write.site()).equals("__class__"))) {
        return true;
      }
    }
    return false;
  }

  /** Only the standard library's stubs are checked against what they describe. */
  public static boolean isFullyDescribed(Semantics semantics, ClassRef type) {
    Inference inference = semantics.inference;
    ScopeId scope = type.scope();
    return scope.inStub()
        ? inference.imports.moduleOf(scope.file()).origin() == Origin.STANDARD_LIBRARY
            && !inference.members.binds(type, "__getattr__")
        : !inference.scope(scope).declarations().isBroken()
            && !inference
                .index
                .scopesInFile(scope.file(), Fact.MEMBERS, Summary.ANY)
                .contains(scope);
  }

  /** Whether subscripting a {@link #isPlainClass plain class} raises, outside an annotation. */
  public static boolean takesNoSubscript(Context context, Expr.Subscript item, ClassRef type) {
    Inference inference = context.inference();
    return inference.members.find(type, "__class_getitem__") == null
        && !inference.writes.isSetFromOutside("__class_getitem__")
        && inference.classes.order(type).stream()
            .allMatch(
                each ->
                    each.scope().inStub()
                        || (inference.scope(each.scope()).node() instanceof Stmt.ClassDef definition
                            && definition.decorators().isEmpty()
                            && definition.typeParameters().isEmpty()
                            && definition.arguments().size()
                                == inference.classes.header(each).bases().size()
                            && isFullyDescribed(Semantics.of(inference), each)))
        && !Each.any(
            Ancestry.of(context.scope().node(), item.start()),
            node ->
                node instanceof Stmt.TypeAlias
                    || node instanceof TypeParameter
                    || (node instanceof Stmt.AnnotatedAssign declared
                        && item.end() <= declared.annotation().end()));
  }

  /** Whether a class turns a special method off, by setting it to None. */
  public static boolean switchesOff(Semantics semantics, Possibility value, String name) {
    Inference inference = semantics.inference;
    if (!(value instanceof Instance instance) || !instance.exact()) {
      return false;
    }
    Member found = inference.members.find(instance.type(), name);
    Flow.Variable variable =
        found == null || !found.certain() || found.owner().scope().inStub()
            ? null
            : inference.scope(found.owner().scope()).flow().local(name);
    return variable != null
        && variable.atEnd() instanceof Binding binding
        && Literals.isNone(Source.expressionOf(binding.source()))
        && !inference.classMutations.mayRewriteData(instance.type())
        && !inference.writes.isSetFromOutside(name);
  }
}
