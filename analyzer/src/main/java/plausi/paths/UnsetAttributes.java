package plausi.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.NodeSearch;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Finds attributes that a method needs, and that an instance of some class does not have yet. */
public final class UnsetAttributes {
  private static final int MOST_SUBCLASSES = 200;

  /** A subclass whose constructor runs no other. */
  private record Skipper(ClassRef type, ScopeId initialiser) {}

  private final Inference inference;
  private final Query<ClassRef, List<Skipper>> skippers;

  private UnsetAttributes(Inference inference) {
    this.inference = inference;
    skippers = inference.query(this::findSkippers, List.of());
  }

  public static List<PathFault> find(Context context) {
    Scope scope = context.scope();
    if (!scope.id().isMethod()
        || scope.id().inStub()
        || scope.selfName() == null
        || scope.takesClass()) {
      return List.of();
    }
    UnsetAttributes finder =
        context.inference().extension(UnsetAttributes.class, UnsetAttributes::new);
    ClassRef type = new ClassRef(scope.id().parent());
    return switch (scope.id().name()) {
      case "__init__" -> finder.setTooLate(context, type);
      case "__del__" -> finder.unsetAfterFailure(context, type);
      default -> finder.skippedBySubclass(context, type);
    };
  }

  /** The reads of some of its instance's attributes that a method makes on every path. */
  static List<PathFault> firstReads(Context context, Predicate<String> wanted) {
    String self = context.scope().selfName();
    Set<Spot> spots = new LinkedHashSet<>();
    context
        .scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Attribute read
                  && isOn(read, self)
                  && !read.name().startsWith("__")
                  && wanted.test(read.name())) {
                spots.add(Objects.requireNonNull(Spot.of(read)));
              }
            });
    if (spots.isEmpty() || !EnteredCalls.isUndecorated(context.inference(), context.scope())) {
      return List.of();
    }
    PathState entry = new PathState();
    PathRun run = new PathRun(context, PathRun.Aim.SUMMARY, 0);
    run.start(
        entry,
        spots.stream()
            .map(
                spot ->
                    entry.follow(new Suspect(Lack.ATTRIBUTE, Grounds.WRITTEN, ""), spot, List.of()))
            .toList());
    return run.faults().stream().filter(PathFault::inevitable).toList();
  }

  private static boolean isOn(Expr.Attribute attribute, @Nullable String self) {
    return attribute.value() instanceof Expr.Name name && name.id().equals(self);
  }

  /** Whether nothing but one constructor can give an instance an attribute. */
  private boolean isSetOnlyBy(ScopeId initialiser, Instance instance, String name) {
    ClassRef type = instance.type();
    return inference.writes.writers(type, instance.exact(), name).equals(List.of(initialiser))
        && inference.members.find(type, name) == null
        && (instance.exact() || inference.hierarchy.overriders(type, name).isEmpty())
        && inference.writes.writers(type, instance.exact(), Summary.ANY).isEmpty()
        && !inference.externalWrites.maySet(Value.of(instance), name)
        && inference.externalWrites.computed(instance, name) == Presence.ABSENT
        // A class that may answer to any name may answer to this one.
        && inference.lookup.of(instance, "no such name") == Presence.ABSENT;
  }

  private static Declarations.@Nullable Write firstWrite(Scope initialiser, String name) {
    return initialiser.declarations().writes().stream()
        .filter(write -> write.name().equals(name))
        .min(Comparator.comparingInt(write -> write.site().start()))
        .orElse(null);
  }

  private static PathFault fault(Expr node, String name, String when, List<Waypoint> trace) {
    return new PathFault(
        Lack.ATTRIBUTE,
        Grounds.WRITTEN,
        node,
        "'" + name + "'",
        when,
        "",
        "AttributeError",
        true,
        false,
        trace);
  }

  private List<PathFault> setTooLate(Context context, ClassRef type) {
    Scope scope = context.scope();
    List<PathFault> found = new ArrayList<>();
    for (Expr.Call call : context.flow().calls()) {
      EnteredCalls.Entered helper =
          call.callee() instanceof Expr.Attribute method && isOn(method, scope.selfName())
              ? EnteredCalls.enter(context, call)
              : null;
      if (helper == null || helper.function().takesClass()) {
        continue;
      }
      Summaries.of(inference)
          .attributesNeeded(helper.function().id())
          .forEach(
              (name, latent) -> {
                Declarations.Write write = firstWrite(scope, name);
                if (write != null
                    && runsBefore(scope, call, write.site())
                    && isSetOnlyBy(scope.id(), new Instance(type, false), name)) {
                  List<Waypoint> trace = new ArrayList<>();
                  trace.add(Waypoint.at(scope, write.site(), "'" + name + "' is first set here"));
                  trace.add(Waypoint.at(scope, call, "this call comes before that"));
                  trace.addAll(latent.trace());
                  found.add(
                      fault(
                          call.callee(),
                          name,
                          "when "
                              + Suspicions.name(call)
                              + " reads it; __init__() sets it only later",
                          trace));
                }
              });
    }
    return found;
  }

  static boolean runsBefore(Scope scope, Node first, Node second) {
    return first.end() <= second.start()
        && Ancestry.of(scope.node(), first.start()).stream()
            .noneMatch(
                node ->
                    (node instanceof Stmt.For || node instanceof Stmt.While)
                        && node.end() > second.start());
  }

  private @Nullable ScopeId initialiser(ClassRef type) {
    Member found = inference.members.find(type, "__init__");
    return found == null || !found.certain() || found.owner().scope().inStub()
        ? null
        : EnteredCalls.function(inference.members.own(found.owner(), "__init__").only());
  }

  /** Python finalises an object even if its constructor raised. */
  private List<PathFault> unsetAfterFailure(Context context, ClassRef type) {
    ScopeId initialiser = initialiser(type);
    if (initialiser == null) {
      return List.of();
    }
    Scope constructor = inference.scope(initialiser);
    List<Node> raises = new ArrayList<>();
    constructor
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Stmt.Raise) {
                raises.add(node);
              }
            });
    Node raise = raises.stream().min(Comparator.comparingInt(Node::start)).orElse(null);
    if (raise == null) {
      return List.of();
    }
    Predicate<String> late =
        name -> {
          Declarations.Write write = firstWrite(constructor, name);
          return write != null
              && runsBefore(constructor, raise, write.site())
              && isSetOnlyBy(initialiser, new Instance(type, true), name);
        };
    return firstReads(context, late).stream()
        .limit(1)
        .map(
            read -> {
              String name = ((Expr.Attribute) read.node()).name();
              Waypoint origin =
                  Waypoint.at(constructor, raise, "this raises before '" + name + "' is set");
              return fault(
                  read.node(),
                  name,
                  "when __init__() raises, and __del__() still runs",
                  Waypoint.join(List.of(origin), read.trace()));
            })
        .toList();
  }

  private List<Skipper> findSkippers(ClassRef base) {
    List<Skipper> found = new ArrayList<>();
    for (ClassRef type :
        inference.hierarchy.family(base).descendants().stream().limit(MOST_SUBCLASSES).toList()) {
      ScopeId own = initialiser(type);
      if (own != null
          && own.parent().equals(type.scope())
          && !inference.initialisation.callsAnyInitialiser(type)
          && (inference.hierarchy.isInstantiated(type)
              || inference.hierarchy.children(type).isEmpty())) {
        found.add(new Skipper(type, own));
      }
    }
    return found;
  }

  /**
   * A constructor that sets most of what its base's does is meant to stand in for it, so what it
   * leaves out is a slip. One that sets little makes another kind of object.
   */
  private boolean copies(ScopeId own, ScopeId inherited) {
    Set<String> wanted = new HashSet<>();
    inference.scope(inherited).declarations().writes().forEach(write -> wanted.add(write.name()));
    Scope copy = inference.scope(own);
    return 2 * wanted.stream().filter(name -> firstWrite(copy, name) != null).count()
        > wanted.size();
  }

  private List<PathFault> skippedBySubclass(Context context, ClassRef base) {
    List<Skipper> subclasses = skippers.get(base);
    ScopeId inherited = subclasses.isEmpty() ? null : initialiser(base);
    if (inherited == null) {
      return List.of();
    }
    Map<String, PathFault> found = new LinkedHashMap<>();
    for (Skipper skipper : subclasses) {
      Member method =
          inference.members.find(skipper.type, context.id().mangle(context.id().name()));
      if (method == null
          || !method.owner().equals(base)
          || !copies(skipper.initialiser, inherited)) {
        continue;
      }
      Scope own = inference.scope(skipper.initialiser);
      for (Expr.Attribute read : readsInAnyState(context)) {
        String name = read.name();
        if (!found.containsKey(name)
            && isSetOnlyBy(inherited, new Instance(skipper.type, true), name)) {
          Waypoint origin =
              Waypoint.at(
                  own,
                  ((Stmt.FunctionDef) own.node()).name(),
                  "this neither sets '" + name + "' nor calls the inherited __init__()");
          found.put(
              name,
              fault(
                  read,
                  name,
                  "on a '"
                      + skipper.type.name()
                      + "', whose __init__() does not call the one that sets it",
                  List.of(origin, Waypoint.at(context.scope(), read, "it is read here"))));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** The reads of its instance that no test of that instance decides on. */
  private static List<Expr.Attribute> readsInAnyState(Context context) {
    String self = context.scope().selfName();
    Flow flow = context.flow();
    List<Expr.Attribute> reads = new ArrayList<>();
    context
        .scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Attribute read
                  && isOn(read, self)
                  && !flow.isStore(read)
                  && flow.testsDeciding(flow.reachAt(read.start())).stream()
                      .noneMatch(
                          test ->
                              NodeSearch.any(
                                  test,
                                  part ->
                                      part instanceof Expr.Name name && name.id().equals(self)))) {
                reads.add(read);
              }
            });
    return reads;
  }
}
