package plausi.infer;

import java.util.List;
import java.util.Objects;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Value;
import plausi.project.Query;
import plausi.scope.Reach;
import plausi.scope.Scope;
import plausi.scope.Summary;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Whether a class's methods hand their instance to code that may give it attributes of any name.
 */
public final class Escapes {
  private static final int MOST_CALLS_DEEP = 2;

  private final Inference inference;
  private final Query<ClassRef, Boolean> filled;

  Escapes(Inference inference) {
    this.inference = inference;
    filled = inference.query(this::compute, true);
  }

  /** This reads every method, so ask only about a likely finding. */
  boolean isFilledElsewhere(ClassRef type) {
    return !type.scope().inStub() && filled.get(type);
  }

  private boolean compute(ClassRef type) {
    for (Scope child : inference.scope(type.scope()).children()) {
      String self = inference.scope(child.id()).selfName();
      if (self != null && handsOn(inference.blindContext(child.id()), self, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean handsOn(Context function, String variable, int depth) {
    for (Expr.Call call : function.flow().calls()) {
      for (int i = 0; i < call.arguments().size(); i++) {
        Argument argument = call.arguments().get(i);
        if (argument.value() instanceof Expr.Name name
            && name.id().equals(variable)
            && fills(function, call, argument, i, depth)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean fills(
      Context caller, Expr.Call call, Argument argument, int position, int depth) {
    Value callee = caller.valueOf(call.callee());
    if (callee.possibilities().isEmpty()) {
      // Compiled code that is called for no result is called for its effect.
      return depth == 0
          && position == 0
          && callee.isUnreadable()
          && call.callee() instanceof Expr.Name
          && caller.flow().reaches().stream()
              .anyMatch(
                  step ->
                      step.kind() == Reach.Kind.RETURNED
                          && Objects.requireNonNull(step.expression())
                              .range()
                              .equals(call.range()));
    }
    return callee.any(
        each -> {
          if (!((each instanceof Bound method ? method.function() : each) instanceof Def function)
              || function.scope().inStub()) {
            return false;
          }
          Context body = inference.blindContext(function.scope());
          int index = each instanceof Bound ? position + 1 : position;
          List<Parameter> parameters = body.scope().parameters();
          String parameter =
              argument.keyword() != null
                  ? argument.keyword().text()
                  : index < parameters.size() ? parameters.get(index).name().text() : "";
          return body.scope().declarations().writes().stream()
                  .anyMatch(
                      write ->
                          write.name().equals(Summary.ANY)
                              && Nodes.lastName(write.receiver()).equals(parameter))
              || (depth + 1 < MOST_CALLS_DEEP && handsOn(body, parameter, depth + 1));
        });
  }
}
