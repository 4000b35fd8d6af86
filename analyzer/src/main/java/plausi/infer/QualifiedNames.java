package plausi.infer;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.OwnedBindings;
import plausi.infer.values.Possibility.Bound;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/**
 * What a name stands for, such as {@code pytest.raises}, under whatever alias and whether or not
 * its library is installed. {@link #resolve} reads syntax and imports alone, so it may be asked
 * before any value is known.
 */
public final class QualifiedNames {
  /**
   * Where a dotted name leads.
   *
   * @param name empty if that is not known
   * @param module the module that it is, if it is one that can be read
   * @param variable the module's variable that it is, or is an attribute of
   * @param foreign whether it is in a library other than the standard one
   */
  public record Target(
      String name, Resolution.@Nullable Found module, @Nullable Global variable, boolean foreign) {}

  /** A module's variable. */
  public record Global(Path file, String name) {}

  private static final Target UNKNOWN = new Target("", null, null, false);
  private static final int MOST_ALIASES = 8;

  private final Inference inference;
  private final Query<Global, Target> globals;

  QualifiedNames(Inference inference) {
    this.inference = inference;
    globals = inference.query(this::ofGlobal, UNKNOWN);
  }

  /** The qualified name of a class or function. */
  public String of(ScopeId definition) {
    return canonical(inference.imports.moduleOf(definition.file()).name())
        + "."
        + definition.qualifiedName();
  }

  /** The qualified name of what a dotted name stands for; empty if that is not known. */
  public String of(Context context, Expr expression) {
    return resolve(context, expression).name;
  }

  /** The same for a name in an annotation, which means what the module binds in the end. */
  public String late(Context context, Expr expression) {
    return lateTarget(context.id().file(), expression).name;
  }

  private Target lateTarget(Path file, Expr expression) {
    if (expression instanceof Expr.Attribute attribute) {
      return member(lateTarget(file, attribute.value()), attribute.name());
    }
    return expression instanceof Expr.Name name
        ? globals.get(new Global(file, name.id()))
        : UNKNOWN;
  }

  /**
   * Whether a decorator, manager or callee has a trait, be it called here or where a variable was
   * given it, as in {@code slow = pytest.mark.skipif(...)}.
   */
  public boolean has(Trait trait, Context context, Expr expression) {
    Context scope = context;
    Expr next = expression;
    for (int step = 0; next != null && step < MOST_ALIASES; step++) {
      Target target = resolve(scope, next instanceof Expr.Call call ? call.callee() : next);
      if (inference.models.has(trait, target.name)) {
        return true;
      } else if (target.variable == null
          || target.foreign
          || target.variable.file.toString().endsWith(".pyi")) {
        return false;
      }
      scope = inference.context(ScopeId.module(target.variable.file));
      Flow.Variable variable = scope.flow().local(target.variable.name);
      next =
          variable == null || variable.bindings().size() != 1
              ? null
              : Source.expressionOf(variable.bindings().get(0).source());
    }
    return false;
  }

  /** The same, but also by the callee's value, which finds methods. */
  public boolean calls(Trait trait, Context context, Expr.Call call) {
    return has(trait, context, call)
        || context
            .valueOf(call.callee())
            .any(
                each -> {
                  ScopeId definition = each instanceof Bound ? Origins.of(each) : null;
                  return definition != null && inference.models.has(trait, of(definition));
                });
  }

  /** Whether a class, or one of its ancestors in a stub, has a trait. */
  public boolean inherits(Trait trait, ClassRef type) {
    return Each.any(
        inference.classes.order(type),
        each -> each.scope().inStub() && inference.models.has(trait, of(each.scope())));
  }

  public Target resolve(Context context, Expr expression) {
    return resolve(context, expression, MOST_ALIASES);
  }

