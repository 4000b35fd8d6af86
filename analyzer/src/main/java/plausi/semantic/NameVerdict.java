package plausi.semantic;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.Each;
import plausi.infer.values.Standing;
import plausi.project.Resolution;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;

/** What a name that is being read turns out to be. */
public enum NameVerdict {
  BOUND,
  UNDEFINED,
  /** It is imported or defined for type checkers alone. */
  TYPING_ONLY,
  /** It belongs to this scope, and nothing has bound it yet. */
  NOT_YET_BOUND,
  DELETED;

  private static final Set<String> OF_EVERY_CLASS =
      Set.of("__class__", "__module__", "__qualname__", "__firstlineno__");

  public static NameVerdict of(Context context, Expr.Name use) {
    Version version = context.flow().versionAt(use);
    if ((version instanceof Binding binding && !binding.reach().isConditional())
        || context.id().inStub()
        || context.flow().isStore(use)) {
      return BOUND;
    }
    NameVerdict verdict =
        context.flow().local(use.id()) == null
            ? version.anyOrigin(Binding.class::isInstance) ? BOUND : ofFree(context, use.id())
            : ofLocal(context, use, version);
    return verdict == BOUND || isBoundByThen(context, use, verdict) ? BOUND : verdict;
  }

  /**
   * Judges a name that a comprehension in a class body reads, and which therefore skips the class.
   */
  public static NameVerdict ofSkippingClass(Context context, Expr.Name use) {
    NameVerdict verdict = ofFree(context, use.id());
    return verdict == BOUND || isBoundByThen(context, use, verdict) ? BOUND : verdict;
  }

  private static NameVerdict ofLocal(Context context, Expr.Name use, Version version) {
    Inference inference = context.inference();
    if (version.anyOrigin(
        origin -> origin instanceof Binding earlier && isPlainlyBefore(context, earlier, use))) {
      return BOUND;
    }
    // A line that does not parse may only read the name.
    if (Each.any(
        Objects.requireNonNull(context.flow().local(use.id())).bindings(),
        binding -> binding.source() instanceof Source.Unparsed)) {
      return BOUND;
    }
    List<Binding> reaching = version.bindings();
    if (!reaching.isEmpty()
        && !(version.mayBeUnbound()
            && reaching.stream().allMatch(binding -> onlyFollows(context, binding, use)))) {
      return reaching.stream()
                  .allMatch(
                      binding -> inference.reachability.isTypingOnly(context, binding.reach()))
              && ofOuter(context, use.id()) != BOUND
          ? TYPING_ONLY
          : BOUND;
    } else if (inference.variables.isSharedWithOtherScopes(context, use.id())
        || ofOuter(context, use.id()) == BOUND) {
      return BOUND;
    }
    return version.mayBe(Version.State.DELETED) ? DELETED : NOT_YET_BOUND;
  }

  private static boolean isPlainlyBefore(Context context, Binding binding, Expr.Name use) {
    Node value =
        binding.source() instanceof Source.Augmented update
            ? update.statement()
            : Source.expressionOf(binding.source());
    return binding.target().start() < use.start()
        && (value == null || !covers(value, use))
        && !context.inference().reachability.isTypingOnly(context, binding.reach());
  }

  /** What a scope's own variable falls back on while it is unbound. */
  private static NameVerdict ofOuter(Context context, String name) {
    if (context.id().isModule()) {
      return isSupplied(context, name) ? BOUND : UNDEFINED;
    }
    return context.id().isClass() ? ofFree(context, name) : UNDEFINED;
  }

  /** Whether a binding in a loop can only run once the use has, so that the first pass raises. */
  private static boolean onlyFollows(Context context, Binding binding, Expr.Name use) {
    Node value =
        binding.source() instanceof Source.Augmented update
            ? update.statement()
            : Source.expressionOf(binding.source());
    boolean own = value != null && covers(value, use);
    if (!own && binding.target().start() < use.end()) {
      return false;
    }
    FlowNode point = context.flow().reachAt(use.start());
    return !binding.reach().isDead()
        && binding.reach().isBehind(point::equals)
        && Ancestry.of(context.scope().node(), use.start()).stream()
            .noneMatch(node -> node instanceof Stmt.Try || node instanceof Expr.Comprehension);
  }

  private static boolean covers(Node outer, Node inner) {
    return outer.start() <= inner.start() && inner.end() <= outer.end();
  }

