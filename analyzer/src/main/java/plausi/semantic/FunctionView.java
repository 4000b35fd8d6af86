package plausi.semantic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** What functions accept and return. */
public final class FunctionView {
  private final Inference inference;

  FunctionView(Inference inference) {
    this.inference = inference;
  }

  /** A parameter's declared type, with its type variables still open. */
  public Value declaredParameter(ScopeId function, int position) {
    return inference.annotations.ofParameter(function, position);
  }

  /** A function's declared result, with its type variables still open. */
  public Value declaredResult(ScopeId function) {
    return inference.annotations.ofResult(function);
  }

  /** What a function returns to the project's callers. */
  public Value result(ScopeId function) {
    return inference.returns.general(function);
  }

  /** Whether a call, made as a statement, never comes back. */
  public boolean neverReturns(Context context, Expr statement) {
    return inference.returns.neverReturns(context, statement);
  }

  /** A function's parameters just as they are written. */
  public Signature declaredSignature(ScopeId function) {
    return inference.signatures.declared(function);
  }

  /** The forms that a callable accepts, any one of which will do; null if they are not known. */
  public @Nullable List<Signature> signatures(Possibility callee) {
    return inference.signatures.of(callee);
  }

  /** The forms of everything that a value may be; null unless all are known. */
  public @Nullable List<Signature> signatures(Value callee) {
    return inference.signatures.of(callee);
  }
}
