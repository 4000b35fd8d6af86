package plausi.semantic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.models.Fields;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** What makes the standard {@code dataclass} decorator raise. */
public final class DataclassFaults {
  /** Why it raises, and the field or class at fault. */
  public record Problem(String message, String exception, Location place) {}

  private DataclassFaults() {}

  /** The decorator of a class, if the first to be applied is {@code dataclass}; else null. */
  public static @Nullable Expr decorator(Context body) {
    List<Expr> decorators = body.scope().decorators();
    Expr last = decorators.isEmpty() ? null : decorators.get(decorators.size() - 1);
    return last != null
            && body.inference()
                .qualifiedNames
                .of(body.outer(), last instanceof Expr.Call call ? call.callee() : last)
                .equals("dataclasses.dataclass")
        ? last
        : null;
  }

  /** The first problem of the class that has this body and a {@link #decorator}; null if none. */
  public static @Nullable Problem of(Context body) {
    Inference inference = body.inference();
    ClassRef type = new ClassRef(body.id());
    ClassRef metaclass = inference.classes.metaclass(type);
    if (metaclass == null
        || !metaclass.scope().inStub()
        || body.scope().declarations().isBroken()
        || Each.any(
            inference.classes.order(type),
            each -> !each.scope().inStub() && inference.members.binds(each, "__init_subclass__"))) {
      return null;
    }
    Problem problem = mutableDefault(body);
    return problem != null ? problem : requiredAfterDefault(inference, type);
  }

  private static @Nullable Problem mutableDefault(Context body) {
    Semantics semantics = Semantics.of(body);
    boolean anyUnhashable = semantics.pythonVersion().compareTo(new PythonVersion(3, 11)) >= 0;
    for (Stmt.AnnotatedAssign field : Fields.declaredIn(body)) {
      Expr given = defaultOf(body, field);
      Value value =
          given == null
                  || Fields.isMarked(body, field, "typing.ClassVar")
                  || Fields.isMarked(body, field, "dataclasses.InitVar")
              ? null
              : Operands.certain(body, given);
      if (given != null
          && value != null
          && value.all(
              each ->
                  Hashability.refusal(semantics, each) != null
                      && isPlain(semantics, each)
                      && (anyUnhashable || !Operands.builtinName(semantics, each).isEmpty()))
          && !Assumptions.affects(body, given)) {
        return new Problem(
            "the field '"
                + Nodes.lastName(field.target())
                + "' has a mutable "
                + Operands.describe(semantics, value)
                + " as its default; use field(default_factory=...)",
            "ValueError",
            new Location(body.id().file(), field.range()));
      }
    }
    return null;
  }

  /** A descriptor gives another default, or none. */
  private static boolean isPlain(Semantics semantics, Possibility value) {
    return !(value instanceof Instance instance)
        || semantics.classes().find(instance.type(), "__get__") == null;
  }

  private static @Nullable Expr defaultOf(Context body, Stmt.AnnotatedAssign field) {
    Flow.Variable variable = body.flow().local(Nodes.lastName(field.target()));
    if (variable == null || variable.bindings().size() != 1) {
      return null;
    }
    return field.value() instanceof Expr.Call call && isField(body, call)
        ? Literals.keyword(call.arguments(), "default")
        : field.value();
  }

  private static boolean isField(Context body, Expr.Call call) {
    return body.inference().qualifiedNames.of(body, call.callee()).equals("dataclasses.field");
  }

  private static @Nullable Problem requiredAfterDefault(Inference inference, ClassRef type) {
    List<Signature> forms = inference.signatures.of(new ClassObject(type, true));
    if (forms == null || forms.size() != 1 || !type.scope().equals(forms.get(0).origin())) {
      return null;
    }
    Slot optional = null;
    for (Slot slot : forms.get(0).slots()) {
      Context owner = slot.owner() == null ? null : inference.context(slot.owner());
      Stmt.AnnotatedAssign field =
          owner == null || decorator(owner) == null
              ? null
              : Fields.declaredIn(owner).stream()
                  .filter(each -> Nodes.lastName(each.target()).equals(slot.name()))
                  .findFirst()
                  .orElse(null);
      if (owner == null || field == null || !slot.takesPosition()) {
        return null;
      } else if (slot.isRequired() && optional != null) {
        return !owner.id().equals(type.scope())
                && requiredAfterDefault(inference, new ClassRef(owner.id())) != null
            ? null
            : new Problem(
                "the field '"
                    + slot.name()
                    + "' has no default, but follows '"
                    + optional.name()
                    + "', which has one",
                "TypeError",
                new Location(owner.id().file(), field.range()));
      } else if (optional == null && !slot.isRequired() && hasDefault(owner, field)) {
        optional = slot;
      }
    }
    return null;
  }

  /** Any other call may make a field of its own, with or without a default. */
  private static boolean hasDefault(Context body, Stmt.AnnotatedAssign field) {
    if (field.value() instanceof Expr.Call call && isField(body, call)) {
      return CallArguments.isPlain(call)
          && Literals.keyword(call.arguments(), "kw_only") == null
          && Literals.keyword(call.arguments(), "init") == null;
    }
    Value value = field.value() == null ? Value.UNKNOWN : body.valueOf(field.value());
    return value.isCertain()
        && value.all(each -> !Operands.builtinName(Semantics.of(body), each).isEmpty());
  }
}