  private static NameVerdict ofFree(Context context, String name) {
    Inference inference = context.inference();
    ScopeId owner = inference.variables.ownerOfFree(context, name);
    if (owner == null || !owner.isModule()) {
      return BOUND;
    }
    Standing standing = inference.globals.standing(owner.file(), name);
    if (standing == Standing.BOUND) {
      return context.id().isClass()
              && context.id().parent().isModule()
              && isBoundAfterClass(context, name)
          ? NOT_YET_BOUND
          : BOUND;
    }
    return isSupplied(context, name)
        ? BOUND
        : standing == Standing.TYPING_ONLY ? TYPING_ONLY : UNDEFINED;
  }

  /** A class body runs at once, before the rest of its module. */
  private static boolean isBoundAfterClass(Context context, String name) {
    Context module = context.outer();
    Flow.Variable variable = module.flow().local(name);
    int end = context.scope().node().end();
    return variable != null
        && !variable.bindings().isEmpty()
        && !module.flow().reachAt(context.scope().node().start()).isConditional()
        && variable.bindings().stream()
            .allMatch(
                binding ->
                    binding.target().start() > end
                        || binding.target().start() == context.scope().nameRange().start())
        && !isSupplied(context, name);
  }

  /** Whether a module may get a variable other than from its own top-level statements. */
  private static boolean isSupplied(Context context, String name) {
    Inference inference = context.inference();
    Path file = context.id().file();
    if (inference.globals.isImplicit(name)
        || inference.globals.isBuiltin(name)
        || (OF_EVERY_CLASS.contains(name) && context.id().enclosingClass() != null)
        || inference.program.settings().extraBuiltins().contains(name)
        || inference.globals.isDynamic(file)
        || inference.exports.starSource(file, name) != null
        || !inference.index.scopesInFile(file, Fact.GLOBAL_WRITES, name).isEmpty()
        || inference.lookup.mayBeInjected(file, name)
        || (context.id().isClass()
            && inference
                .index
                .scopesInFile(file, Fact.MEMBERS, Summary.ANY)
                .contains(context.id()))) {
      return true;
    }
    Resolution.Found module = inference.imports.moduleOf(file);
    // Importing a submodule binds its name in the package.
    if (!(inference.imports.submodule(module, name) instanceof Resolution.Missing)
        || (name.equals("tags") && file.endsWith("conf.py"))) {
      return true;
    }
    boolean translated =
        inference.index.has(Fact.CALLS, "install") && inference.index.has(Fact.IMPORTS, "gettext");
    boolean named = inference.index.has(Fact.MENTIONS, name);
    return inference.hosts.maySupply(name)
        || (name.equals("_") && (translated || !inference.index.isComplete()))
        || (named
            && ((translated && name.endsWith("gettext"))
                || (inference.index.has(Fact.MUTATES, "__builtins__")
                    && inference.externalWrites.mayRunWithOthers(file))));
  }

  /** What reading a name with this verdict raises. */
  public Crash crash(Context context, Expr.Name use) {
    boolean former =
        (this == UNDEFINED || context.id().isModule())
            && context.inference().models.has(Trait.OTHER_VERSIONS_BUILTIN, "builtins." + use.id());
    return new Crash(
        List.of(
            this == UNDEFINED || !context.id().isFunction() ? "NameError" : "UnboundLocalError"),
        former ? Crash.Basis.BUILTINS : Crash.Basis.PROJECT,
        use.id());
  }

  /** Whether the name is a type parameter, or is read later by a generator. */
  private static boolean isBoundByThen(Context context, Expr.Name use, NameVerdict verdict) {
    for (Node node : Ancestry.of(context.scope().node(), use.start())) {
      List<TypeParameter> parameters =
          node instanceof Stmt.FunctionDef function
              ? function.typeParameters()
              : node instanceof Stmt.ClassDef type ? type.typeParameters() : List.of();
      boolean lazy =
          verdict != UNDEFINED
              && node instanceof Expr.Comprehension generator
              && generator.kind() == Expr.Comprehension.Kind.GENERATOR
              && !covers(generator.clauses().get(0).iterable(), use);
      if (lazy
          || parameters.stream().anyMatch(parameter -> parameter.name().text().equals(use.id()))) {
        return true;
      }
    }
    return false;
  }
}
