package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.flow.Version;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Attributes that a class does set, but too late, or in a constructor that never runs. */
public final class Initialisation {
  private final Inference inference;

  Initialisation(Inference inference) {
    this.inference = inference;
  }

  /**
   * Whether {@code __init__} reads an attribute of its instance before anything can have set it.
   */
  public boolean isReadTooEarly(Context context, Expr.Attribute read, String name) {
    if (!context.id().name().equals("__init__")
        || !(read.value() instanceof Expr.Name self)
        || !self.id().equals(context.scope().selfName())
        || context.flow().versionAt(read) != Version.State.ENTRY) {
      return false;
    }
    ClassRef type = new ClassRef(context.id().parent());
    List<ScopeId> writers = inference.writes.writers(type, false, name);
    if (writers.isEmpty()
        || !isOnlySetByMethods(type, false, name)
        || inference.hierarchy.isUnfinished(type)
        || Ancestry.of(context.scope().node(), read.start()).stream()
            .anyMatch(
                node ->
                    node instanceof Stmt.For
                        || node instanceof Stmt.While
                        || node instanceof Expr.Comprehension)
        || context.flow().reachAt(read.start()).isConditional()
        || !context.scope().decorators().isEmpty()) {
      return false;
    }
    boolean setEarlier =
        context.scope().declarations().writes().stream()
            .anyMatch(
                write ->
                    write.name().equals(name)
                        && write.site().start() < statementStart(context, read));
    return !setEarlier
        && (writers.stream().allMatch(context.id()::equals)
            || (writers.stream()
                    .allMatch(
                        writer ->
                            writer.parent().equals(type.scope())
                                && !writer.name().equals("__new__"))
                && inference.hierarchy.children(type).isEmpty()
                && !mayRunOtherCodeBefore(context, self, read)));
  }

  private static int statementStart(Context context, Expr within) {
    return Ancestry.of(context.scope().node(), within.start()).stream()
        .filter(Stmt.class::isInstance)
        .mapToInt(Node::start)
        .max()
        .orElse(0);
  }

  private boolean mayRunOtherCodeBefore(Context context, Expr.Name self, Expr.Attribute read) {
    ClassRef type = new ClassRef(context.id().parent());
    List<Node> uses = new ArrayList<>();
    context
        .scope()
        .body()
        .forEach(
            statement ->
                Nodes.walk(
                    statement,
                    node -> {
                      if (node instanceof Expr.Attribute attribute
                          && Nodes.lastName(attribute.value()).equals(self.id())
                          && attribute.value() instanceof Expr.Name
                          && inference.members.find(type, attribute.name()) == null) {
                        return false;
                      } else if (node instanceof Expr.Name name
                          && name.start() < read.start()
                          && (name.id().equals(self.id()) || name.id().equals("super"))) {
                        uses.add(node);
                      }
                      return true;
                    }));
    return !uses.isEmpty() || inference.members.binds(type, "__setattr__");
  }

  /**
   * The base whose {@code __init__} alone sets an attribute, if the class's own never calls it;
   * otherwise null.
   */
  public @Nullable ClassRef skippedBase(Instance instance, String name) {
    ClassRef type = instance.type();
    Member first = type.scope().inStub() ? null : inference.members.find(type, "__init__");
    if (first == null
        || first.owner().scope().inStub()
        || inference.classes.order(type).size() <= 2
        || callsAnyInitialiser(first.owner())) {
      return null;
    }
    List<ScopeId> writers = inference.writes.writers(type, instance.exact(), name);
    List<ClassRef> order = inference.classes.order(type);
    boolean skipped =
        !writers.isEmpty()
            && writers.stream()
                .allMatch(
                    writer ->
                        writer.isMethod()
                            && writer.name().equals("__init__")
                            && order.indexOf(new ClassRef(writer.parent()))
                                > order.indexOf(first.owner()));
    if (!skipped
        || !isOnlySetByMethods(type, instance.exact(), name)
        || order.stream()
            .anyMatch(
                each ->
                    !each.scope().inStub() && callsAnyInitialiser(each) && !isInitialiserOnly(each))
        || (!instance.exact()
            && (!inference.hierarchy.children(type).isEmpty()
                || inference.hierarchy.isUnfinished(type)))
        || !(inference.members.own(first.owner(), "__init__").only() instanceof Def function
            && function.scope().name().equals("__init__"))
        || inference.models.constructor(type).isPresent()) {
      return null;
    }
    return new ClassRef(writers.get(0).parent());
  }

  /** Whether any method of a class mentions an {@code __init__}, to call it or to pass it on. */
  public boolean callsAnyInitialiser(ClassRef type) {
    return !inference.holders.within(type.scope(), Fact.CALLS, "__init__").isEmpty()
        || Each.any(
            inference.scope(type.scope()).children(),
            method ->
                method.id().name().equals("__init__")
                    && NodeSearch.any(
                        inference.scope(method.id()).node(),
                        node ->
                            node instanceof Expr.Attribute read && read.name().equals("__init__")));
  }

  private boolean isInitialiserOnly(ClassRef type) {
    return inference.holders.within(type.scope(), Fact.CALLS, "__init__").stream()
        .allMatch(scope -> scope.name().equals("__init__"));
  }

  /** Whether the class would certainly lack an attribute if its methods did not set it. */
  private boolean isOnlySetByMethods(ClassRef type, boolean exact, String name) {
    return inference.members.find(type, name) == null
        && !inference.externalWrites.maySet(Value.of(new Instance(type, exact)), name)
        && !inference.classMutations.sets(type, name)
        && (exact || inference.hierarchy.overriders(type, name).isEmpty())
        && inference.lookup.of(new Instance(type, exact), "no such name") == Presence.ABSENT
        && !inference
            .computedNames
            .in(inference.writes.writers(type, exact, Summary.ANY))
            .matches(name, inference.vocabulary::isKnown)
        && inference.classes.order(type).stream()
            .noneMatch(
                each ->
                    inference.escapes.setByOthers(each).matches(name, inference.vocabulary::isKnown)
                        && !inference.escapes.setByOthers(each).patterns().contains(name))
        && inference.externalWrites.computed(new Instance(type, exact), name) == Presence.ABSENT
        && inference.classes.order(type).stream()
            .noneMatch(each -> each.scope().inStub() && inference.libraries.mayAttach(each, name));
  }

  /** Whether a library's class is known not to work until its {@code __init__} has run. */
  public boolean needsInitialiser(ClassRef type) {
    return inference.models.has(Trait.NEEDS_INIT, inference.qualifiedNames.of(type.scope()));
  }
}
