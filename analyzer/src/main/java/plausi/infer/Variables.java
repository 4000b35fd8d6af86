package plausi.infer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Version;
import plausi.infer.values.Frame;
import plausi.infer.values.Origins;
import plausi.infer.values.OwnedBindings;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.TypeParameter;

/** Finds what a name refers to under Python's scoping rules, and what it holds there. */
public final class Variables {

  /** Names a binding in a way that survives the insertion of others; see {@link Flow#binding}. */
  private record Key(Frame frame, String name, int ordinal) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && ordinal == key.ordinal
          && name.equals(key.name)
          && frame.equals(key.frame);
    }

    @Override
    public int hashCode() {
      return (frame.hashCode() * 31 + name.hashCode()) * 31 + ordinal;
    }
  }

  private static final int MOST_VERSIONS = 64;

  private final Inference inference;
  private final Query<Key, Value> values;
  private final Query<ScopeId, Set<String>> nonlocalsBelow;

  Variables(Inference inference) {
    this.inference = inference;
    nonlocalsBelow =
        inference.query(
            function -> addNonlocalsBelow(inference.scope(function), new HashSet<>()), Set.of());
    values =
        inference.query(
            key -> {
              Context context = inference.context(key.frame);
              return inference.sources.ofBinding(
                  context, context.flow().binding(key.name, key.ordinal));
            },
            Value.UNKNOWN);
  }

  public Value valueOf(Context context, Binding binding) {
    return values.get(new Key(context.frame(), binding.name(), binding.ordinal()));
  }

  /** The value of a name where it is read. */
  Value read(Context context, Expr.Name name) {
    Version version = context.flow().versionAt(name);
    if (version == Version.State.ENTRY) {
      return atEntry(context, name);
    }
    Value value = resolve(context, version, () -> atEntry(context, name));
    if (context.id().isModule()
        && !(version instanceof Binding binding && binding.inComprehension())) {
      value =
          context.flow().starImports().isEmpty()
              ? value
              : inference.globals.withStars(
                  context, name.id(), value, version.bindings(), name.start());
      value = inference.globals.withRebindings(context, name.id(), value);
    } else if (context.scope().declarations().globals().contains(name.id())) {
      value = value.or(context.outerName(name.id()));
    } else if (isSharedWithOtherScopes(context, name.id())) {
      value = value.opened();
    }
    return value == null || value.isNever() ? Value.UNREADABLE : value;
  }

  /** Follows a version back through merges and tests; {@code entry} is the untouched value. */
  Value resolve(Context context, Version version, Supplier<Value> entry) {
    return version instanceof Binding binding
        ? context.valueBoundBy(binding)
        : resolve(context, version, entry, new HashMap<>());
  }

  private Value resolve(
      Context context, Version version, Supplier<Value> entry, Map<Version, Value> seen) {
    Value value = seen.get(version);
    if (value != null) {
      return value;
    } else if (seen.size() > MOST_VERSIONS) {
      return Value.UNKNOWN;
    }
    seen.put(version, Value.NEVER);
    if (version instanceof Binding binding) {
      value =
          inference.reachability.isRuledOut(context, binding)
              ? Value.NEVER
              : context.valueBoundBy(binding);
    } else if (version instanceof Version.Merged merged) {
      value = Value.NEVER;
      for (Version input : merged.inputs()) {
        value = value.or(resolve(context, input, entry, seen));
      }
    } else if (version instanceof Version.Narrowed narrowed) {
      value =
          inference.narrowing.apply(
              context, resolve(context, narrowed.inner(), entry, seen), narrowed);
    } else {
      value = version == Version.State.DELETED ? Value.NEVER : entry.get();
    }
    seen.put(version, value);
    return value;
  }

  /** Whether another scope can rebind a variable between this one's writing and reading it. */
  public boolean isSharedWithOtherScopes(Context context, String name) {
    Declarations declarations = context.scope().declarations();
    return declarations.globals().contains(name)
        || declarations.nonlocals().contains(name)
        || (context.id().isFunction()
            && !declarations.children().isEmpty()
            && nonlocalsBelow.get(context.id()).contains(name));
  }

  private static Set<String> addNonlocalsBelow(Scope scope, Set<String> names) {
    for (Scope child : scope.children()) {
      names.addAll(child.declarations().nonlocals());
      addNonlocalsBelow(child, names);
    }
    return names;
  }

  private Value atEntry(Context context, Expr.Name name) {
    if (context.id().inStub()) {
      return late(context, name.id());
    } else if (context.id().isModule()) {
      Value value =
          inference.globals.withRebindings(
              context,
              name.id(),
              inference.globals.withStars(context, name.id(), null, List.of(), name.start()));
      value =
          value != null ? value : inference.globals.outsideModule(context.id().file(), name.id());
      return value != null
          ? value
          : context.flow().local(name.id()) != null ? Value.NEVER : Value.UNREADABLE;
    }
    if (context.flow().local(name.id()) == null) {
      return context.outerName(name.id());
    }
    return context.id().isFunction()
        ? Value.NEVER
        : Objects.requireNonNullElse(
            inference.globals.visible(context.id().file(), name.id()), Value.NEVER);
  }

  /** The value of a name once the scope has run, which is what annotations and stubs mean. */
  public Value late(Context context, String name) {
    Value value = context.id().isModule() ? null : finalValue(context, name);
    return value != null ? value : free(context, name);
  }

  /** The value of a name that a scope does not bind itself. */
  Value free(Context context, String name) {
    ScopeId owner = ownerOfFree(context, name);
    if (owner == null) {
      return Value.UNKNOWN;
    } else if (owner.isModule()) {
      Value value = inference.globals.visible(owner.file(), name);
      return value == null ? Value.UNREADABLE : value;
    }
    Context outer = inference.context(context.frame().enclosing(owner));
    Flow.Variable variable = Objects.requireNonNull(outer.flow().local(name));
    Value value = union(outer, variable.bindings());
    return (variable.isNarrowed() && !value.all(Origins::isDefinition))
            || isSharedWithOtherScopes(outer, name)
            || value.isNever()
        ? value.opened()
        : value;
  }

  /**
   * The function or module whose variable a free name is; null for a type parameter or a
   * comprehension's variable.
   */
  public @Nullable ScopeId ownerOfFree(Context context, String name) {
    Scope scope = context.scope();
    while (!scope.id().isModule() && !scope.declarations().globals().contains(name)) {
      for (TypeParameter parameter : scope.typeParameters()) {
        if (parameter.name().text().equals(name)) {
          return null;
        }
      }
      if (scope.id().kind() == ScopeId.Kind.LAMBDA
          && inference.scope(scope.id().parent()).flow().bindsInComprehension(name)) {
        return null;
      } else if (scope.id().parent().isModule()) {
        break;
      }
      scope = inference.scope(scope.id().parent());
      if (scope.id().isFunction() && scope.flow().local(name) != null) {
        return scope.id();
      }
    }
    return context.id().module();
  }

  /** What a scope's own variable holds at its end; null if it is not bound then. */
  public @Nullable Value finalValue(Context context, String name) {
    Flow.Variable variable = context.flow().local(name);
    if (variable == null) {
      return null;
    }
    List<Binding> bindings = inference.reachability.live(context, variable.atEnd().bindings());
    if (bindings.isEmpty()
        && !(context.id().isClass() && variable.atEnd() == Version.State.DELETED)) {
      bindings = inference.reachability.live(context, variable.bindings());
    }
    Expr declared =
        variable.annotation() == null || !inference.trustsAnnotations(context.id())
            ? null
            : inference.sources.declaration(context, name);
    if (declared == null) {
      return bindings.isEmpty() ? null : union(context, bindings);
    }
    return inference.annotations.inBody(context, declared).or(union(context, bindings));
  }

  private Value union(Context context, List<Binding> bindings) {
    Value value = bindings.size() > MOST_VERSIONS ? Value.UNKNOWN : Value.NEVER;
    for (Binding binding : bindings.subList(0, Math.min(bindings.size(), MOST_VERSIONS))) {
      value = value.or(valueOf(context, binding));
    }
    return value;
  }

  /** The bindings that a name may refer to where it is read; none for a builtin or star import. */
  public OwnedBindings bindingsOf(Context context, Expr.Name name) {
    List<Binding> reaching = context.flow().versionAt(name).bindings();
    if (!reaching.isEmpty()) {
      return new OwnedBindings(context.id(), reaching);
    }
    boolean own =
        context.flow().local(name.id()) != null
            && (!context.id().isClass() || context.id().inStub());
    ScopeId owner = own ? context.id() : ownerOfFree(context, name.id());
    Flow.Variable variable = owner == null ? null : inference.scope(owner).flow().local(name.id());
    return new OwnedBindings(
        owner == null ? context.id() : owner, variable == null ? List.of() : variable.bindings());
  }

  /** The names that a scope can read, in no order. */
  public Set<String> visibleNames(Context context) {
    Set<String> names = new HashSet<>(context.flow().localNames());
    for (ScopeId outer = context.id(); !outer.isModule(); outer = outer.parent()) {
      names.addAll(
          outer.parent().isClass()
              ? List.of()
              : inference.scope(outer.parent()).flow().localNames());
    }
    context.flow().bindings().stream()
        .filter(Binding::inComprehension)
        .forEach(binding -> names.add(binding.name()));
    Path file = context.id().file();
    for (Flow.StarImport star : inference.scope(context.id().module()).flow().starImports()) {
      Path source =
          inference.imports.resolve(file, star.statement()) instanceof Resolution.Found found
              ? found.fileToRead()
              : null;
      names.addAll(source == null ? Set.of() : inference.exports.starred(source).names());
    }
    Path builtins = inference.builtins.file("builtins");
    if (builtins != null) {
      inference.scope(ScopeId.module(builtins)).flow().localNames().stream()
          .filter(inference.globals::isBuiltin)
          .forEach(names::add);
    }
    return names;
  }
}
