package plausi.semantic;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** What makes calling a class raise, whatever the arguments. */
public final class Instantiation {
  /** Standard classes whose stubs mark as abstract just what Python does. */
  private static final Set<String> STANDARD_BASES =
      Set.of(
          "object",
          "ABC",
          "Iterable",
          "Iterator",
          "Reversible",
          "Container",
          "Collection",
          "Sized",
          "Sequence",
          "MutableSequence",
          "Mapping",
          "MutableMapping",
          "AbstractSet",
          "MutableSet",
          "Awaitable",
          "AsyncIterable",
          "AsyncIterator",
          "AbstractContextManager",
          "AbstractAsyncContextManager",
          "PathLike");

  /** Decorators that keep a method abstract. */
  private static final Set<String> KEEPING =
      Set.of(
          "builtins.property", "builtins.classmethod", "builtins.staticmethod", "typing.overload");

  private final Inference inference;
  private final Query<ClassRef, List<ScopeId>> abstractMethods;
  private final Query<ClassRef, Optional<ScopeId>> returningInitialisers;

  private Instantiation(Inference inference) {
    this.inference = inference;
    abstractMethods = inference.query(this::findAbstractMethods, List.of());
    returningInitialisers =
        inference.query(type -> Optional.ofNullable(findReturning(type)), Optional.empty());
  }

  public static Instantiation of(Semantics semantics) {
    return semantics.inference.extension(Instantiation.class, Instantiation::new);
  }

  /** The abstract methods for which Python certainly refuses to instantiate a class. */
  public List<ScopeId> abstractMethods(ClassRef type) {
    return abstractMethods.get(type);
  }

  /** A class's {@code __init__}, if every way out of it returns something other than None. */
  public @Nullable ScopeId returningInitialiser(ClassRef type) {
    return returningInitialisers.get(type).orElse(null);
  }

  private List<ScopeId> findAbstractMethods(ClassRef type) {
    ClassRef metaclass = inference.classes.metaclass(type);
    List<ClassRef> order = inference.classes.order(type);
    if (metaclass == null
        || !metaclass.equals(inference.builtins.type("abc.ABCMeta"))
        || !order.stream().allMatch(this::isAsWritten)) {
      return List.of();
    }
    Map<String, ScopeId> left = new TreeMap<>();
    for (ClassRef owner : order) {
      for (Scope method : inference.scope(owner.scope()).children()) {
        String name = owner.scope().mangle(method.id().name());
        if (isAbstract(method) && isBuiltByAbcMeta(owner) && isInForce(type, owner, name)) {
          left.putIfAbsent(name, method.id());
        }
      }
    }
    return left.isEmpty()
            || !isMadeByObject(type)
            || inference.writes.isSetFromOutside("__abstractmethods__")
            || inference.index.has(Fact.MENTIONS, "__abstractmethods__")
            || inference.index.has(Fact.CALLS, "update_abstractmethods")
        ? List.of()
        : List.copyOf(left.values());
  }

  private boolean isAsWritten(ClassRef type) {
    return Protocols.isFullyDescribed(Semantics.of(inference), type)
        && (!type.scope().inStub() || STANDARD_BASES.contains(type.name()));
  }

  /** Other metaclasses take no note of the marker. */
  private boolean isBuiltByAbcMeta(ClassRef type) {
    return type.scope().inStub()
        || Objects.equals(
            inference.classes.metaclass(type), inference.builtins.type("abc.ABCMeta"));
  }

  private boolean isAbstract(Scope method) {
    boolean marked = false;
    for (Expr decorator : method.decorators()) {
      String name = inference.qualifiedNames.of(inference.context(method.id().parent()), decorator);
      boolean marks = inference.models.has(Trait.MARKS_ABSTRACT, name);
      if (!marks && !KEEPING.contains(name) && !Nodes.lastName(decorator).equals("setter")) {
        return false;
      }
      marked |= marks;
    }
    return marked;
  }

  private boolean isInForce(ClassRef type, ClassRef owner, String name) {
    if (!inference.classes.order(type).stream()
            .takeWhile(each -> !each.equals(owner))
            .allMatch(each -> leavesUnbound(each, name))
        || !inference.members.binds(owner, name)) {
      return false;
    } else if (owner.scope().inStub()) {
      return true;
    }
    Context body = inference.context(owner.scope());
    Flow.Variable variable = body.flow().local(inference.members.spelling(owner, name));
    return variable != null
        && variable.bindings().stream()
            .allMatch(
                binding ->
                    !binding.reach().isConditional()
                        && binding.source() instanceof Source.Defined defined
                        && isAbstract(
                            inference.scope(
                                body.scope().declarations().childAt(defined.definition()))))
        && !(ScopeId.isDunder(name)
            && inference.classes.order(type).stream()
                .anyMatch(
                    each ->
                        !inference.scope(each.scope()).decorators().isEmpty()
                            && !each.scope().inStub()))
        && !(name.equals("__hash__") && !owner.equals(type));
  }

  /** Whether nothing can step in between the call and Python's own way of making an instance. */
  private boolean isMadeByObject(ClassRef type) {
    Member creator = inference.members.find(type, "__new__");
    return inference.classes.mro(type).complete()
        && (creator == null || inference.builtins.is(creator.owner(), "object"))
        && !inference.classMutations.mayRewriteData(type)
        && inference.classes.order(type).stream()
            .noneMatch(
                each ->
                    !each.scope().inStub() && inference.members.binds(each, "__init_subclass__"));
  }

  private @Nullable ScopeId findReturning(ClassRef type) {
    Member found = inference.members.find(type, "__init__");
    ScopeId method =
        found == null
                || found.owner().scope().inStub()
                || !inference.members.binds(found.owner(), "__init__")
            ? null
            : Callees.method(Semantics.of(inference), found.owner(), "__init__");
    if (method == null) {
      return null;
    }
    Context body = inference.context(method);
    List<Flow.Exit> exits = body.flow().returns();
    boolean returns =
        body.scope().isAsync()
            || body.scope().declarations().isGenerator()
            || (!exits.isEmpty()
                && body.flow().end().isDead()
                && exits.stream().allMatch(exit -> isSomething(body, exit.value())));
    ClassRef metaclass = returns ? inference.classes.metaclass(type) : null;
    return metaclass != null && metaclass.scope().inStub() && isMadeByObject(type) ? method : null;
  }

  /** Whether a returned expression is certainly not None. */
  public static boolean isSomething(Context context, @Nullable Expr returned) {
    Value value = returned == null ? null : Operands.certain(context, returned);
    return value != null && !value.any(None.class::isInstance);
  }

  /** A bare annotation binds nothing, unless a decorator makes a slot of it. */
  private boolean leavesUnbound(ClassRef type, String name) {
    if (!inference.members.binds(type, name)) {
      return true;
    }
    Scope body = inference.scope(type.scope());
    Flow.Variable variable = body.flow().local(inference.members.spelling(type, name));
    return !type.scope().inStub()
        && body.decorators().isEmpty()
        && body.flow().local("__slots__") == null
        && variable != null
        && variable.bindings().isEmpty();
  }
}
