package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.Value;
import plausi.project.Query;
import plausi.project.Resolution;
import plausi.scope.Binding;
import plausi.scope.Flow;
import plausi.scope.Literals;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.scope.Summary;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** What {@code from m import *} brings in. */
public final class Exports {
  /** Some names; when not complete, there may be others. */
  public record Names(Set<String> names, boolean complete) {}

  private static final Names UNLISTED = new Names(Set.of(), false);

  private final Inference inference;
  private final Query<Path, Names> listed;
  private final Query<Path, Names> starred;
  private final Query<Path, Boolean> unreadableStars;

  Exports(Inference inference) {
    this.inference = inference;
    listed = inference.query(this::readAll, UNLISTED);
    starred = inference.query(this::computeStarred, UNLISTED);
    unreadableStars = inference.query(this::computeUnreadableStar, true);
  }

  /** A module's {@code __all__}; incomplete if it has none, or computes it. */
  public Names listed(Path file) {
    return listed.get(file);
  }

  /** The names that a star import of a module binds. */
  public Names starred(Path file) {
    return starred.get(file);
  }

  public boolean hasUnreadableStar(Path file) {
    return unreadableStars.get(file);
  }

  /** The module whose star import gives a file a name, if one does. */
  public Resolution.@Nullable Found starSource(Path file, String name) {
    Context module = inference.context(ScopeId.module(file));
    Resolution.Found last = null;
    for (Flow.StarImport star : module.flow().starImports()) {
      Resolution.Found source = sourceOf(module, star);
      last = source != null && namesOf(source).names.contains(name) ? source : last;
    }
    return last;
  }

  /** What one star import binds a name to; null if it certainly does not bind it. */
  @Nullable Value importedBy(Context module, Flow.StarImport star, String name) {
    if (inference.reachability.isRuledOut(module, star.reach())) {
      return null;
    }
    Resolution.Found source = sourceOf(module, star);
    if (source == null) {
      return Value.UNREADABLE;
    }
    return namesOf(source).names.contains(name)
        ? Objects.requireNonNullElse(inference.globals.member(source, name), Value.UNKNOWN)
        : null;
  }

  private Resolution.@Nullable Found sourceOf(Context module, Flow.StarImport star) {
    return inference.imports.resolve(module.id().file(), star.statement())
            instanceof Resolution.Found found
        ? found
        : null;
  }

  private Names namesOf(Resolution.@Nullable Found module) {
    Path file = module == null ? null : Imports.fileOf(module);
    return file == null ? UNLISTED : starred(file);
  }

  private boolean computeUnreadableStar(Path file) {
    Context module = inference.context(ScopeId.module(file));
    return module.flow().starImports().stream()
        .anyMatch(
            star ->
                !inference.reachability.isRuledOut(module, star.reach())
                    && !namesOf(sourceOf(module, star)).complete);
  }

  private Names computeStarred(Path file) {
    Names all = listed(file);
    Context module = inference.context(ScopeId.module(file));
    if (all.complete) {
      return all;
    }
    Set<String> names = new HashSet<>(module.flow().localNames());
    boolean complete = module.scope().readable() && !inference.libraries.isLooseStub(module.id());
    if (!module.id().inStub()) {
      Set<String> written = inference.index.namesInFile(file, Summary.Fact.GLOBAL_WRITES);
      names.addAll(written);
      complete &= !written.contains(Summary.ANY);
    }
    for (Flow.StarImport star : module.flow().starImports()) {
      if (!inference.reachability.isRuledOut(module, star.reach())) {
        Names inner = namesOf(sourceOf(module, star));
        names.addAll(inner.names);
        complete &= inner.complete;
      }
    }
    Resolution.Found self = inference.imports.moduleOf(file);
    if (!self.folders().isEmpty()) {
      names.addAll(inference.program.modules().children(file, self));
    }
    boolean computedList = module.flow().local("__all__") != null;
    if (!computedList) {
      names.removeIf(name -> name.startsWith("_"));
    }
    names.addAll(all.names);
    return new Names(
        names, complete && !(computedList && module.flow().local("__getattr__") != null));
  }

  private Names readAll(Path file) {
    Context module = inference.context(ScopeId.module(file));
    Flow.Variable variable = module.flow().local("__all__");
    if (variable == null) {
      return UNLISTED;
    }
    List<@Nullable Expr> parts = new ArrayList<>();
    for (Binding binding : inference.reachability.live(module, variable.bindings())) {
      parts.add(
          binding.source() instanceof Source.Augmented update
              ? update.statement().value()
              : Sources.expressionOf(binding.source()));
    }
    for (Expr.Call call : module.flow().calls()) {
      if (call.callee() instanceof Expr.Attribute method
          && Nodes.lastName(method.value()).equals("__all__")
          && !method.name().equals("remove")) {
        call.arguments().forEach(argument -> parts.add(argument.value()));
      }
    }
    Set<String> names = new HashSet<>();
    boolean complete =
        !variable.isShared()
            && !parts.isEmpty()
            && (module.id().inStub()
                || inference.index.scopesInFile(file, Summary.Fact.MUTATES, "__all__").stream()
                    .allMatch(ScopeId::isModule));
    for (Expr part : parts) {
      complete &= collect(part, names);
    }
    return new Names(names, complete);
  }

  private static boolean collect(@Nullable Expr part, Set<String> names) {
    List<Expr> items =
        part instanceof Expr.Binary sum && sum.operator() == Operator.ADD
            ? List.of(sum.left(), sum.right())
            : Literals.items(part);
    if (part instanceof Expr.Str text) {
      names.add(text.value());
      return true;
    }
    boolean complete = items != null;
    for (Expr item : items == null ? List.<Expr>of() : items) {
      complete &= collect(item, names);
    }
    return complete;
  }
}
