package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Mro;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** What calling a class makes. */
public final class Constructors {
  private final Inference inference;

  private final Query<ClassObject, Value> created;

  Constructors(Inference inference) {
    this.inference = inference;
    created = inference.query(this::create, Value.UNKNOWN);
  }

  Value construct(ClassObject type, Arguments arguments) {
    ClassRef made = type.type();
    Mro mro = inference.classes.mro(made);
    if (mro.typedDict()) {
      return inference.builtins.instance("dict");
    } else if (inference.classes.derivesFrom(made, "type") || mro.order().isEmpty()) {
      return Value.UNKNOWN;
    } else if (inference.models.isEnum(made)) {
      return made.scope().inStub() || arguments.count() != 1
          ? Value.UNKNOWN
          : Value.of(new Instance(made, type.exact()));
    }
    Value instance =
        inference.builtins.instance(
            made, Each.map(type.arguments(), inference.generics::erase), type.exact());
    if (made.scope().inStub()) {
      return type.arguments().isEmpty() ? fromStub(type, instance, arguments) : instance;
    } else if (mayMakeOthers(ownCall(made))) {
      return instance.opened();
    }
    Member creator = inference.members.find(made, "__new__");
    if (creator != null && !creator.owner().scope().inStub()) {
      return created.get(new ClassObject(made, type.exact()));
    }
    return arguments.isDecoration() || arguments.wrapsFunction()
        ? remembering(type, instance, arguments)
        : instance;
  }

  /**
   * A metaclass that only keeps or counts instances calls nothing but {@code type.__call__} with
   * the arguments.
   */
  private boolean mayMakeOthers(@Nullable Member call) {
    if (call == null) {
      return false;
    }
    List<Expr.Call> calls =
        inference.members.own(call.owner(), "__call__").only() instanceof Def function
            ? inference.scope(function.scope()).flow().calls()
            : List.of();
    return !Each.any(calls, each -> Nodes.lastName(each.callee()).equals("__call__"))
        || !calls.stream()
            .allMatch(
                each ->
                    Set.of("__call__", "super", "get", "append", "next")
                        .contains(Nodes.lastName(each.callee())));
  }

  /** What a class's own {@code __new__} makes, whatever it is given. */
  private Value create(ClassObject type) {
    Member creator = Objects.requireNonNull(inference.members.find(type.type(), "__new__"));
    Value result =
        inference.calls.call(
            inference.members.own(creator.owner(), "__new__").map(Constructors::unwrapped),
            Arguments.unknown(0).after(Value.of(type)));
    // Of a __new__ that is only partly understood, the special cases would mislead.
    return result.isCertain() && !result.any(ClassObject.class::isInstance)
        ? result.concrete()
        : Value.of(new Instance(type.type(), type.exact())).or(result.unknown()).concrete();
  }

  private static Value unwrapped(Possibility creator) {
    return creator instanceof Descriptor descriptor ? descriptor.function() : Value.of(creator);
  }

  /**
   * The metaclass's own {@code __call__}, which decides what calling a class does; null if it has
   * none.
   */
  @Nullable Member ownCall(ClassRef type) {
    ClassRef metaclass = inference.classes.metaclass(type);
    Member call = metaclass == null ? null : inference.members.find(metaclass, "__call__");
    return call == null || call.owner().scope().inStub() ? null : call;
  }

  /**
   * Whichever of {@code __new__} and {@code __init__} comes first in the order; null if only
   * object's do.
   */
  @Nullable String declaredConstructor(ClassRef type) {
    for (ClassRef each : inference.classes.order(type)) {
      if (!inference.builtins.is(each, "object")) {
        if (inference.members.binds(each, "__init__")) {
          return "__init__";
        } else if (inference.members.binds(each, "__new__")) {
          return "__new__";
        }
      }
    }
    return null;
  }

  private Value fromStub(ClassObject type, Value instance, Arguments arguments) {
    String name = declaredConstructor(type.type());
    Member found = name == null ? null : inference.members.find(type.type(), name);
    if (name == null
        || found == null
        || instance.only() instanceof Literal
        || (name.equals("__init__")
            && arguments.count() == 0
            && arguments.shape().keywords().isEmpty())
        || (name.equals("__init__")
            && inference.classes.parameterisation(type.type()).parameters().isEmpty())) {
      return instance;
    }
    Value made =
        inference
            .members
            .own(found.owner(), name)
            .map(Constructors::unwrapped)
            .map(
                each -> {
                  List<ScopeId> forms =
                      each instanceof Overloads overloads
                          ? overloads.forms()
                          : each instanceof Def function ? List.of(function.scope()) : List.of();
                  return inference.declaredCalls.construct(forms, type, arguments);
                });
    return made.isCertain() ? made : made.or(instance);
  }

  /**
   * An object made from a function keeps what it was given, so that calls through it can be
   * followed.
   */
  private Value remembering(ClassObject type, Value instance, Arguments arguments) {
    Member found = inference.members.find(type.type(), "__init__");
    if (found != null
        && arguments.depth() < Returns.DEEPEST
        && inference.members.own(found.owner(), "__init__").only() instanceof Def initialiser
        && !initialiser.scope().inStub()) {
      return Value.of(
          new Instance(
              type.type(),
              List.of(),
              type.exact(),
              inference.returns.frameFor(initialiser, arguments.after(instance))));
    }
    return instance;
  }

  /**
   * Whether a metaclass's {@code __call__} always hands its arguments, as they are, to the usual
   * one.
   */
  boolean passesCallOn(Member call) {
    if (!(inference.members.own(call.owner(), "__call__").only() instanceof Def function)) {
      return false;
    }
    Context body = inference.context(function.blindFrame());
    List<String> parameters = Each.map(body.scope().parameters(), each -> each.name().text());
    List<Expr.Call> passing =
        body.flow().calls().stream()
            .filter(each -> Nodes.lastName(each.callee()).equals("__call__"))
            .toList();
    List<Node> uses = new ArrayList<>();
    body.scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Name name && parameters.indexOf(name.id()) > 0) {
                uses.add(node);
              }
            });
    return passing.size() == 1
        && uses.size() == 2
        && !body.flow().reachAt(passing.get(0).start()).isConditional()
        && passing.get(0).arguments().stream()
            .allMatch(
                each ->
                    each.kind() == Argument.Kind.STAR
                        || each.kind() == Argument.Kind.DOUBLE_STAR
                        || Nodes.lastName(each.value()).equals(parameters.get(0)))
        && uses.stream().allMatch(use -> Ancestry.covers(passing, use.start()))
        && body.valueOf(passing.get(0).callee())
            .all(each -> Optional.ofNullable(Origins.of(each)).filter(ScopeId::inStub).isPresent());
  }
}
