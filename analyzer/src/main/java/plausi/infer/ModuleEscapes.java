package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.NodeSearch;
import plausi.flow.ReflectiveWrites;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Whether a module, as it is imported, runs code that may fill in its namespace. */
final class ModuleEscapes {
  private record Call(ScopeId function, int depth) {}

  private static final int MOST_CALLS_DEEP = 3;

  private final Inference inference;
  private final Query<Path, Boolean> filled;
  private final Query<Call, Boolean> fillers;

  ModuleEscapes(Inference inference) {
    this.inference = inference;
    filled = inference.query(this::compute, true);
    fillers = inference.query(this::fillsSomeModule, false);
  }

  /** This follows every call at the top level, so ask only about a likely finding. */
  boolean isFilledElsewhere(Path file) {
    return !ScopeId.module(file).inStub() && filled.get(file);
  }

  /** Whether a value is a module, though which one is not known. */
  boolean isSomeModule(Possibility value) {
    return value instanceof Instance instance
        && instance.type().equals(inference.builtins.type("types.ModuleType"));
  }

  private boolean compute(Path file) {
    Context module = inference.context(ScopeId.module(file));
    List<Expr> callees = new ArrayList<>();
    for (Expr.Call call : module.flow().calls()) {
      callees.add(call.callee());
      if (Each.any(call.arguments(), argument -> isOwnModule(module, argument.value()))) {
        return true;
      }
    }
    module.scope().children().forEach(child -> callees.addAll(child.decorators()));
    return Each.any(callees, callee -> mayFill(module, callee, MOST_CALLS_DEEP))
        || isFilledBySubmodule(file);
  }

  /** A package's own submodules run as it is imported, and may look it up by name. */
  private boolean isFilledBySubmodule(Path file) {
    Resolution.Found self = inference.imports.moduleOf(file);
    for (Binding binding : inference.scope(ScopeId.module(file)).flow().bindings()) {
      Path child =
          binding.source() instanceof Source.Imported imported
                  && inference.imports.submodule(self, imported.alias().name().text())
                      instanceof Resolution.Found found
              ? found.fileToRead()
              : null;
      Context other = child == null ? null : inference.context(ScopeId.module(child));
      if (other != null
          && Each.any(
              other.flow().calls(),
              call ->
                  Each.any(
                      call.arguments(),
                      argument ->
                          argument.value() instanceof Expr.Subscript
                              && other
                                  .valueOf(argument.value())
                                  .possibilities()
                                  .contains(new ModuleObject(self))))) {
        return true;
      }
    }
    return false;
  }

  private boolean isOwnModule(Context module, Expr argument) {
    return !(argument instanceof Expr.Str)
        && module
            .valueOf(argument)
            .any(
                each ->
                    isSomeModule(each)
                        || (each instanceof ModuleObject object
                            && module.id().isInFile(object.module().fileToRead())));
  }

  private boolean mayFill(Context caller, Expr callee, int depth) {
    return depth > 0
        && caller
            .valueOf(callee)
            .any(
                each -> {
                  ScopeId function =
                      each instanceof ClassObject type
                          ? initialiserOf(type.type())
                          : each instanceof Instance ? null : Origins.of(each);
                  return function != null
                      && function.isFunction()
                      && !function.inStub()
                      && fillers.get(new Call(function, depth));
                });
  }

  private @Nullable ScopeId initialiserOf(ClassRef type) {
    Member found = inference.members.find(type, "__init__");
    return found != null
            && inference.members.own(found.owner(), "__init__").only() instanceof Def function
        ? function.scope()
        : null;
  }

  /**
   * Whether a function writes to a module that it looks up, or to its caller's variables, or
   * replaces its caller.
   */
  private boolean fillsSomeModule(Call key) {
    Context body = inference.blindContext(key.function);
    Declarations declarations = body.scope().declarations();
    return Each.any(
            declarations.writes(), write -> body.valueOf(write.receiver()).any(this::isSomeModule))
        || Each.any(
            declarations.mutations(),
            change ->
                isForeignNamespace(body, change.container())
                    || (ReflectiveWrites.isModuleTable(change.container())
                        && NodeSearch.any(
                            body.scope().node(),
                            node ->
                                node instanceof Expr.Attribute read
                                    && ReflectiveWrites.isFrameNamespace(read))))
        || Each.any(
            body.flow().calls(),
            call ->
                (Nodes.lastName(call.callee()).equals("exec")
                        && Each.any(
                            call.arguments(), each -> isForeignNamespace(body, each.value())))
                    || mayFill(body, call.callee(), key.depth - 1));
  }

  private boolean isForeignNamespace(Context body, Expr dictionary) {
    return ReflectiveWrites.isFrameNamespace(dictionary)
        || Each.any(
            body.flow().versionAt(dictionary).bindings(),
            binding -> {
              Expr assigned = Source.expressionOf(binding.source());
              return assigned != null && ReflectiveWrites.isFrameNamespace(assigned);
            });
  }
}
