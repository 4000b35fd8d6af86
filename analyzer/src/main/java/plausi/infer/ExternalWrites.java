package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Declarations;
import plausi.flow.ReflectiveWrites;
import plausi.flow.ScopeId;
import plausi.flow.SelfWrites;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.NameSet;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * The writes to attributes from outside an object's own methods. Each counts only for the objects
 * that it may reach, and the names that it may have. This reads every such write of a name, so ask
 * only about a likely finding.
 */
public final class ExternalWrites {
  /**
   * One write.
   *
   * @param companions what else is read from the receiver, where that is not wholly known
   */
  private record Write(ScopeId scope, Value receiver, Set<String> companions, NameSet names) {}

  private record Key(ScopeId scope, String name) {}

  private static final int MOST_WRITERS = 200;

  private final Inference inference;
  private final Query<Key, Optional<List<Write>>> writes;
  private final Query<Key, List<Write>> fillings;
  private final Query<Boolean, Optional<List<Write>>> computed;

  ExternalWrites(Inference inference) {
    this.inference = inference;
    writes = inference.query(key -> Optional.of(read(key)), Optional.empty());
    fillings = inference.query(this::readFillings, List.of());
    computed = inference.query(unused -> Optional.of(gatherComputed()), Optional.empty());
  }

  /** What the writes that spell out a name say of one object. */
  public Presence named(Possibility target, String name) {
    List<ScopeId> scopes = inference.index.scopes(Fact.OUTSIDE_WRITES, name);
    if (!inference.index.isComplete() || scopes.size() > MOST_WRITERS) {
      return Presence.MAYBE_SET;
    }
    Presence best = Presence.ABSENT;
    for (int i = 0; i < scopes.size() && best != Presence.PRESENT; i++) {
      // Half-typed text may be the very line that sets it.
      best =
          inference.scope(scopes.get(i)).declarations().isBroken()
              ? best.or(Presence.MAYBE_SET)
              : best;
      for (Write write : writesIn(scopes.get(i), name)) {
        best = best.or(reach(write, target, name));
      }
    }
    return best;
  }

  /** Whether a write that spells out a name may reach any of some objects. */
  public boolean maySet(Value targets, String name) {
    return inference.writes.isSetFromOutside(name)
        && (targets.possibilities().isEmpty()
            || targets.any(each -> named(each, name) != Presence.ABSENT));
  }

  /** What the writes of computed names say of one object. */
  public Presence computed(Possibility target, String name) {
    List<Write> all = computed.get(true).orElse(null);
    Presence best = all == null ? Presence.DYNAMIC : Presence.ABSENT;
    for (Write write : all == null ? List.<Write>of() : all) {

      Presence named =
          write.names.presenceOf(
              name, each -> target instanceof ModuleObject || inference.vocabulary.isKnown(each));
      if (named.compareTo(best) >= 0) {
        continue;
      }
      if (write.receiver.any(each -> mayBeSame(each, target))) {
        best = named;
      } else if (write.names.matches(name, inference.vocabulary::isKnown)
          && (!isWide(write.names) || inference.index.has(Fact.MENTIONS, name))
          && !(target instanceof ModuleObject)) {
        Presence reached = reach(write, target, name);
        best =
            best.or(
                reached != Presence.MAYBE_SET
                    ? reached
                    : !isWide(write.names) || isMentionedNear(write.scope, name)
                        ? Presence.DYNAMIC
                        : Presence.UNLIKELY);
      }
    }
    return best;
  }

  private static boolean isWide(NameSet names) {
    return names.isAny() || names.patterns().contains(NameSet.COPIED);
  }

  private Presence reach(Write write, Possibility target, String name) {
    Value receiver = write.receiver;
    if (receiver.any(each -> mayBeSame(each, target))) {
      return Presence.PRESENT;
    } else if (target instanceof ModuleObject) {
      // Modules are imported or looked up, so one seldom arrives unseen.
      return receiver.any(inference.moduleEscapes::isSomeModule) && mayMeet(write.scope, target)
          ? Presence.MAYBE_SET
          : Presence.ABSENT;
    } else if (!mayMeet(write.scope, target) || receiver.isCertain()) {
      return Presence.ABSENT;
    } else if (!write.companions.stream().allMatch(other -> mayHave(target, other))) {
      // With no better candidate for the write, the other names may just be set unseen too.
      return isDeclared(name) || !write.names.patterns().contains(name)
          ? Presence.ABSENT
          : Presence.UNLIKELY;
    }
    boolean meantForOthers =
        !receiver.isOpen()
            || (inference.lookup.declares(target, name)
                ? isDataOfOthers(target, name)
                : isDeclared(name) && !isDescribed(write, target));
    return meantForOthers ? Presence.UNLIKELY : Presence.MAYBE_SET;
  }

  /** Whether some unrelated class keeps data under a name. */
  private boolean isDataOfOthers(Possibility target, String name) {
    return Each.any(
        inference.index.scopes(Fact.SELF_WRITES, name),
        writer ->
            !mayBeSame(
                new Instance(new ClassRef(Objects.requireNonNull(writer.enclosingClass())), false),
                target));
  }

  /** Whether a write's receiver is used for something of the target's own. */
  private boolean isDescribed(Write write, Possibility target) {
    return write.companions.stream()
        .anyMatch(
            other ->
                inference.lookup.declares(target, other)
                    && !inference.program.modules().standardLibraryMentions(other));
  }

  private boolean isDeclared(String name) {
    return inference.index.has(Fact.MEMBERS, name) || inference.index.has(Fact.SELF_WRITES, name);
  }

