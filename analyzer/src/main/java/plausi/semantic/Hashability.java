package plausi.semantic;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.syntax.Expr;

/** Which values cannot be hashed. */
public final class Hashability {
  private static final Set<String> MUTABLE = Set.of("list", "dict", "set");

  private Hashability() {}

  /** Why hashing a value certainly raises, to follow its name; null if it may not. */
  public static @Nullable String refusal(Semantics semantics, Possibility value) {
    if (MUTABLE.contains(Operands.builtinName(semantics, value))) {
      return "";
    }
    Inference inference = semantics.inference;
    if (!(value instanceof Instance instance)
        || !instance.exact()
        || instance.type().scope().inStub()) {
      return null;
    }
    ClassRef metaclass = inference.classes.metaclass(instance.type());
    if (metaclass == null
        || !metaclass.scope().inStub()
        || inference.writes.isSetFromOutside("__hash__")) {
      return null;
    }
    for (ClassRef each : inference.classes.order(instance.type())) {
      if (each.scope().inStub()) {
        return inference.builtins.isIn(each.scope(), "builtins") && MUTABLE.contains(each.name())
            ? ": it is a " + each.name()
            : null;
      }
      Context body = inference.context(each.scope());
      List<Expr> decorators = body.scope().decorators();
      if (body.flow().local("__hash__") != null
          || !Protocols.isFullyDescribed(semantics, each)
          || inference.members.binds(each, "__init_subclass__")
          || inference.members.binds(each, "__new__")) {
        return null;
      } else if (decorators.size() == 1 && isComparedOnly(body.outer(), decorators.get(0))) {
        return ": a dataclass needs frozen=True for that";
      } else if (!decorators.stream()
          .allMatch(
              decorator ->
                  inference.qualifiedNames.has(Trait.KEEPS_CLASS, body.outer(), decorator))) {
        return null;
      } else if (inference.members.binds(each, "__eq__")) {
        return Each.any(
                inference.classes.order(instance.type()),
                base ->
                    !base.scope().inStub() && inference.members.binds(base, "__init_subclass__"))
            ? null
            : ": '" + each.name() + "' defines __eq__() without __hash__()";
      }
    }
    return null;
  }

  private static boolean isComparedOnly(Context outer, Expr decorator) {
    return outer
            .inference()
            .qualifiedNames
            .of(outer, decorator instanceof Expr.Call call ? call.callee() : decorator)
            .equals("dataclasses.dataclass")
        && (!(decorator instanceof Expr.Call call)
            || call.arguments().stream()
                .allMatch(
                    option ->
                        option.keyword() != null
                            && !Set.of("eq", "frozen", "unsafe_hash")
                                .contains(option.keyword().text())));
  }
}
