package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import plausi.flow.Declarations;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Family;
import plausi.infer.values.Frame;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** The assignments to attributes: by an object's own methods, and from outside it. */
public final class Writes {
  private record Replacement(Fact fact, String name) {}

  private record Key(Frame writer, String name) {}

  private static final int MOST_WRITERS = 6;

  private final Inference inference;
  private final Query<Key, Value> written;
  private final Query<Replacement, Boolean> replacements;

  Writes(Inference inference) {
    this.inference = inference;
    written =
        inference.query(
            key -> valueWritten(inference.context(key.writer), key.name), Value.UNKNOWN);
    replacements = inference.query(this::findReplacement, true);
  }

  /**
   * Whether the project may set an attribute of this name on anything but a method's own object.
   */
  public boolean isSetFromOutside(String name) {
    return !inference.index.isComplete() || inference.index.has(Fact.OUTSIDE_WRITES, name);
  }

  /** The methods of one class that set an attribute on their own instance or class. */
  public List<ScopeId> writersIn(ClassRef type, String name) {
    List<ScopeId> nested =
        type.scope().inStub()
            ? List.of()
            : inference.holders.within(type.scope(), Fact.SELF_WRITES, name);
    return nested.isEmpty()
        ? nested
        : nested.stream().filter(scope -> type.scope().equals(scope.enclosingClass())).toList();
  }

  /** The same for a class's whole lineage and, unless the class is exact, for its subclasses. */
  public List<ScopeId> writers(ClassRef type, boolean exact, String name) {
    List<ScopeId> writers = new ArrayList<>(0);
    inference.classes.order(type).forEach(each -> writers.addAll(writersIn(each, name)));
    Family family = exact || type.scope().inStub() ? null : inference.hierarchy.family(type);
    if (family != null && !family.others().isEmpty()) {
      writers.addAll(inference.holders.inClasses(family.others(), Fact.SELF_WRITES, name));
      family.fromLibraries().forEach(each -> writers.addAll(writersIn(each, name)));
    }
    return writers;
  }

  /** What an instance's methods store in an attribute. */
  Value onSelf(Instance instance, String name) {
    List<ScopeId> writers = writers(instance.type(), instance.exact(), name);
    Value value = writers.size() > MOST_WRITERS ? Value.UNKNOWN : Value.NEVER;
    Frame creation = instance.creation();
    for (ScopeId writer : writers.subList(0, Math.min(writers.size(), MOST_WRITERS))) {
      value =
          value.or(
              written.get(
                  new Key(
                      creation != null && creation.scope().equals(writer)
                          ? creation
                          : Frame.general(writer),
                      name)));
    }
    return value;
  }

  private Value valueWritten(Context context, String name) {
    Value value = Value.NEVER;
    for (Declarations.Write write : context.scope().declarations().writes()) {
      if (write.name().equals(name)) {
        value = value.or(valueOf(context, write));
      }
    }
    ScopeId owner = Objects.requireNonNull(context.id().enclosingClass());
    return inference.containers.withAdded(
        value.concrete(),
        () ->
            inference.sources.added(
                null,
                inference.trustsAnnotations(owner)
                    ? inference.holders.within(owner, Fact.MUTATES, name)
                    : inference.index.scopes(Fact.MUTATES, name),
                name));
  }

  private Value valueOf(Context context, Declarations.Write write) {
    Source source =
        write.site() instanceof Expr.Attribute ? context.flow().sourceOf(write.site()) : null;
    Value value = source == null ? Value.UNKNOWN : inference.sources.of(context, source);
    // What is stored on a class is bound when read, and a later call may pass something else.
    return context.scope().takesClass() && value.any(Origins::isDefinition)
        ? Value.UNKNOWN
        : inference.containers.compact(value);
  }

  /**
   * The value of an attribute that no method or class body sets, if one statement attaches it to
   * the class.
   */
  Value attached(Possibility receiver, String name) {
    List<ScopeId> writers =
        inference.index.isComplete()
            ? inference.index.scopes(Fact.OUTSIDE_WRITES, name)
            : List.of();
    ClassRef type =
        receiver instanceof ClassObject object
            ? object.type()
            : inference.builtins.classOf(receiver);
    if (writers.size() != 1 || type == null) {
      return type != null && (!inference.classes.mro(type).complete() || type.scope().inStub())
          ? Value.UNREADABLE
          : Value.UNKNOWN;
    }
    Context context = inference.context(writers.get(0));
    Value value = Value.NEVER;
    for (Declarations.Write write : context.scope().declarations().writes()) {
      if (write.name().equals(name)) {
        Value stored = inference.containers.loosen(valueOf(context, write));
        boolean onClass =
            context.valueOf(write.receiver()).only() instanceof ClassObject owner
                && inference.classes.isSubclass(type, owner.type());
        value =
            value.or(
                onClass
                    ? stored.map(
                        each ->
                            inference.descriptors.bind(
                                each, receiver, receiver instanceof ClassObject))
                    : Value.UNKNOWN);
      }
    }
    return value.withoutNone().isNever() ? Value.UNKNOWN : value;
  }

  /**
   * Whether an assignment to an attribute of a name may put something there that takes calls which
   * its namesakes refuse.
   */
  public boolean mayReplace(Fact fact, String name) {
    return replacements.get(new Replacement(fact, name));
  }

  private boolean findReplacement(Replacement key) {
    List<ScopeId> writers = inference.index.scopes(key.fact, key.name);
    if (writers.size() > MOST_WRITERS) {
      return true;
    }
    for (ScopeId writer : writers) {
      Context context = inference.context(writer);
      for (Declarations.Write write : context.scope().declarations().writes()) {
        Expr assigned =
            write.name().equals(key.name)
                ? Source.expressionOf(context.flow().sourceOf(write.site()))
                : null;
        if (write.name().equals(key.name)
            && (assigned == null
                || !(isNamesake(context, assigned, key.name)
                    || takesNoCall(context.valueOf(assigned))))) {
          return true;
        }
      }
    }
    return false;
  }

  /** A function's own variable may hold anything, whatever it is called. */
  private static boolean isNamesake(Context context, Expr assigned, String name) {
    if (assigned instanceof Expr.Name) {
      for (Context around = context; !around.id().isModule(); around = around.outer()) {
        if (around.id().isFunction() && around.flow().local(name) != null) {
          return false;
        }
      }
    }
    return Nodes.lastName(assigned).equals(name);
  }

  private boolean takesNoCall(Value value) {
    return value.isCertain()
        && value.all(
            each ->
                each instanceof Def function
                    ? inference.returns.isEndless(function.scope())
                    : Boolean.FALSE.equals(inference.signatures.isCallable(each)));
  }
}
