package plausi.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.index.Summary;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.Standing;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.query.Query;

/** The variables of modules, as functions and other modules see them. */
public final class Globals {

  private record Key(Path file, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && name.equals(key.name) && Objects.equals(file, key.file);
    }

    @Override
    public int hashCode() {
      return file.hashCode() * 31 + name.hashCode();
    }
  }

  private static final Set<String> OF_EVERY_MODULE =
      Set.of(
          "__name__",
          "__file__",
          "__doc__",
          "__package__",
          "__spec__",
          "__loader__",
          "__path__",
          "__builtins__",
          "__cached__",
          "__annotations__",
          "__debug__",
          "__warningregistry__",
          "__dict__");

  private final Inference inference;
  private final Query<Key, Optional<Value>> values;
  private final Query<Key, Optional<Value>> visible;
  private final Query<Key, Boolean> bound;
  private final Query<Path, Set<String>> imported;
  private final Query<Key, Standing> standings;

  Globals(Inference inference) {
    this.inference = inference;
    values =
        inference.query(
            key -> Optional.ofNullable(compute(key.file, key.name)), Optional.of(Value.UNKNOWN));
    visible =
        inference.query(
            key -> Optional.ofNullable(computeVisible(key.file, key.name)),
            Optional.of(Value.UNKNOWN));
    bound = inference.query(key -> computeBound(key.file, key.name), true);
    imported = inference.query(this::findImported, Set.of());
    standings = inference.query(key -> computeStanding(key.file, key.name), Standing.BOUND);
  }

  /** A module's own variable, star imports included; null if it has none of that name. */
  public @Nullable Value get(Path file, String name) {
    return values.get(new Key(file, name)).orElse(null);
  }

  /** What a name means in a module: its variable, or else the builtin. */
  public @Nullable Value visible(Path file, String name) {
    return visible.get(new Key(file, name)).orElse(null);
  }

  /** An attribute of a module object: a variable that it exports, or a submodule. */
  public @Nullable Value member(Resolution.Found module, String name) {
    Path file = module.fileToRead();
    Value value =
        file != null && isExported(file, name) && !isOnlySubmodule(module, file, name)
            ? get(file, name)
            : null;
    if (value != null && !value.possibilities().isEmpty()) {
      return value;
    }
    Resolution child = inference.imports.submodule(module, name);
    // What a star import brings takes the submodule's place, though its value is not known.
    boolean replaced =
        file != null
            && inference.scope(ScopeId.module(file)).flow().local(name) == null
            && child instanceof Resolution.Found found
            && found.equals(inference.exports.starSource(file, name));
    return child instanceof Resolution.Missing || (replaced && value != null)
        ? value
        : Value.ofModule(child);
  }

  /**
   * Whether a package's star imports give it nothing under a submodule's name but that submodule.
   */
  private boolean isOnlySubmodule(Resolution.Found module, Path file, String name) {
    if (module.folders().isEmpty()
        || inference.scope(ScopeId.module(file)).flow().local(name) != null) {
      return false;
    }
    Resolution.Found source = inference.exports.starSource(file, name);
    Path sourceFile = source == null ? null : source.fileToRead();
    Flow.Variable variable =
        sourceFile == null ? null : inference.scope(ScopeId.module(sourceFile)).flow().local(name);
    return variable != null
        && !(inference.imports.submodule(module, name) instanceof Resolution.Missing)
        && variable.bindings().stream()
            .allMatch(
                binding ->
                    binding.source() instanceof Source.Imported imported
                        && imported.from() != null
                        && imported.alias().asName() == null
                        && module.equals(
                            inference.imports.resolve(
                                Objects.requireNonNull(sourceFile), imported.from())));
  }

  /** Whether {@link #member} finds something, without working out what. */
  public boolean hasMember(Resolution.Found module, String name) {
    Path file = module.fileToRead();
    return (file != null && isExported(file, name))
        || !(inference.imports.submodule(module, name) instanceof Resolution.Missing);
  }

  /** Whether a module binds a name so that others can import it. */
  public boolean isExported(Path file, String name) {
    return bound.get(new Key(file, name));
  }

  public @Nullable Value builtin(String name) {
    Path file = inference.builtins.file("builtins");
    return file != null && isBuiltin(name) ? get(file, name) : null;
  }

  public boolean isBuiltin(String name) {
    Path file = inference.builtins.file("builtins");
    boolean stubOnly =
        (name.startsWith("_") && !name.endsWith("__"))
            || name.equals("function")
            || name.equals("ellipsis");
    return file != null && !stubOnly && isExported(file, name);
  }

  /** Whether a module binds a name by importing it. */
  public boolean isImported(Path file, String name) {
    return imported.get(file).contains(name);
  }

  private Set<String> findImported(Path file) {
    return inference.scope(ScopeId.module(file)).flow().bindings().stream()
        .filter(binding -> binding.source() instanceof Source.Imported)
        .map(Binding::name)
        .collect(Collectors.toSet());
  }

  public Standing standing(Path file, String name) {
    return standings.get(new Key(file, name));
  }

  private Standing computeStanding(Path file, String name) {
    Context module = inference.context(ScopeId.module(file));
    Flow.Variable variable = module.flow().local(name);
    if (variable == null || variable.bindings().isEmpty()) {
      return isBuiltin(name) || inference.exports.starSource(file, name) != null
          ? Standing.BOUND
          : Standing.MISSING;
    }
    return variable.bindings().stream()
            .allMatch(binding -> inference.reachability.isTypingOnly(module, binding.reach()))
        ? Standing.TYPING_ONLY
        : Standing.BOUND;
  }

  public boolean isImplicit(String name) {
    return OF_EVERY_MODULE.contains(name);
  }

  /** Whether a module may gain variables that its text does not name. */
  public boolean isDynamic(Path file) {
    ScopeId id = ScopeId.module(file);
    return !inference.scope(id).readable()
        || inference.exports.hasUnreadableStar(file)
        || (!id.inStub()
            && !inference
                .index
                .scopesInFile(file, Summary.Fact.GLOBAL_WRITES, Summary.ANY)
                .isEmpty());
  }

  private boolean computeBound(Path file, String name) {
    Context module = inference.context(ScopeId.module(file));
    Flow.Variable variable = module.flow().local(name);
    if (variable != null) {
      List<Binding> live = inference.reachability.live(module, variable.bindings());
      if (!module.id().inStub()) {
        if (!(variable.atEnd().mayBe(Version.State.DELETED)
                && variable.atEnd().bindings().isEmpty())
            && (!live.isEmpty() || variable.bindings().isEmpty())) {
          return true;
        }
      } else if (inference.sources.declaration(module, name) != null
          || Each.any(live, binding -> isReexport(file, binding))) {
        return true;
      }
    }
    return isWrittenByFunctions(module, name) || inference.exports.starSource(file, name) != null;
  }

  /**
   * A stub's imports are private unless they are spelt {@code x as x} or listed in {@code __all__}.
   */
  private boolean isReexport(Path file, Binding binding) {
    if (binding.source() instanceof Source.Imported imported && imported.alias().asName() == null) {
      return inference.exports.listed(file).names().contains(binding.name());
    }
    return !(binding.source() instanceof Source.Imported imported)
        || imported.alias().name().text().endsWith(binding.name())
        || inference.exports.listed(file).names().contains(binding.name());
  }

  private boolean isWrittenByFunctions(Context module, String name) {
    return !module.id().inStub()
        && !inference
            .index
            .scopesInFile(module.id().file(), Summary.Fact.GLOBAL_WRITES, name)
            .isEmpty();
  }

  private @Nullable Value computeVisible(Path file, String name) {
    Value value = get(file, name);
    return value != null ? value : outsideModule(file, name);
  }

  /** What a name means when the module has not bound it. */
  @Nullable Value outsideModule(Path file, String name) {
    Value builtin = builtin(name);
    if (builtin == null) {
      return name.equals("__name__") || name.equals("__file__") ? Builtins.scalar("str") : null;
    }
    return inference.exports.hasUnreadableStar(file) ? Value.UNREADABLE : builtin;
  }

  private @Nullable Value compute(Path file, String name) {
    Context module = inference.context(ScopeId.module(file));
    Value special = TypingForms.of(inference, module.id(), name);
    if (special != null) {
      return special;
    }
    Value value = inference.variables.finalValue(module, name);
    Flow.Variable variable = module.flow().local(name);
    value =
        withStars(
            module,
            name,
            value,
            variable == null ? List.of() : variable.bindings(),
            Integer.MAX_VALUE);
    return withRebindings(module, name, value);
  }

  /**
   * Adds what star imports give a name, if one comes after its last binding and before an offset.
   */
  @Nullable Value withStars(
      Context module, String name, @Nullable Value value, List<Binding> bindings, int before) {
    int after =
        value == null || bindings.isEmpty()
            ? -1
            : bindings.get(bindings.size() - 1).target().start();
    Value all = value;
    List<Flow.StarImport> stars = module.flow().starImports();
    for (int i = stars.size() - 1; i >= 0 && stars.get(i).statement().start() > after; i--) {
      Flow.StarImport star = stars.get(i);
      Value imported =
          star.statement().start() < before
              ? inference.exports.importedBy(module, star, name)
              : null;
      if (imported != null && (all != null || !imported.isUnreadable() || !isBuiltin(name))) {
        if (!star.reach().isConditional() && all == null && !imported.possibilities().isEmpty()) {
          return imported;
        }
        all = all == null ? imported : all.or(imported);
      }
    }
    return all;
  }

  /** Adds what functions assign through {@code global}, and doubts a variable that others set. */
  @Nullable Value withRebindings(Context module, String name, @Nullable Value value) {
    if (module.id().inStub()) {
      return value;
    }
    Value all = value;
    for (ScopeId writer :
        inference.index.scopesInFile(module.id().file(), Summary.Fact.GLOBAL_WRITES, name)) {
      Context context = inference.context(writer);
      for (Binding binding : context.flow().bindings()) {
        if (binding.name().equals(name)) {
          Value written =
              inference.containers.loosen(inference.variables.valueOf(context, binding));
          all = all == null ? written : all.or(written);
        }
      }
      all = all == null ? Value.UNKNOWN : all;
    }
    if (all == null || all.all(Origins::isDefinition)) {
      return all;
    }
    // A variable that is only ever None is waiting for someone to fill it in.
    boolean settable =
        all.withoutNone().isNever()
            || inference.writes.isSetFromOutside(name)
            || !inference
                .index
                .scopesInFile(module.id().file(), Summary.Fact.GLOBAL_WRITES, Summary.ANY)
                .isEmpty();
    return settable ? all.opened() : all;
  }
}
