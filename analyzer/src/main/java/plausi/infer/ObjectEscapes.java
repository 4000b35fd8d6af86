package plausi.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Declarations;
import plausi.flow.FlowNode;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.NameSet;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;

/** The attributes that an object may be given by the code that it is handed to. */
public final class ObjectEscapes {
  /** A function's parameter that holds the instance. */
  private record Receiver(ScopeId function, String parameter) {}

  /** An instance that is handed to more functions than these may go anywhere. */
  private static final int MOST_RECEIVERS = 256;

  private final Inference inference;
  private final Query<ClassRef, NameSet> filled;
  private final Query<Receiver, List<Receiver>> receivers;

  ObjectEscapes(Inference inference) {
    this.inference = inference;
    filled = inference.query(this::compute, NameSet.ANY);
    receivers = inference.query(this::findReceivers, List.of());
  }

  /**
   * What the functions that a class's methods hand their instance to may set. This reads every
   * method, so ask only about a likely finding.
   */
  NameSet setByOthers(ClassRef type) {
    return type.scope().inStub() ? NameSet.NONE : filled.get(type);
  }

  /** What the functions that a scope hands one of its variables to may set. */
  public NameSet setByCallees(Context context, String variable) {
    return handsToCompiledCode(context, variable)
        ? NameSet.ANY
        : setThrough(new ArrayList<>(receivers.get(new Receiver(context.id(), variable))));
  }

  private NameSet compute(ClassRef type) {
    List<Receiver> pending = new ArrayList<>();
    for (Scope child : inference.scope(type.scope()).children()) {
      String self = inference.scope(child.id()).selfName();
      if (self != null) {
        Context method = inference.blindContext(child.id());
        if (handsToCompiledCode(method, self)) {
          return NameSet.ANY;
        }
        pending.addAll(receivers.get(new Receiver(child.id(), self)));
      }
    }
    return setThrough(pending);
  }

  private NameSet setThrough(List<Receiver> pending) {
    Set<Receiver> seen = new HashSet<>();
    NameSet names = NameSet.NONE;
    for (int next = 0; next < pending.size() && !names.isAny(); next++) {
      Receiver receiver = pending.get(next);
      if (seen.add(receiver)) {
        names = names.or(seen.size() > MOST_RECEIVERS ? NameSet.ANY : setBy(receiver));
        pending.addAll(receivers.get(receiver));
      }
    }
    return names;
  }

  private NameSet setBy(Receiver receiver) {
    Context context = inference.blindContext(receiver.function);
    NameSet names = NameSet.NONE;
    for (Declarations.Write write : context.scope().declarations().writes()) {
      if (write.receiver() instanceof Expr.Name name && name.id().equals(receiver.parameter)) {
        names = names.or(inference.computedNames.of(context, write));
      }
    }
    return names;
  }

  /** Compiled code that is called for no result is called for its effect. */
  private static boolean handsToCompiledCode(Context method, String self) {
    for (FlowNode step : method.flow().reaches()) {
      if (step.kind() == FlowNode.Kind.RETURNED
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
