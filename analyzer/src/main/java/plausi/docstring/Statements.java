package plausi.docstring;

import java.util.List;
import java.util.function.Consumer;
import plausi.syntax.Stmt;

/** Walks the statements of one scope, which is much quicker than walking every node. */
final class Statements {
  private Statements() {}

  /** Visits each statement in source order, without entering functions and classes. */
  static void forEach(List<Stmt> block, Consumer<Stmt> visitor) {
    for (Stmt statement : block) {
      visitor.accept(statement);
      forEachBlock(statement, inner -> forEach(inner, visitor));
    }
  }

  static void forEachBlock(Stmt statement, Consumer<List<Stmt>> visitor) {
    if (statement instanceof Stmt.If choice) {
      choice.branches().forEach(branch -> visitor.accept(branch.body()));
      visitor.accept(choice.orElse());
    } else if (statement instanceof Stmt.For loop) {
      visitor.accept(loop.body());
      visitor.accept(loop.orElse());
    } else if (statement instanceof Stmt.While loop) {
      visitor.accept(loop.body());
      visitor.accept(loop.orElse());
    } else if (statement instanceof Stmt.With with) {
      visitor.accept(with.body());
    } else if (statement instanceof Stmt.Try attempt) {
      visitor.accept(attempt.body());
      attempt.handlers().forEach(handler -> visitor.accept(handler.body()));
      visitor.accept(attempt.orElse());
      visitor.accept(attempt.finalBody());
    } else if (statement instanceof Stmt.Match match) {
      match.cases().forEach(each -> visitor.accept(each.body()));
    }
  }
}
