package plausi.semantic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * The keys that a {@code TypedDict} class declares.
 *
 * @param keys in the order of their declaration
 */
public record TypedKeys(ClassRef type, List<String> keys, List<String> required) {
  /** Null unless an expression names a class of that kind whose keys are all known. */
  public static @Nullable TypedKeys named(Context context, @Nullable Expr name) {
    Inference inference = context.inference();
    if (!(name instanceof Expr.Name || name instanceof Expr.Attribute)
        || !(context.valueOf(name).only() instanceof ClassObject object)
        || !inference.classes.mro(object.type()).typedDict()
        || !inference.classes.mro(object.type()).complete()) {
      return null;
    }
    Map<String, Boolean> declared = new LinkedHashMap<>();
    for (ClassRef each : inference.classes.order(object.type())) {
      if (inference.classes.mro(each).typedDict()
          && !read(inference.scope(each.scope()), declared)) {
        return null;
      }
    }
    return new TypedKeys(
        object.type(),
        List.copyOf(declared.keySet()),
        declared.keySet().stream().filter(key -> Boolean.TRUE.equals(declared.get(key))).toList());
  }

  /** Adds each key with whether it is required; false if the class is not understood. */
  private static boolean read(Scope body, Map<String, Boolean> declared) {
    boolean total = true;
    for (Argument option : ((Stmt.ClassDef) body.node()).arguments()) {
      if (option.keyword() != null) {
        if (!option.keyword().text().equals("total")) {
          return false;
        }
        total = Literals.is(option.value(), Expr.Constant.Kind.TRUE);
      }
    }
    for (Node statement : body.body()) {
      if (statement instanceof Stmt.AnnotatedAssign field) {
        String annotation = body.tree().textOf(field.annotation());
        declared.putIfAbsent(
            Nodes.lastName(field.target()),
            !annotation.contains("NotRequired") && (total || annotation.contains("Required[")));
      } else if (!(statement instanceof Stmt.Expression || statement instanceof Stmt.Pass)) {
        return false;
      }
    }
    return true;
  }
}
