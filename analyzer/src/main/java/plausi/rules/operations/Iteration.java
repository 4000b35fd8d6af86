package plausi.rules.operations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** A place where Python asks a value for its elements. */
record Iteration(Expr iterable, boolean async, boolean unpacking) {
  static final List<Class<? extends Node>> NODE_TYPES =
      List.of(
          Stmt.For.class,
          Expr.Clause.class,
          Expr.Yield.class,
          Stmt.Assign.class,
          Expr.Starred.class,
          Argument.class);

  /** Null if a node iterates over nothing. */
  static @Nullable Iteration at(Node node, Context code) {
    if (node instanceof Argument argument) {
      return argument.kind() == Argument.Kind.STAR
          ? new Iteration(argument.value(), false, true)
          : null;
    } else if (node instanceof Stmt.Assign assign) {
      return Literals.items(assign.targets().get(0)) != null
          ? new Iteration(assign.value(), false, true)
          : null;
    } else if (node instanceof Stmt.For loop) {
      return new Iteration(loop.iterable(), loop.async(), false);
    } else if (node instanceof Expr.Clause clause) {
      return new Iteration(clause.iterable(), clause.async(), false);
    } else if (node instanceof Expr.Yield yield && yield.from() && yield.value() != null) {
      return new Iteration(yield.value(), false, false);
    }
    return node instanceof Expr.Starred starred && !code.flow().isStore(starred.value())
        ? new Iteration(starred.value(), false, true)
        : null;
  }

  String participle() {
    return unpacking ? "unpacked" : async ? "iterated over with 'async for'" : "iterated over";
  }
}
