package plausi.semantic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Overloads;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** The functions behind what is called. */
public final class Callees {
  private Callees() {}

  /** The forms of a function or method; none for any other value. */
  public static List<ScopeId> functions(Possibility callee) {
    if (callee instanceof Bound method) {
      return functions(method.function());
    } else if (callee instanceof Overloads overloads) {
      return overloads.forms();
    }
    return callee instanceof Def function ? List.of(function.scope()) : List.of();
  }

  /** The name of a call's callee, or all of it where it has none. */
  public static Range nameRange(Expr.Call call) {
    return call.callee() instanceof Expr.Attribute method
        ? method.nameRange()
        : call.callee().range();
  }

  /** The plain function, or class or static method, that a class's own body binds to a name. */
  public static @Nullable ScopeId method(Semantics semantics, ClassRef owner, String name) {
    Inference inference = semantics.inference;
    Possibility member = inference.members.own(owner, name).only();
    if (member instanceof Descriptor descriptor
        && (descriptor.kind() == Descriptor.Kind.CLASS_METHOD
            || descriptor.kind() == Descriptor.Kind.STATIC_METHOD)) {
      member = descriptor.function().only();
    }
    return member instanceof Def function
            && function.scope().parent().equals(owner.scope())
            && inference.scope(function.scope()).node() instanceof Stmt.FunctionDef definition
            && !definition.brokenHeader()
        ? function.scope()
        : null;
  }
}
