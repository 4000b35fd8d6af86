package plausi.docstring;

import java.util.List;
import java.util.function.Consumer;
import plausi.syntax.Stmt;

/** Walks the statements of one scope, which is much quicker than walking every node. */
final class Statements {
  private Statements() {}

  /** Visits each statement in source order, without entering functions and classes. */
  static void forEach(List<Stmt> block, Consumer<Stmt> visitor) {
    new Walk(visitor).accept(block);
  }

  private record Walk(Consumer<Stmt> visitor) implements Consumer<List<Stmt>> {
    @Override
    public void accept(List<Stmt> block) {
      for (int i = 0, size = block.size(); i < size; i++) {
        Stmt statement = block.get(i);
        visitor.accept(statement);
        forEachBlock(statement, this);
      }
    }
  }

  static void forEachBlock(Stmt statement, Consumer<List<Stmt>> visitor) {
    if (statement instanceof Stmt.If choice) {
      for (var branch : choice.branches()) {
        visitor.accept(branch.body());
      }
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
      for (Stmt.Handler handler : attempt.handlers()) {
        visitor.accept(handler.body());
      }
      visitor.accept(attempt.orElse());
      visitor.accept(attempt.finalBody());
    } else if (statement instanceof Stmt.Match match) {
      match.cases().forEach(each -> visitor.accept(each.body()));
    }
  }
}
