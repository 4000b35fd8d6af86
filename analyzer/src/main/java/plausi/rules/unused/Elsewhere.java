package plausi.rules.unused;

import java.nio.file.Path;
import java.util.stream.Stream;
import plausi.flow.ScopeId;
import plausi.index.ProjectIndex;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.rules.RuleContext;
import plausi.semantic.Semantics;

/** Asks the project's index whether other files may use a name. */
final class Elsewhere {
  private Elsewhere() {}

  /** Whether another module may import a variable of this one, or reach it through the module. */
  static boolean imports(RuleContext context, String name) {
    ProjectIndex index = context.semantics().index();
    String module = context.semantics().modules().moduleOf(context.file().path()).name();
    String taken = module.substring(module.lastIndexOf('.') + 1) + " ";
    return !index.isComplete()
        || index.has(Fact.TAKES, taken + name)
        || (!name.startsWith("_")
            && index.has(Fact.TAKES, taken + "*")
            && !context.semantics().modules().listedExports(context.file().path()).complete())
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
    ProjectIndex index = context.semantics().index();
    return !index.isComplete()
        || index.scopes(Fact.READS, name).stream().anyMatch(reader -> isOther(context, reader));
  }

  /** Whether a string holds the name, or a start of it from which {@code getattr} may build it. */
  static boolean spells(RuleContext context, String name) {
    ProjectIndex index = context.semantics().index();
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
  static boolean sharesInstances(Semantics semantics, ClassRef type) {
    return !semantics.classes().mro(type).complete()
        || !semantics.classes().header(type).metaclass().isNever()
        || semantics.classes().header(type).protocol()
        || Stream.concat(
                semantics.classes().order(type).stream(),
                semantics.classes().family(type).fromLibraries().stream())
            .anyMatch(
                each ->
                    !semantics.program().isProjectFile(each.scope().file())
                        && !semantics.classes().isBuiltin(each, "object"));
  }

  private static boolean isOther(RuleContext context, ScopeId scope) {
    return !scope.file().equals(context.file().path());
  }
}
