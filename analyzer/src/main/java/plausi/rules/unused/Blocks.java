package plausi.rules.unused;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plausi.syntax.Stmt;

/** Walks statements without entering expressions. */
final class Blocks {
  private Blocks() {}

  /** The lists of statements directly within a statement. */
  static List<List<Stmt>> of(Stmt statement) {
    if (statement instanceof Stmt.FunctionDef function) {
      return List.of(function.body());
    } else if (statement instanceof Stmt.ClassDef type) {
      return List.of(type.body());
    } else if (statement instanceof Stmt.For loop) {
      return List.of(loop.body(), loop.orElse());
    } else if (statement instanceof Stmt.While loop) {
      return List.of(loop.body(), loop.orElse());
    } else if (statement instanceof Stmt.With with) {
      return List.of(with.body());
    } else if (statement instanceof Stmt.Match match) {
      return match.cases().stream().map(Stmt.Case::body).toList();
    } else if (statement instanceof Stmt.If choice) {
      List<List<Stmt>> blocks = new ArrayList<>();
      choice.branches().forEach(branch -> blocks.add(branch.body()));
      blocks.add(choice.orElse());
      return blocks;
    } else if (statement instanceof Stmt.Try attempt) {
      List<List<Stmt>> blocks =
          new ArrayList<>(List.of(attempt.body(), attempt.orElse(), attempt.finalBody()));
      attempt.handlers().forEach(handler -> blocks.add(handler.body()));
      return blocks;
    }
    return List.of();
  }

  /**
   * Runs a search over the blocks directly within a statement. A function in which it adds nothing
   * to {@code found} gets the note, and is passed over for as long as it has it.
   */
  static void searchWithin(
      Stmt statement, Object note, List<?> found, Consumer<List<Stmt>> search) {
    if (!(statement instanceof Stmt.FunctionDef function)) {
      of(statement).forEach(search);
    } else if (!function.notes().contains(note)) {
      int before = found.size();
      search.accept(function.body());
      if (found.size() == before) {
        function.notes().put(note);
      }
    }
  }
}
