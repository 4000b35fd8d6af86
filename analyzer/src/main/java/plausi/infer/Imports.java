package plausi.infer;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Program;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Follows import statements to modules and to what is in them. */
public final class Imports {
  private record Request(Path importer, int level, String name) {}

  private record Child(Resolution.Found parent, String name) {}

  private final Inference inference;
  private final Query<Request, Resolution> resolutions;
  private final Query<Child, Resolution> submodules;
  private final Query<Path, Optional<Resolution.Found>> modules;

  Imports(Inference inference) {
    this.inference = inference;
    Program program = inference.program;
    resolutions =
        inference.query(
            key -> program.modules().resolve(key.importer, key.level, key.name),
            new Resolution.Opaque());
    submodules =
        inference.query(
            key -> program.modules().submodule(key.parent, key.name), new Resolution.Opaque());
    modules =
        inference.query(file -> Optional.of(program.modules().moduleOf(file)), Optional.empty());
  }

  public Resolution resolve(Path importer, int level, String name) {
    return resolutions.get(new Request(importer, level, name));
  }

  public Resolution resolve(Path importer, Stmt.ImportFrom statement) {
    return resolve(
        importer, statement.level(), statement.module() == null ? "" : statement.module().text());
  }

  public Resolution submodule(Resolution.Found parent, String name) {
    return parent.folders().isEmpty()
        ? new Resolution.Missing()
        : submodules.get(new Child(parent, name));
  }

  public Resolution.Found moduleOf(Path file) {
    return modules.get(file).orElseThrow();
  }

  /** Whether a scope belongs to the project, and not to a library. */
  public boolean inProject(ScopeId scope) {
    return moduleOf(scope.file()).origin() == Origin.PROJECT
        || inference.program.isProjectFile(scope.file());
  }

  Value valueOf(Path importer, Source.Imported imported) {
    String name = imported.alias().name().text();
    if (imported.from() == null) {
      int dot = name.indexOf('.');
      return Value.ofModule(
          resolve(
              importer,
              0,
              imported.alias().asName() == null && dot > 0 ? name.substring(0, dot) : name));
    }
    if (!(resolve(importer, imported.from()) instanceof Resolution.Found module)) {
      return Value.UNREADABLE;
    }
    // A package that imports from itself is asking for a submodule.
    if (importer.equals(module.fileToRead())
        && !(submodule(module, name) instanceof Resolution.Missing)) {
      return Value.ofModule(submodule(module, name));
    }
    Value member = inference.globals.member(module, name);
    return member == null ? Value.UNREADABLE : member;
  }

  /**
   * What a name or dotted name is imported as, such as {@code attr.s}, whether or not it can be
   * found.
   */
  public String importedName(Context context, Expr expression) {
    if (expression instanceof Expr.Attribute attribute) {
      String owner = importedName(context, attribute.value());
      return owner.isEmpty() ? "" : owner + "." + attribute.name();
    }
    if (expression instanceof Expr.Name name) {
      for (Binding binding : inference.variables.bindingsOf(context, name).bindings()) {
        if (binding.source() instanceof Source.Imported imported) {
          String text = imported.alias().name().text();
          if (imported.from() == null) {
            return imported.alias().asName() == null ? name.id() : text;
          }
          return imported.from().level() == 0 && imported.from().module() != null
              ? imported.from().module().text() + "." + text
              : "";
        }
      }
    }
    return "";
  }

  /**
   * The module that a literal, {@code __name__} or {@code __package__} names; null if none is
   * found. Open, since it may have been replaced.
   */
  public @Nullable Value named(Context context, Expr name) {
    Path file = context.id().file();
    Resolution module =
        name instanceof Expr.Str text && !text.value().isEmpty() && !text.value().startsWith(".")
            ? resolve(file, 0, text.value())
            : name instanceof Expr.Name own && own.id().equals("__name__")
                ? moduleOf(file)
                : name instanceof Expr.Name own && own.id().equals("__package__")
                    ? resolve(file, 1, "")
                    : null;
    return module instanceof Resolution.Found ? Value.ofModule(module).opened() : null;
  }
}
