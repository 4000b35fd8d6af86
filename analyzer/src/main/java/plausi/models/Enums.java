package plausi.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Source;
import plausi.infer.Arguments;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Enumerations, made by a class statement or by a call. */
final class Enums implements Model {
  private final Inference inference;

  Enums(Inference inference) {
    this.inference = inference;
  }

  @Override
  public List<String> names() {
    return List.of("enum.Enum", "enum.IntEnum", "enum.StrEnum", "enum.Flag", "enum.IntFlag");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    ClassRef base = inference.builtins.type(name);
    Expr.Call call = arguments.call();
    if (base == null
        || call == null
        || arguments.count() != 2
        || call.arguments().size() < 2
        || arguments.keyword("type") != null) {
      return null;
    }
    List<String> members = Fields.listedBy(call.arguments().get(1).value(), arguments.at(1));
    String className = arguments.at(0).onlyString();
    return members == null || members.isEmpty() || className == null
        ? Value.UNKNOWN
        : Value.of(
            new ClassObject(
                new ClassRef(base.scope(), new ClassRef.Fields(className, members, 0)), true));
  }

  @Override
  public @Nullable Value attribute(Possibility receiver, String name) {
    return receiver instanceof Instance instance && name.equals("value") && isEnum(instance.type())
        ? Value.UNKNOWN
        : null;
  }

  @Override
  public @Nullable Value memberOf(ClassRef owner, String name, Value written) {
    if ((name.startsWith("_") && name.endsWith("_"))
        || name.contains("__")
        || written.any(
            each ->
                each instanceof Def
                    || each instanceof Descriptor
                    || each instanceof Wrapper
                    || each instanceof Overloads)
        || !isEnum(owner)) {
      return null;
    }
    if (owner.generated() != null && owner.generated().names().contains(name)) {
      return Value.of(new Instance(owner, true));
    }
    Flow.Variable variable = inference.scope(owner.scope()).flow().local(name);
    if (variable == null || variable.bindings().isEmpty()) {
      return null;
    }
    boolean assigned =
        variable.bindings().stream()
            .allMatch(binding -> binding.source() instanceof Source.Assigned);
    return assigned
            && (owner.scope().inStub() || written.isCertain())
            && !written.any(ClassObject.class::isInstance)
        ? Value.of(new Instance(owner, true))
        : Value.UNKNOWN;
  }

  boolean isEnum(ClassRef type) {
    ClassRef metaclass = inference.classes.metaclass(type);
    return metaclass != null
        && !inference.builtins.is(metaclass, "type")
        && inference.classes.derivesFrom(metaclass, "enum.EnumMeta");
  }
}
