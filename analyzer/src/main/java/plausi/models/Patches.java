package plausi.models;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Models;
import plausi.infer.values.CallShape;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * {@code mock.patch}, which as a decorator passes a mock to the function unless it is given a
 * replacement.
 */
final class Patches implements Model {
  private static final String INJECTING = "unittest.mock.injecting";

  /** Each takes a dotted path in a string, or an object and then a name. */
  private static final Set<String> PATCHERS =
      Set.of(
          "unittest.mock.patch",
          "unittest.mock.patch.object",
          "mock.patch",
          "mock.patch.object",
          "mock.mock.patch",
          "mock.mock.patch.object");

  private record Key(Path file, String name) {}

  private final Inference inference;
  private final Query<Key, List<Models.Patch>> found;

  Patches(Inference inference) {
    this.inference = inference;
    found = inference.query(this::find, List.of());
  }

  List<Models.Patch> in(Path file, String name) {
    return inference.index.scopesInFile(file, Fact.MENTIONS, name).isEmpty()
        ? List.of()
        : found.get(new Key(file, name));
  }

  private List<Models.Patch> find(Key key) {
    List<Models.Patch> patches = new ArrayList<>();
    for (String called : List.of("patch", "object", "setattr")) {
      for (ScopeId scope : inference.index.scopesInFile(key.file, Fact.CALLS, called)) {
        Context context = inference.context(scope);
        for (Expr.Call call : context.flow().calls()) {
          Value owner =
              Nodes.lastName(call.callee()).equals(called)
                  ? ownerOf(context, call, key.name)
                  : null;
          if (owner != null && isPatcher(context, call.callee())) {
            Expr creates = Literals.keyword(call.arguments(), "create");
            patches.add(
                new Models.Patch(
                    owner,
                    (creates != null && !Literals.is(creates, Expr.Constant.Kind.FALSE))
                        || Literals.keyword(call.arguments(), "raising") != null));
          }
        }
      }
    }
    return patches;
  }

  /**
   * pytest hands its patchers to a test as arguments, so an unknown callee of this form counts too.
   */
  private boolean isPatcher(Context context, Expr callee) {
    return PATCHERS.contains(inference.qualifiedNames.of(context, callee))
        || (callee instanceof Expr.Attribute
            && !context
                .valueOf(callee)
                .any(
                    each ->
                        each instanceof Bound method
                            && method.function() instanceof Def function
                            && inference.imports.inProject(function.scope())));
  }

  /** The object whose attribute of this name a call names; null if it names none. */
  private @Nullable Value ownerOf(Context context, Expr.Call call, String name) {
    List<Argument> arguments = call.arguments();
    if (arguments.isEmpty()) {
      return null;
    } else if (arguments.get(0).value() instanceof Expr.Str path) {
      return path.value().endsWith("." + name)
          ? objectAt(context, path.value().substring(0, path.value().length() - name.length() - 1))
          : null;
    }
    return arguments.size() > 1
            && arguments.get(1).value() instanceof Expr.Str attribute
            && attribute.value().equals(name)
        ? context.valueOf(arguments.get(0).value())
        : null;
  }

  private Value objectAt(Context context, String path) {
    Value value = null;
    for (String part : Splitter.on('.').split(path)) {
      value =
          value == null
              ? Value.ofModule(inference.imports.resolve(context.id().file(), 0, part))
              : inference.attributes.get(value, part);
    }
    return value == null ? Value.UNKNOWN : value;
  }

  @Override
  public List<String> names() {
    return List.of(INJECTING, "unittest.mock._patcher.__call__", "unittest.mock._patcher.object");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    if (name.equals(INJECTING)) {
      Value function = arguments.at(0);
      return function.any(ClassObject.class::isInstance)
          ? function.opened()
          : Functools.wrap(Wrapper.Kind.PATCH, function, CallShape.positional(1));
    }
    CallShape shape = arguments.shape();
    if (shape.morePositional() || shape.moreKeywords() || !arguments.isDecorator()) {
      return Value.UNKNOWN;
    }
    // The patcher itself is the first argument.
    boolean replaced =
        shape.positional() > (name.endsWith("object") ? 3 : 2) || shape.keywords().contains("new");
    return Value.of(new Intrinsic(replaced ? Functools.IDENTITY : INJECTING, Value.NEVER));
  }
}
