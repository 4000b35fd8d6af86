package plausi.semantic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Presence;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** The names that a module lists in {@code __all__} but never binds. */
public final class MissingExports {
  private MissingExports() {}

  /** The entries as they are written. Only a list that every run of the module gets counts. */
  public static List<Expr.Str> of(Semantics semantics, Path file) {
    Context module = semantics.inference.context(ScopeId.module(file));
    Flow.Variable variable = module.id().inStub() ? null : module.flow().local("__all__");
    if (variable == null) {
      return List.of();
    }
    List<Expr.Str> missing = new ArrayList<>();
    for (Binding binding : variable.bindings()) {
      Expr listed;
      if (binding.source() instanceof Source.Augmented update) {
        listed = update.statement().value();
      } else {
        listed = Source.expressionOf(binding.source());
        missing.clear();
      }
      List<Expr> items = binding.reach().isConditional() ? null : Literals.items(listed);
      for (Expr item : items == null ? List.<Expr>of() : items) {
        if (item instanceof Expr.Str name && isAbsent(module, name.value())) {
          missing.add(name);
        }
      }
    }
    return missing.isEmpty() || mayDropEntries(module) ? List.of() : missing;
  }

  private static boolean isAbsent(Context module, String name) {
    Inference inference = module.inference();
    return module.flow().local(name) == null
        && inference.lookup.of(
                new ModuleObject(inference.imports.moduleOf(module.id().file())), name)
            == Presence.ABSENT;
  }

  private static boolean mayDropEntries(Context module) {
    return module.flow().calls().stream()
        .anyMatch(
            call ->
                (call.callee() instanceof Expr.Attribute method
                        && Nodes.lastName(method.value()).equals("__all__")
                        && !Set.of("append", "extend").contains(method.name()))
                    // What is told the module's name can fill it in.
                    || (!Nodes.lastName(call.callee()).equals("getLogger")
                        && call.arguments().stream()
                            .anyMatch(
                                argument -> Nodes.lastName(argument.value()).equals("__name__"))));
  }
}
