package plausi.infer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Mro;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;

/** What the bodies of classes bind, and where along the resolution order a name is found. */
public final class Members {

  /** What a class's {@code __slots__} lists; when not complete, it may list more. */
  public record Slots(Set<String> names, boolean complete) {}

  private record Key(ClassRef type, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && name.equals(key.name) && type.equals(key.type);
    }

    @Override
    public int hashCode() {
      return type.hashCode() * 31 + name.hashCode();
    }
  }

  private final Inference inference;
  private final Query<ClassRef, Map<String, String>> names;
  private final Query<ClassRef, Optional<Slots>> slots;
  private final Query<Key, Optional<Member>> lookups;
  private final Query<Key, Value> values;

  Members(Inference inference) {
    this.inference = inference;
    names = inference.query(this::readNames, Map.of());
    slots =
        inference.query(
            type -> Optional.ofNullable(readSlots(type)), Optional.of(new Slots(Set.of(), false)));
    lookups =
        inference.query(
            key -> Optional.ofNullable(findFrom(key.type, 0, key.name)), Optional.empty());
    values = inference.query(key -> compute(key.type, key.name), Value.UNKNOWN);
  }

  /** The names that a class's own body binds or declares, mangled. */
  public Set<String> names(ClassRef type) {
    return names.get(type).keySet();
  }

  public boolean binds(ClassRef type, String name) {
    return names.get(type).containsKey(name);
  }

  /** The name as the class's body spells it, before mangling. */
  public String spelling(ClassRef type, String name) {
    return names.get(type).getOrDefault(name, name);
  }

  /** Null if the class's own body has no {@code __slots__}. */
  public @Nullable Slots slots(ClassRef type) {
    return slots.get(type).orElse(null);
  }

  public @Nullable Member find(ClassRef type, String name) {
    return lookups.get(new Key(type, name)).orElse(null);
  }

  /** Looks a name up from a position in the resolution order, as {@code super} does. */
  public @Nullable Member findFrom(ClassRef type, int position, String name) {
    Mro mro = inference.classes.mro(type);
    for (int i = position; i < mro.order().size(); i++) {
      if (binds(mro.order().get(i), name) || inference.models.generates(mro.order().get(i), name)) {
        return new Member(mro.order().get(i), i < mro.trusted());
      }
    }
    return null;
  }

  /**
   * What a class's own body binds a name to, before any descriptor acts. Type variables stay open.
   */
  public Value own(ClassRef type, String name) {
    return values.get(new Key(type, name));
  }

  private Map<String, String> readNames(ClassRef type) {
    Context body = inference.context(type.scope());
    Map<String, String> found = new HashMap<>();
    for (String name : body.flow().localNames()) {
      Flow.Variable variable = Objects.requireNonNull(body.flow().local(name));
      if (variable.atEnd() != Version.State.DELETED
          && (!inference.reachability.live(body, variable.bindings()).isEmpty()
              || inference.sources.declaration(body, name) != null)) {
        found.put(type.scope().mangle(name), name);
      }
    }
    if (type.generated() != null) {
      type.generated().names().forEach(name -> found.put(name, name));
    }
    return found;
  }

  private @Nullable Slots readSlots(ClassRef type) {
    Flow.Variable variable = inference.scope(type.scope()).flow().local("__slots__");
    if (variable == null) {
      return null;
    }
    Expr listed =
        variable.bindings().size() == 1
            ? Source.expressionOf(variable.bindings().get(0).source())
            : null;
    List<String> names =
        listed instanceof Expr.Str one ? List.of(one.value()) : Literals.strings(listed);
    return names == null
        ? new Slots(Set.of(), false)
        : new Slots(names.stream().map(type.scope()::mangle).collect(Collectors.toSet()), true);
  }

  private Value compute(ClassRef type, String name) {
    if (type.generated() != null && type.generated().names().contains(name)) {
      return Value.UNKNOWN;
    }
    Value value =
        inference.variables.finalValue(inference.context(type.scope()), spelling(type, name));
    return value == null
        ? Value.UNKNOWN
        : type.scope().inStub() ? value : inference.containers.loosen(value);
  }
}
