package plausi.ide.hover;

import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.names.Symbol;
import plausi.ide.names.Symbols;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.semantic.TypeText;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** A type as text, and whether an annotation or inference gave it. */
public record Typed(String text, boolean declared) {
  private static final int LONGEST = 120;
  private static final int LONGEST_INFERRED = 48;

  /** An annotation in a scope's file, on one line. */
  static Typed declared(Scope scope, Expr annotation) {
    String text = scope.tree().textOf(annotation).replaceAll("\\s#.*(?=\\R)", "");
    return new Typed(
        shortened(Markdown.oneLine(text).replace("[ ", "[").replaceAll(",? ]", "]")), true);
  }

  /** What callers pass is only a sample, so its type need not admit that there may be more. */
  static @Nullable Typed inferred(Semantics semantics, Value value, boolean sample) {
    String text = null;
    for (int depth = 3; depth >= 0 && (text == null || text.length() > LONGEST_INFERRED); depth--) {
      TypeText types = new TypeText(semantics).toDepth(depth);
      text = sample ? types.known(value) : types.of(value);
    }
    return text == null
        ? null
        : new Typed(
            shortened(text.replaceAll("\\b_(Async)?Generator(?=ContextManager)", "$1")), false);
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "…";
  }

  /** A parameter's or field's declared type, or else what it is given. */
  static @Nullable Typed of(Semantics semantics, Slot slot) {
    ScopeId owner = slot.owner();
    if (owner == null) {
      return null;
    }
    Symbols symbols = new Symbols(semantics);
    Symbol symbol = new Symbol(owner, slot.name());
    Scope scope = semantics.scope(owner);
    Expr annotation = symbols.annotation(symbol);
    if (annotation != null) {
      return declared(scope, annotation);
    }
    Parameter parameter = symbols.parameter(symbol);
    if (parameter == null
        || owner.inStub()
        || slot.name().equals(scope.selfName())
        || parameter.kind() == Parameter.Kind.VAR_POSITIONAL
        || parameter.kind() == Parameter.Kind.VAR_KEYWORD) {
      return null;
    }
    Value passed =
        semantics.flow().valueOf(semantics.context(owner), symbols.bindings(symbol).get(0));
    return inferred(semantics, passed, true);
  }

  /** What a function's own body gives, after awaiting if it is a coroutine. */
  public static @Nullable Typed result(Semantics semantics, Scope function) {
    if (function.node() instanceof Stmt.FunctionDef definition && definition.returns() != null) {
      return declared(function, definition.returns());
    } else if (function.id().inStub()) {
      return null;
    }
    Value value = semantics.functions().result(function.id());
    boolean coroutine = function.isAsync() && !function.declarations().isGenerator();
    return inferred(semantics, coroutine ? semantics.values().awaited(value) : value, false);
  }
}
