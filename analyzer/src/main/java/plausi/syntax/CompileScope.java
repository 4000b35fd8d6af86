package plausi.syntax;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the validator knows of the scope that it is in. */
final class CompileScope {
  enum Kind {
    MODULE,
    CLASS,
    FUNCTION,
    LAMBDA,
    /** A list, set or dictionary comprehension, which runs at once. */
    COMPREHENSION,
    GENERATOR,
    /** Type parameters, alias values and annotations that are evaluated lazily. */
    TYPES
  }

  final Kind kind;
  final Node node;
  final @Nullable CompileScope outer;

  /** Whether it has a {@code global} or {@code nonlocal} statement. */
  boolean declares;

  boolean yields;
  Stmt.@Nullable Return firstValueReturn;

  /** The names that it binds or declares, worked out only if a {@code nonlocal} inside asks. */
  @Nullable Map<String, ScopeNames.Role> roles;

  private @Nullable Set<String> loopVariables;

  CompileScope(Kind kind, Node node, @Nullable CompileScope outer) {
    this.kind = kind;
    this.node = node;
    this.outer = outer;
  }

  boolean isAsyncFunction() {
    return node instanceof Stmt.FunctionDef function && kind == Kind.FUNCTION && function.async();
  }

  boolean isComprehension() {
    return kind == Kind.COMPREHENSION || kind == Kind.GENERATOR;
  }

  /** The names that this comprehension's own clauses bind. */
  Set<String> loopVariables() {
    if (loopVariables == null) {
      loopVariables = new HashSet<>();
      for (Expr.Clause clause : ((Expr.Comprehension) node).clauses()) {
        addBound(clause.target(), loopVariables);
      }
    }
    return loopVariables;
  }

  private static void addBound(Node target, Set<String> names) {
    if (target instanceof Expr.Name name) {
      names.add(name.id());
    } else if (target instanceof Expr.Tuple
        || target instanceof Expr.ListDisplay
        || target instanceof Expr.Starred) {
      target.forEachChild(item -> addBound(item, names));
    }
  }

  CompileScope enclosing() {
    return Objects.requireNonNull(outer);
  }
}
