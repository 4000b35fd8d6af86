package plausi.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Value;
import plausi.project.Query;
import plausi.scope.Reach;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.scope.Summary;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Whether a class's methods hand their instance to code that may give it attributes of any name.
 */
public final class Escapes {
  /** A function's parameter that holds the instance. */
  private record Receiver(ScopeId function, String parameter) {}

  /** An instance that is handed to more functions than these may go anywhere. */
  private static final int MOST_RECEIVERS = 256;

  private final Inference inference;
  private final Query<ClassRef, Boolean> filled;
  private final Query<Receiver, List<Receiver>> receivers;

  Escapes(Inference inference) {
    this.inference = inference;
    filled = inference.query(this::compute, true);
    receivers = inference.query(this::findReceivers, List.of());
  }

  /** This reads every method, so ask only about a likely finding. */
  boolean isFilledElsewhere(ClassRef type) {
    return !type.scope().inStub() && filled.get(type);
  }

  private boolean compute(ClassRef type) {
    List<Receiver> pending = new ArrayList<>();
    for (Scope child : inference.scope(type.scope()).children()) {
      String self = inference.scope(child.id()).selfName();
      if (self != null) {
        Context method = inference.blindContext(child.id());
        if (handsToCompiledCode(method, self)) {
          return true;
        }
        pending.addAll(receivers.get(new Receiver(child.id(), self)));
      }
    }
    Set<Receiver> seen = new HashSet<>();
    for (int next = 0; next < pending.size(); next++) {
      Receiver receiver = pending.get(next);
      if (seen.add(receiver)) {
        if (seen.size() > MOST_RECEIVERS || setsComputedNames(receiver)) {
          return true;
        }
        pending.addAll(receivers.get(receiver));
      }
    }
    return false;
  }

  private boolean setsComputedNames(Receiver receiver) {
    return inference.scope(receiver.function).declarations().writes().stream()
        .anyMatch(
            write ->
                write.name().equals(Summary.ANY)
                    && Nodes.lastName(write.receiver()).equals(receiver.parameter));
  }

  /** Compiled code that is called for no result is called for its effect. */
  private static boolean handsToCompiledCode(Context method, String self) {
    for (Reach step : method.flow().reaches()) {
      if (step.kind() == Reach.Kind.RETURNED
          && step.expression() instanceof Expr.Call call
          && call.callee() instanceof Expr.Name
          && !call.arguments().isEmpty()
          && passes(call.arguments().get(0), self)) {
        Value callee = method.valueOf(call.callee());
        if (callee.possibilities().isEmpty() && callee.isUnreadable()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Where a function hands one of its parameters. */
  private List<Receiver> findReceivers(Receiver giver) {
    Context caller = inference.blindContext(giver.function);
    List<Receiver> found = new ArrayList<>(0);
    for (Expr.Call call : caller.flow().calls()) {
      for (int position = 0; position < call.arguments().size(); position++) {
        Argument argument = call.arguments().get(position);
        if (passes(argument, giver.parameter)) {
          for (Possibility callee : caller.valueOf(call.callee()).possibilities()) {
            Receiver receiver = receiverOf(callee, argument, position);
            if (receiver != null) {
              found.add(receiver);
            }
          }
        }
      }
    }
    return found;
  }

  private @Nullable Receiver receiverOf(Possibility callee, Argument argument, int position) {
    if (!((callee instanceof Bound method ? method.function() : callee) instanceof Def function)
        || function.scope().inStub()) {
      return null;
    } else if (argument.keyword() != null) {
      return new Receiver(function.scope(), argument.keyword().text());
    }
    int index = callee instanceof Bound ? position + 1 : position;
    List<Parameter> parameters = inference.scope(function.scope()).parameters();
    return index < parameters.size()
        ? new Receiver(function.scope(), parameters.get(index).name().text())
        : null;
  }

  private static boolean passes(Argument argument, String variable) {
    return argument.value() instanceof Expr.Name name && name.id().equals(variable);
  }
}
