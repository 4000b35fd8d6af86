package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary;
import plausi.infer.values.ExportedNames;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** What {@code from m import *} brings in. */
public final class Exports {

  private static final ExportedNames UNLISTED = new ExportedNames(Set.of(), false);

  private final Inference inference;
  private final Query<Path, ExportedNames> listed;
  private final Query<Path, ExportedNames> starred;
  private final Query<Path, Boolean> unreadableStars;

  Exports(Inference inference) {
    this.inference = inference;
    listed = inference.query(this::readAll, UNLISTED);
    starred = inference.query(this::computeStarred, UNLISTED);
    unreadableStars = inference.query(this::computeUnreadableStar, true);
  }

  /** A module's {@code __all__}; incomplete if it has none, or computes it. */
  public ExportedNames listed(Path file) {
    return listed.get(file);
  }

  /** The names that a star import of a module binds. */
  public ExportedNames starred(Path file) {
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
      last = source != null && namesOf(source).names().contains(name) ? source : last;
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
    if (!namesOf(source).names().contains(name)) {
      return null;
    }
    Value value = Objects.requireNonNullElse(inference.globals.member(source, name), Value.UNKNOWN);
    return isGuessed(Objects.requireNonNull(source.fileToRead()), name) ? value.opened() : value;
  }

  /**
   * Whether a star import may not bind a name after all, since the module computes its {@code
   * __all__}.
   */
  private boolean isGuessed(Path file, String name) {
    return !listed(file).complete()
        && !listed(file).names().contains(name)
        && inference.scope(ScopeId.module(file)).flow().local("__all__") != null
        && inference.imports.submodule(inference.imports.moduleOf(file), name)
            instanceof Resolution.Found;
  }

  private Resolution.@Nullable Found sourceOf(Context module, Flow.StarImport star) {
    return inference.imports.resolve(module.id().file(), star.statement())
            instanceof Resolution.Found found
        ? found
        : null;
  }

  private ExportedNames namesOf(Resolution.@Nullable Found module) {
    Path file = module == null ? null : module.fileToRead();
    return file == null ? UNLISTED : starred(file);
  }

  private boolean computeUnreadableStar(Path file) {
    Context module = inference.context(ScopeId.module(file));
    return module.flow().starImports().stream()
        .anyMatch(
            star ->
                !inference.reachability.isRuledOut(module, star.reach())
                    && !namesOf(sourceOf(module, star)).complete());
  }

  private ExportedNames computeStarred(Path file) {
    ExportedNames all = listed(file);
    Context module = inference.context(ScopeId.module(file));
    if (all.complete()) {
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
        ExportedNames inner = namesOf(sourceOf(module, star));
        names.addAll(inner.names());
        complete &= inner.complete();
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
    names.addAll(all.names());
    return new ExportedNames(
        names, complete && !(computedList && module.flow().local("__getattr__") != null));
  }

  private ExportedNames readAll(Path file) {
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
              : Source.expressionOf(binding.source()));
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
      complete &= collect(module, part, names);
    }
    return new ExportedNames(names, complete);
  }

  private boolean collect(Context module, @Nullable Expr part, Set<String> names) {
    if (part instanceof Expr.Attribute list && list.name().equals("__all__")) {
      Resolution.Found other = inference.qualifiedNames.resolve(module, list.value()).module();
      Path file = other == null ? null : other.fileToRead();
      ExportedNames theirs = file == null ? UNLISTED : listed(file);
      names.addAll(theirs.names());
      return theirs.complete();
    }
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
      complete &= collect(module, item, names);
    }
    return complete;
  }
}
