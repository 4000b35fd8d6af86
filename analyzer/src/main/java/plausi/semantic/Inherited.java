package plausi.semantic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** What the methods that a class inherits, and leaves in force, do with their instance. */
public final class Inherited {
  /** A call that a method makes on its own instance. */
  public record SelfCall(Context caller, Expr.Call call) {}

  private Inherited() {}

  /** The calls of one method, through {@code self}, in the methods that a class inherits. */
  public static List<SelfCall> callsOf(Semantics semantics, ClassRef type, String name) {
    Inference inference = semantics.inference;
    List<SelfCall> found = new ArrayList<>();
    for (ClassRef base : inference.classes.order(type)) {
      if (base.equals(type) || base.scope().inStub()) {
        continue;
      }
      for (ScopeId method : inference.holders.within(base.scope(), Fact.CALLS, name)) {
        if (method.parent().equals(base.scope()) && isInForce(inference, type, method)) {
          Context caller = inference.context(method);
          for (Expr.Call call : caller.flow().calls()) {
            if (isOwn(caller.scope(), call.callee(), name)) {
              found.add(new SelfCall(caller, call));
            }
          }
        }
      }
    }
    return found;
  }

  /**
   * A method of a base, in force for a class, that always reads an attribute; null if none does.
   */
  public static @Nullable ScopeId readerOf(
      Semantics semantics, ClassRef type, ClassRef base, String attribute) {
    Inference inference = semantics.inference;
    for (Scope child : inference.scope(base.scope()).children()) {
      // A private method may be left with no caller once the public ones are overridden.
      String name = child.id().name();
      if ((!name.startsWith("_") || ScopeId.isDunder(name))
          && isInForce(inference, type, child.id())) {
        Scope method = inference.scope(child.id());
        List<Node> reads = new ArrayList<>();
        OwnNodes.forEach(
            method,
            node -> {
              if (node instanceof Expr.Attribute read
                  && isOwn(method, read, attribute)
                  && !method.flow().isStore(read)
                  && !method.flow().reachAt(read.start()).isConditional()
                  && !inference.handlers.expects(
                      inference.blindContext(method.id()), read.start(), "AttributeError")) {
                reads.add(read);
              }
            });
        if (!reads.isEmpty()) {
          return method.id();
        }
      }
    }
    return null;
  }

  private static boolean isOwn(Scope method, Expr expression, String name) {
    return expression instanceof Expr.Attribute attribute
        && method.id().mangle(attribute.name()).equals(name)
        && attribute.value() instanceof Expr.Name owner
        && owner.id().equals(method.selfName());
  }

  private static boolean isInForce(Inference inference, ClassRef type, ScopeId method) {
    Member found =
        method.kind() == ScopeId.Kind.FUNCTION
            ? inference.members.find(type, method.mangle(method.name()))
            : null;
    return found != null && found.certain() && found.owner().scope().equals(method.parent());
  }
}
