package plausi.infer;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;

/** Whether a module has an attribute. */
final class ModuleLookup {
  private final Inference inference;

  ModuleLookup(Inference inference) {
    this.inference = inference;
  }

  Presence of(ModuleObject object, String name) {
    Resolution.Found module = object.module();
    ClassRef type = inference.builtins.classOf(object);
    if (inference.globals.hasMember(module, name)
        || inference.globals.isImplicit(name)
        || (type != null && inference.members.find(type, name) != null)) {
      return Presence.PRESENT;
    }
    Path file = module.fileToRead();
    if (file == null
        || module.name().equals("__main__")
        || module.name().equals("builtins")
        || inference.exports.hasUnreadableStar(file)
        || inference.libraries.isLooseStub(ScopeId.module(file))
        || inference.lookup.isConfiguredDynamic(object)) {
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
    if (inference.globals.isDynamic(file)
        || inference.libraries.mayHave(module, name)
        || inference.index.has(Fact.REPLACES_MODULE, module.name())) {
      return Presence.DYNAMIC;
    }
    return setFromOutside(object, file, name);
  }

  /** What other code may put in a module's namespace. */
  Presence setFromOutside(ModuleObject module, Path file, String name) {
    return inference
        .externalWrites
        .named(module, name)
        .or(inference.externalWrites.computed(module, name))
        .or(inference.moduleEscapes.isFilledElsewhere(file) ? Presence.DYNAMIC : Presence.ABSENT);
  }

  /** Some hooks exist only to explain that a name is gone. */
  private boolean alwaysRaises(@Nullable Value hook) {
    return hook != null
        && hook.only() instanceof Def function
        && inference.returns.isEndless(function.scope());
  }
}
