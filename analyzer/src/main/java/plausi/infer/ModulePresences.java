package plausi.infer;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import plausi.infer.Presences.Presence;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.scope.ScopeId;

/** Whether a module has an attribute. */
final class ModulePresences {
  private final Inference inference;

  ModulePresences(Inference inference) {
    this.inference = inference;
  }

  Presence of(ModuleObject object, String name) {
    Resolution.Found module = object.module();
    ClassRef type = inference.builtins.classOf(object);
    if (inference.globals.hasMember(module, name)
        || Globals.isImplicit(name)
        || (type != null && inference.members.find(type, name) != null)) {
      return Presence.PRESENT;
    }
    Path file = Imports.fileOf(module);
    if (file == null
        || module.name().equals("__main__")
        || module.name().equals("builtins")
        || inference.exports.hasUnreadableStar(file)
        || inference.libraries.isLooseStub(ScopeId.module(file))
        || inference.presences.isConfiguredDynamic(object)) {
      return Presence.OPAQUE;
    } else if (inference.scope(ScopeId.module(file)).flow().local(name) != null
        && module.origin() == Origin.PROJECT) {
      // It is deleted in the end, or bound only for another interpreter.
      return Presence.DYNAMIC;
    }
    if (inference.globals.isExported(file, "__getattr__")
        && !alwaysRaises(inference.globals.get(file, "__getattr__"))) {
      return Presence.HOOKED;
    }
    boolean dynamic =
        inference.globals.isDynamic(file)
            || inference.writes.isSetFromOutside(name)
            || inference.writes.computedTargets().receivers().contains(object)
            || inference.libraries.mayHave(module, name);
    return dynamic ? Presence.DYNAMIC : Presence.ABSENT;
  }

  /** Some hooks exist only to explain that a name is gone. */
  private boolean alwaysRaises(@Nullable Value hook) {
    return hook != null
        && hook.only() instanceof Def function
        && inference.returns.isEndless(function.scope());
  }
}
