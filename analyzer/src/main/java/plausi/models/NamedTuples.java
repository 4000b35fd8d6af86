package plausi.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.index.Summary.Fact;
import plausi.infer.Arguments;
import plausi.infer.Inference;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Named tuples, made by a call or by a class statement. */
final class NamedTuples implements Model {
  private final Inference inference;

  NamedTuples(Inference inference) {
    this.inference = inference;
  }

  @Override
  public List<String> names() {
    return List.of("collections.namedtuple", "typing.NamedTuple");
  }

  @Override
  public Value call(String name, Value captured, Arguments arguments) {
    ClassRef base = inference.builtins.type("typing.NamedTuple");
    Expr.Call call = arguments.call();
    List<String> fields =
        call == null || call.arguments().size() < 2
            ? null
            : Fields.listedBy(call.arguments().get(1).value(), arguments.at(1));
    String className = arguments.at(0).onlyString();
    Value defaults = arguments.keyword("defaults");
    if (base == null
        || fields == null
        || className == null
        || arguments.keyword("rename") != null) {
      return Value.UNKNOWN;
    }
    int optional =
        defaults == null
            ? 0
            : defaults.only() instanceof Items items ? items.items().size() : fields.size();
    return Value.of(
        new ClassObject(
            new ClassRef(base.scope(), new ClassRef.Fields(className, fields, optional)), true));
  }

  /** The fields that a class itself declares; null unless it is the one that makes the tuple. */
  private @Nullable List<Slot> ownFields(ClassRef type) {
    ClassRef.Fields generated = type.generated();
    List<Slot> slots = new ArrayList<>();
    if (generated != null && !isBase(type)) {
      return null;
    } else if (generated != null) {
      for (String name : generated.names()) {
        slots.add(
            new Slot(
                name,
                Parameter.Kind.ORDINARY,
                slots.size() >= generated.names().size() - generated.defaults() ? "..." : null,
                null));
      }
      return slots;
    }
    if (inference.classes.header(type).bases().stream()
        .noneMatch(base -> base.type().generated() == null && isBase(base.type()))) {
      return null;
    }
    for (Stmt.AnnotatedAssign field : Fields.declaredIn(inference.context(type.scope()))) {
      slots.add(
          new Slot(
              Nodes.lastName(field.target()),
              Parameter.Kind.ORDINARY,
              field.value() == null ? null : "...",
              type.scope()));
    }
    return slots;
  }

  private static boolean isBase(ClassRef type) {
    return type.scope().inStub() && type.scope().name().equals("NamedTuple");
  }

  @Override
  public boolean generates(ClassRef type, String name) {
    return name.equals("__new__") && isBase(type);
  }

  @Override
  public Optional<List<Signature>> constructor(ClassRef type) {
    List<Slot> fields = ownFields(type);
    if (fields == null) {
      return Optional.empty();
    }
    // Older code gives the fields defaults by assigning to __new__.__defaults__.
    boolean known = type.generated() == null || !hasLateDefaults(type);
    return Optional.of(
        known
            ? List.of(
                new Signature(
                    type.name(),
                    type.generated() == null ? type.scope() : null,
                    fields,
                    CallShape.EMPTY,
                    null))
            : List.of());
  }

  @Nullable List<Value> items(ClassRef type) {
    for (ClassRef each :
        inference.classes.derivesFrom(type, "tuple")
            ? inference.classes.order(type)
            : List.<ClassRef>of()) {
      if (inference.builtins.is(each, "tuple")) {
        break;
      }
      List<Slot> fields = ownFields(each);
      if (fields != null) {
        return fields.stream()
            .map(field -> inference.generics.erase(inference.members.own(each, field.name())))
            .toList();
      }
    }
    return null;
  }

  /** Whether something assigns to {@code __new__.__defaults__} of what may be this class. */
  private boolean hasLateDefaults(ClassRef type) {
    if (!inference.writes.isSetFromOutside("__defaults__")) {
      return false;
    }
    return !inference.index.isComplete()
        || inference.index.scopes(Fact.OUTSIDE_WRITES, "__defaults__").stream()
            .map(inference::context)
            .anyMatch(
                writer ->
                    writer.scope().declarations().writes().stream()
                        .anyMatch(
                            write -> {
                              if (!write.name().equals("__defaults__")
                                  || !(write.receiver() instanceof Expr.Attribute creator)) {
                                return false;
                              }
                              Value owner = writer.valueOf(creator.value());
                              return owner.isOpen()
                                  || owner.any(
                                      each ->
                                          each instanceof ClassObject made
                                              && inference.classes.isSubclass(made.type(), type));
                            }));
  }
}
