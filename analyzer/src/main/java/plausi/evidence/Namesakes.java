package plausi.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.query.Query;

/** Everything that goes by one attribute name, for judging a call whose receiver is not known. */
public final class Namesakes {
  private record Call(String name, CallShape shape) {}

  /**
   * How a call fares against all that has its name.
   *
   * @param closest why the nearest of the project's refuses it; null if the project has none
   */
  public record Outcome(boolean mayFit, @Nullable Mismatch closest) {}

  private static final Outcome MAY_FIT = new Outcome(true, null);
  private static final int MOST_NAMESAKES = 40;
  private static final int MOST_MODULES = 64;
  private static final List<String> COMMONEST = List.of("list", "dict", "str", "set");

  private final Inference inference;
  private final Query<Call, Outcome> outcomes;
  private final Query<Call, Boolean> inLibraries;
  private final Query<Call, Boolean> doubts;

  Namesakes(Inference inference) {
    this.inference = inference;
    doubts = inference.query(this::computeDoubt, false);
    inLibraries = inference.query(call -> searchLibraries(call.name, call.shape), true);
    outcomes = inference.query(call -> judge(call.name, call.shape), MAY_FIT);
  }

  /** Judges by the project's methods, functions and classes alone. */
  public Outcome inProject(String name, CallShape shape) {
    return outcomes.get(new Call(name, shape));
  }

  /**
   * Whether a method of this name in a class that shares instances with one of a receiver's may
   * accept a call.
   */
  public boolean mayFitInFamily(Value receiver, String name, CallShape shape) {
    return receiver.any(
        each ->
            !(each instanceof Instance instance)
                || !inference.imports.inProject(instance.type().scope())
                || !inference.hierarchy.family(instance.type()).complete()
                || inference.hierarchy.overriders(instance.type(), name).stream()
                    .anyMatch(owner -> mayFit(owner.scope(), name, shape)));
  }

  /**
   * Whether the project's or the builtins' methods of a name all refuse a call, and the others do
   * not take it.
   */
  public boolean isDoubtful(String name, CallShape shape) {
    return doubts.get(new Call(name, shape));
  }

  /** Whether lists, dictionaries, strings or sets have a method of this name. */
  public boolean isOnBuiltins(String name) {
    return COMMONEST.stream()
        .map(inference.builtins::type)
        .anyMatch(type -> type != null && inference.members.binds(type, name));
  }

  private boolean computeDoubt(Call call) {
    return isOnBuiltins(call.name)
        ? onBuiltins(call.name, call.shape) != null
        : inProject(call.name, call.shape).closest() != null;
  }

  /** Whether a library may have something of this name. */
  public boolean isInLibraries(String name) {
    return inference.program.modules().standardLibraryMentions(name)
        || inference.libraries.anyMentions(name);
  }

  /** Whether something of this name in a library may accept a call. */
  public boolean mayFitInLibraries(String name, CallShape shape) {
    return inLibraries.get(new Call(name, shape));
  }

  /**
   * Why the builtin containers and strings that have a method of this name refuse a call; null if
   * none has, or one accepts.
   */
  public @Nullable Mismatch onBuiltins(String name, CallShape shape) {
    List<Signature> all = new ArrayList<>();
    for (String each : COMMONEST) {
      List<Signature> forms =
          inference.signatures.of(
              inference.attributes.get(inference.builtins.instance(each), name));
      all.addAll(forms == null ? List.of() : forms);
    }
    return Binder.check(all, shape);
  }

  private boolean searchLibraries(String name, CallShape shape) {
    for (String each : COMMONEST) {
      ClassRef type = inference.builtins.type(each);
      if (type != null
          && inference.members.binds(type, name)
          && mayFit(type.scope(), name, shape)) {
        return true;
      }
    }
    List<String> modules = inference.program.modules().standardModulesDefining(name);
    if (modules == null || modules.size() > MOST_MODULES || inference.libraries.anyMentions(name)) {
      return true;
    }
    for (String module : modules) {
      Path file = inference.builtins.file(module);
      if (file != null
          && (mayFit(ScopeId.module(file), name, shape)
              || inference.scope(ScopeId.module(file)).children().stream()
                  .anyMatch(
                      child ->
                          child.id().isClass()
                              && inference.members.binds(new ClassRef(child.id()), name)
                              && mayFit(child.id(), name, shape)))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayFit(ScopeId owner, String name, CallShape shape) {
    Value value = valueIn(owner, name);
    List<Signature> forms = value == null ? null : inference.signatures.of(value);
    return value != null
        && (forms == null
            ? !(value.isCertain()
                && value.all(each -> Boolean.FALSE.equals(inference.signatures.isCallable(each))))
            : Binder.check(forms, shape) == null);
  }

  private @Nullable Value valueIn(ScopeId owner, String name) {
    return owner.isModule()
        ? inference.globals.get(owner.file(), name)
        : inference.descriptors.onInstance(
            new ClassRef(owner), name, new Instance(new ClassRef(owner), false));
  }

  private Outcome judge(String name, CallShape shape) {
    List<ScopeId> classes = inference.index.scopes(Fact.MEMBERS, name);
    List<ScopeId> modules = inference.index.scopes(Fact.DEFINES, name);
    if (!inference.index.isComplete()
        || classes.size() + modules.size() > MOST_NAMESAKES
        || inference.writes.mayReplace(Fact.SELF_WRITES, name)
        || inference.writes.mayReplace(Fact.OUTSIDE_WRITES, name)) {
      return MAY_FIT;
    }
    List<ScopeId> owners = new ArrayList<>(classes);
    owners.addAll(modules);
    List<Signature> refusing = new ArrayList<>();
    for (ScopeId owner : owners) {
      Value value = valueIn(owner, name);
      List<Signature> forms = value == null ? null : inference.signatures.of(value);
      if (value != null
          && value.isCertain()
          && value.all(each -> Boolean.FALSE.equals(inference.signatures.isCallable(each)))) {
        continue;
      } else if (forms == null || Binder.check(forms, shape) == null) {
        return MAY_FIT;
      }
      // A decorator may attach a function to a class.
      if (owner.isModule()
          && inference.scope(owner).children().stream()
              .anyMatch(child -> child.id().name().equals(name) && !child.decorators().isEmpty())
          && Binder.check(forms, CallShape.positional(1).followedBy(shape)) == null) {
        return MAY_FIT;
      }
      refusing.addAll(forms);
    }
    return new Outcome(false, Binder.check(refusing, shape));
  }
}
