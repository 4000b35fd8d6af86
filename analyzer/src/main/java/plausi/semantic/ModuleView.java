package plausi.semantic;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ExportedNames;
import plausi.infer.values.Standing;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Imports, and the variables that modules have and export. */
public final class ModuleView {
  private final Inference inference;

  ModuleView(Inference inference) {
    this.inference = inference;
  }

  /**
   * What a name or dotted name is imported as, such as {@code attr.s}, whether or not it can be
   * found.
   */
  public String importedName(Context context, Expr expression) {
    return inference.imports.importedName(context, expression);
  }

  /** Whether a scope belongs to the project, and not to a library. */
  public boolean inProject(ScopeId scope) {
    return inference.imports.inProject(scope);
  }

  public Resolution.Found moduleOf(Path file) {
    return inference.imports.moduleOf(file);
  }

  public Resolution resolve(Path importer, int level, String name) {
    return inference.imports.resolve(importer, level, name);
  }

  public Resolution resolve(Path importer, Stmt.ImportFrom statement) {
    return inference.imports.resolve(importer, statement);
  }

  public Resolution submodule(Resolution.Found parent, String name) {
    return inference.imports.submodule(parent, name);
  }

  public boolean hasUnreadableStar(Path file) {
    return inference.exports.hasUnreadableStar(file);
  }

  /** A module's {@code __all__}; incomplete if it has none, or computes it. */
  public ExportedNames listedExports(Path file) {
    return inference.exports.listed(file);
  }

  /** The module whose star import gives a file a name, if one does. */
  public Resolution.@Nullable Found starSource(Path file, String name) {
    return inference.exports.starSource(file, name);
  }

  /** The names that a star import of a module binds. */
  public ExportedNames starred(Path file) {
    return inference.exports.starred(file);
  }

  public @Nullable Value builtin(String name) {
    return inference.globals.builtin(name);
  }

  /** A module's own variable, star imports included; null if it has none of that name. */
  public @Nullable Value global(Path file, String name) {
    return inference.globals.get(file, name);
  }

  /** Whether {@code member} finds something, without working out what. */
  public boolean hasMember(Resolution.Found module, String name) {
    return inference.globals.hasMember(module, name);
  }

  public boolean isBuiltin(String name) {
    return inference.globals.isBuiltin(name);
  }

  public boolean isImplicit(String name) {
    return inference.globals.isImplicit(name);
  }

  /** Whether a module may gain variables that its text does not name. */
  public boolean isDynamic(Path file) {
    return inference.globals.isDynamic(file);
  }

  /** Whether a module binds a name so that others can import it. */
  public boolean isExported(Path file, String name) {
    return inference.globals.isExported(file, name);
  }

  /** Whether a module binds a name by importing it. */
  public boolean isImported(Path file, String name) {
    return inference.globals.isImported(file, name);
  }

  /** An attribute of a module object: a variable that it exports, or a submodule. */
  public @Nullable Value member(Resolution.Found module, String name) {
    return inference.globals.member(module, name);
  }

  public Standing standing(Path file, String name) {
    return inference.globals.standing(file, name);
  }

  /** Whether other code may put any name in a module. */
  public boolean isFilledFromOutside(Path file) {
    return inference.lookup.isFilledFromOutside(file);
  }

  /**
   * Whether an installed package that the project imports, or its own compiled code, has a word.
   */
  public boolean anyLibraryMentions(String name) {
    return inference.libraries.anyMentions(name);
  }

  /** Whether a file imports something that cannot be read, and so may meet objects of any kind. */
  public boolean importsUnreadable(Path file) {
    return inference.libraries.importsUnreadable(file);
  }

  public @Nullable Path standardFile(String module) {
    return inference.builtins.file(module);
  }

  /** Whether a scope is in the stub of this standard module. */
  public boolean isInStandard(ScopeId scope, String module) {
    return inference.builtins.isIn(scope, module);
  }

  /** The qualified name of what a dotted name stands for; empty if that is not known. */
  public String qualifiedName(Context context, Expr expression) {
    return inference.qualifiedNames.of(context, expression);
  }
}
