package plausi.rules.unused;

import java.nio.file.Path;
import java.util.stream.Stream;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.project.ProjectIndex;
import plausi.rules.RuleContext;
import plausi.scope.ScopeId;
import plausi.scope.Summary.Fact;

/** Asks the project's index whether other files may use a name. */
final class Elsewhere {
  private Elsewhere() {}

  /** Whether another module may import a variable of this one, or reach it through the module. */
  static boolean imports(RuleContext context, String name) {
    ProjectIndex index = context.inference().index;
    String module = context.inference().imports.moduleOf(context.file().path()).name();
    String taken = module.substring(module.lastIndexOf('.') + 1) + " ";
    return !index.isComplete()
        || index.has(Fact.TAKES, taken + name)
        || (!name.startsWith("_")
            && index.has(Fact.TAKES, taken + "*")
            && !context.inference().exports.listed(context.file().path()).complete())
        || index.scopes(Fact.READS, name).stream()
            .anyMatch(reader -> isOther(context, reader) && mayHold(index, reader.file(), module));
  }

  /**
   * A module's attribute is read only where its package is imported, or from within the package.
   */
  private static boolean mayHold(ProjectIndex index, Path reader, String module) {
    return module.contains(".")
        || !index.scopesInFile(reader, Fact.IMPORTS, module).isEmpty()
        || reader.toString().contains(module);
  }

  /** Whether another file has an attribute of this name. */
  static boolean reads(RuleContext context, String name) {
    ProjectIndex index = context.inference().index;
    return !index.isComplete()
        || index.scopes(Fact.READS, name).stream().anyMatch(reader -> isOther(context, reader));
  }

  /** Whether a string holds the name, or a start of it from which {@code getattr} may build it. */
  static boolean spells(RuleContext context, String name) {
    ProjectIndex index = context.inference().index;
    for (int cut = name.indexOf('_', 2); cut > 0; cut = name.indexOf('_', cut + 1)) {
      if (index.has(Fact.MENTIONS, name.substring(0, cut + 1))) {
        return true;
      }
    }
    return index.has(Fact.MENTIONS, name);
  }

  /**
   * Whether a library, or code that cannot be read, shares a class's instances and may use their
   * members.
   */
  static boolean sharesInstances(Inference inference, ClassRef type) {
    return !inference.classes.mro(type).complete()
        || !inference.classes.header(type).metaclass().isNever()
        || inference.classes.header(type).protocol()
        || Stream.concat(
                inference.classes.order(type).stream(),
                inference.hierarchy.family(type).fromLibraries().stream())
            .anyMatch(
                each ->
                    !inference.program.isProjectFile(each.scope().file())
                        && !inference.builtins.is(each, "object"));
  }

  private static boolean isOther(RuleContext context, ScopeId scope) {
    return !scope.file().equals(context.file().path());
  }
}