  /**
   * The objects of a script that nothing imports, and that imports nothing of the project, stay in
   * it.
   */
  private boolean mayMeet(ScopeId writer, Possibility target) {
    ScopeId definition = Origins.of(target);
    if (definition == null
        || definition.isInFile(writer.file())
        || !inference.program.isProjectFile(definition.file())) {
      return true;
    }
    return isConnected(definition.file());
  }

  /** Whether a write to the builtins somewhere in the project may have run before a file's code. */
  public boolean mayRunWithOthers(Path file) {
    return isConnected(file)
        || !inference.index.namesInFile(file, Fact.OUTSIDE_WRITES).isEmpty()
        || !inference.index.scopesInFile(file, Fact.MUTATES, "__builtins__").isEmpty();
  }

  /** Whether a file of the project imports another, or may be imported by one. */
  private boolean isConnected(Path file) {
    Resolution.Found module = inference.imports.moduleOf(file);
    return module.name().contains(".")
        || !module.folders().isEmpty()
        || inference.index.has(Fact.IMPORTS, module.name())
        || inference.index.namesInFile(file, Fact.IMPORTS).stream()
            .anyMatch(
                name ->
                    inference.imports.resolve(file, 0, name) instanceof Resolution.Found found
                        && found.origin() == Origin.PROJECT);
  }

  private boolean mayHave(Possibility target, String name) {
    return inference.lookup.mayDeclare(target, name) || inference.writes.isSetFromOutside(name);
  }

  /**
   * Whether the file of a write, or of a call to its function, has a name in a string or as a
   * keyword.
   */
  private boolean isMentionedNear(ScopeId writer, String name) {
    String called =
        writer.isMethod() && ScopeId.isDunder(writer.name())
            ? writer.parent().name()
            : writer.name();
    return inference.index.scopes(Fact.MENTIONS, name).stream()
        .anyMatch(
            module ->
                module.isInFile(writer.file())
                    || !inference.index.scopesInFile(module.file(), Fact.CALLS, called).isEmpty());
  }

  /** Whether what is set on one object may be found on another. */
  public boolean mayBeSame(Possibility written, Possibility target) {
    if (written instanceof Def
        || written instanceof Wrapper
        || written instanceof Bound
        || written instanceof ModuleObject) {
      return !(target instanceof Instance)
          && Objects.equals(Origins.of(written), Origins.of(target))
          && (written instanceof ModuleObject) == (target instanceof ModuleObject);
    }
    ClassRef one = classIn(written);
    ClassRef other = classIn(target);
    return one != null
        && other != null
        && !inference.builtins.is(one, "object")
        && (inference.classes.isSubclass(other, one)
            || inference.classes.isSubclass(one, other)
            || (!other.scope().inStub() && inference.hierarchy.family(other).others().contains(one))
            || (target instanceof ClassObject
                && written instanceof Instance
                && one.equals(inference.classes.metaclass(other))));
  }

  private static @Nullable ClassRef classIn(Possibility value) {
    return value instanceof ClassObject type
        ? type.type()
        : value instanceof Instance instance
            ? instance.type()
            : value instanceof Bag bag ? bag.type() : null;
  }

  private List<Write> writesIn(ScopeId scope, String name) {
    return writes
        .get(new Key(scope, name))
        .orElseGet(() -> List.of(new Write(scope, Value.UNKNOWN, Set.of(), NameSet.of(name))));
  }

  private List<Write> read(Key key) {
    Context context = inference.context(key.scope);
    List<Write> found = new ArrayList<>(1);
    for (Declarations.Write write : context.scope().declarations().writes()) {
      if (write.name().equals(key.name)
          && !SelfWrites.isSelf(context.scope(), context.scope().selfName(), write.receiver())
          && !ReflectiveWrites.isNamespace(write.receiver())) {
        Value held = context.valueOf(write.receiver()).withoutNone();
        // An attribute may hold what another class's methods put there.
        Value receiver =
            write.receiver() instanceof Expr.Attribute && held.any(Instance.class::isInstance)
                ? held.opened()
                : held;
        found.add(
            new Write(
                key.scope,
                receiver.isNever() ? Value.UNKNOWN : receiver,
                receiver.isCertain() ? Set.of() : AttributeUses.certain(context, write.receiver()),
                inference.computedNames.of(context, write)));
      }
    }
    return found;
  }

  private List<Write> gatherComputed() {
    List<Write> all = new ArrayList<>();
    inference
        .index
        .scopes(Fact.OUTSIDE_WRITES, Summary.ANY)
        .forEach(scope -> all.addAll(writesIn(scope, Summary.ANY)));
    for (String filler : inference.models.namesWith(Trait.FILLS_ARGUMENT)) {
      inference
          .index
          .scopes(Fact.CALLS, filler.substring(filler.lastIndexOf('.') + 1))
          .forEach(scope -> all.addAll(fillings.get(new Key(scope, filler))));
    }
    return all;
  }

  /** The objects that a scope hands to what may be a library function that fills them in. */
  private List<Write> readFillings(Key key) {
    Context context = inference.context(key.scope);
    List<Write> found = new ArrayList<>(0);
    for (Expr.Call call : context.flow().calls()) {
      if (!call.arguments().isEmpty()
          && key.name.endsWith("." + Nodes.lastName(call.callee()))
          && (context.valueOf(call.callee()).isOpen()
              || inference.qualifiedNames.calls(Trait.FILLS_ARGUMENT, context, call))) {
        for (Argument argument : call.arguments()) {
          context
              .valueOf(argument.value())
              .possibilities()
              .forEach(
                  each -> found.add(new Write(key.scope, Value.of(each), Set.of(), NameSet.ANY)));
        }
      }
    }
    return found;
  }
}