  private Target resolve(Context context, Expr expression, int steps) {
    if (expression instanceof Expr.Attribute attribute) {
      return member(resolve(context, attribute.value(), steps), attribute.name());
    }
    if (!(expression instanceof Expr.Name name) || steps == 0) {
      return UNKNOWN;
    }
    OwnedBindings owned = inference.variables.bindingsOf(context, name);
    return owned.owner().isModule()
        ? globals.get(new Global(context.id().file(), name.id()))
        : ofBindings(inference.context(owned.owner()), owned.bindings(), steps);
  }

  private Target ofGlobal(Global global) {
    Context module = inference.context(ScopeId.module(global.file));
    Flow.Variable variable = module.flow().local(global.name);
    if (variable == null) {
      return ofUnbound(module, global.name);
    }
    Target alias = ofBindings(module, variable.bindings(), MOST_ALIASES);
    if (alias.name.isEmpty()) {
      return new Target(
          canonical(inference.imports.moduleOf(global.file).name()) + "." + global.name,
          null,
          global,
          false);
    }
    return variable.bindings().size() > 1
        ? new Target(alias.name, alias.module, global, alias.foreign)
        : alias;
  }

  /** A name from a star import, or a builtin. */
  private Target ofUnbound(Context module, String name) {
    for (Flow.StarImport star : module.flow().starImports()) {
      if (inference.imports.resolve(module.id().file(), star.statement())
          instanceof Resolution.Found found) {
        Path file = found.fileToRead();
        if (file != null && inference.scope(ScopeId.module(file)).flow().local(name) != null) {
          return member(ofModule(found, found.name()), name);
        }
      }
    }
    return new Target("builtins." + name, null, null, false);
  }

  /** Of several bindings the first import counts, since the others are its fallbacks. */
  private Target ofBindings(Context owner, List<Binding> bindings, int steps) {
    for (Binding binding : bindings) {
      if (binding.source() instanceof Source.Imported imported) {
        return ofImport(owner.id().file(), imported);
      }
    }
    Expr assigned = bindings.size() == 1 ? Source.expressionOf(bindings.get(0).source()) : null;
    return assigned == null ? UNKNOWN : resolve(owner, assigned, steps - 1);
  }

  private Target ofImport(Path importer, Source.Imported imported) {
    String text = imported.alias().name().text();
    Stmt.ImportFrom from = imported.from();
    if (from == null) {
      String name =
          imported.alias().asName() == null ? Splitter.on('.').split(text).iterator().next() : text;
      return ofModule(inference.imports.resolve(importer, 0, name), name);
    }
    Target module =
        ofModule(
            inference.imports.resolve(importer, from),
            from.level() == 0 && from.module() != null ? from.module().text() : "");
    return module.module != null && importer.equals(module.module.fileToRead())
        ? ofModule(inference.imports.submodule(module.module, text), module.name + "." + text)
        : member(module, text);
  }

  private static Target ofModule(Resolution resolution, String written) {
    if (resolution instanceof Resolution.Found found) {
      return new Target(canonical(found.name()), found, null, found.origin() == Origin.INSTALLED);
    }
    return new Target(canonical(written), null, null, !written.isEmpty());
  }

  /** A library's name is its public one, so only the project's own re-exports are followed. */
  private Target member(Target owner, String name) {
    if (owner.name.isEmpty()) {
      return UNKNOWN;
    }
    String whole = owner.name + "." + name;
    Resolution.Found module = owner.module;
    if (module == null) {
      return new Target(whole, null, owner.variable, owner.foreign);
    }
    Path file = module.fileToRead();
    if (module.origin() == Origin.PROJECT
        && file != null
        && inference.scope(ScopeId.module(file)).flow().local(name) != null) {
      return globals.get(new Global(file, name));
    } else if (inference.imports.submodule(module, name) instanceof Resolution.Found child) {
      return ofModule(child, whole);
    }
    return new Target(
        whole,
        null,
        file == null || module.origin() == Origin.STANDARD_LIBRARY ? null : new Global(file, name),
        owner.foreign);
  }

  private static String canonical(String module) {
    return module.equals("typing_extensions") ? "typing" : module;
  }
}
