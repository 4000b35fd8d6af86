package plausi.semantic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Source;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** What can be done with a value, and what that gives. */
public final class ValueView {
  private final Inference inference;

  ValueView(Inference inference) {
    this.inference = inference;
  }

  public Value attribute(Value receiver, String name) {
    return inference.attributes.get(receiver, name);
  }

  /** The class that a value is an instance of; null where that is not known. */
  public @Nullable ClassRef classOf(Possibility value) {
    return inference.builtins.classOf(value);
  }

  public Value instance(String name, Value... arguments) {
    return inference.builtins.instance(name, arguments);
  }

  /** An instance in its simplest form, so that equal values compare equal. */
  public Value instance(ClassRef type, List<Value> arguments, boolean exact) {
    return inference.builtins.instance(type, arguments, exact);
  }

  public Value call(Value callee, Arguments arguments) {
    return inference.calls.call(callee, arguments);
  }

  /** A value that other code can reach, so that its containers may have gained anything. */
  public Value loosen(Value value) {
    return inference.containers.loosen(value);
  }

  /** What awaiting a value gives. */
  public Value awaited(Value awaitable) {
    return inference.elements.awaited(awaitable);
  }

  /** The items of a sequence of known length; null for anything else. */
  public @Nullable List<Value> items(Possibility value) {
    return inference.elements.items(value);
  }

  /** Whether a value's own class or module gives it an attribute, whatever its subclasses do. */
  public boolean declares(Possibility value, String name) {
    return inference.lookup.declares(value, name);
  }

  public Presence presence(Possibility receiver, String name) {
    return inference.lookup.of(receiver, name);
  }

  /** The most reassuring answer among a value's possibilities. */
  public Presence presence(Value receiver, String name) {
    return inference.lookup.of(receiver, name);
  }

  public Value givenBy(Context context, Source source) {
    return inference.sources.of(context, source);
  }

  /** What an annotation describes, with its type variables still open. */
  public Value describedBy(Context context, Expr annotation) {
    return inference.annotations.unresolved(context, annotation);
  }
}
