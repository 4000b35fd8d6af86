package plausi.rules.classes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.OwnNodes;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** The rules about how classes are defined, extended and instantiated. */
public final class ClassRules {
  public static final List<Rule> ALL =
      List.of(
          new AbstractInstance(),
          new InitReturn(),
          new BaseOrder(),
          new MethodSignature(),
          new MisspeltSpecialMethod(),
          new IncompatibleOverride(),
          new BaseInitNotCalled(),
          new UnimplementedMethod(),
          new DataclassField(),
          new SpecialReturn(),
          new EndlessRecursion());

  private ClassRules() {}

  /** The class whose body is being checked; null in any other scope, and in a stub. */
  static @Nullable ClassRef checkedClass(RuleContext context) {
    ScopeId id = context.code().id();
    return id.isClass() && !id.inStub() ? new ClassRef(id) : null;
  }

  /** The class, defined in source, that a call certainly instantiates; otherwise null. */
  static @Nullable ClassRef instantiated(Expr.Call call, RuleContext context) {
    return context.code().valueOf(call.callee()).only() instanceof ClassObject type
            && type.exact()
            && !type.type().scope().inStub()
        ? type.type()
        : null;
  }

  /** Such a class is often malformed on purpose. */
  static boolean isLocalToTest(ClassRef type, Semantics semantics) {
    return type.scope().parent().isFunction() && semantics.guesses().isTestCode(type.scope());
  }

  /** Whether a class's body itself uses one of its functions, as a helper or under another name. */
  static boolean isReadInBody(Context body, String function) {
    List<Node> uses = new ArrayList<>();
    OwnNodes.forEach(
        body.scope(),
        node -> {
          if (node instanceof Expr.Name name && name.id().equals(function)) {
            uses.add(node);
          }
        });
    return !uses.isEmpty();
  }
}
