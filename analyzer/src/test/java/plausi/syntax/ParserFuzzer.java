package plausi.syntax;

import java.util.List;
import plausi.config.PythonVersion;
import plausi.text.Range;
import plausi.text.SourceDecoder;

/** A Jazzer target, also run by the quick fuzz test: what must hold of the tree for any input. */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(SourceDecoder.decode(input).text());
  }

  static void check(String text) {
    SyntaxTree tree = Parser.parse(text);
    checkNesting(tree, tree.problems().isEmpty());
    checkProblems(text, tree.problems());
    checkProblems(text, Validator.problems(tree, PythonVersion.LATEST));
    checkProblems(text, Validator.problems(tree, new PythonVersion(3, 5)));
    checkOrder(tree.comments());
    checkOrder(tree.damaged());
    require(tree.damaged().isEmpty() || !tree.problems().isEmpty(), "damage without a problem");
    Expr expression = Parser.parseExpression(text);
    if (expression != null) {
      checkNesting(expression, true);
    }
  }

  private static void checkNesting(Node parent, boolean sound) {
    require(parent.start() <= parent.end(), "a node ends before it starts");
    require(
        !sound || !(parent instanceof Expr.Broken || parent instanceof Stmt.Broken),
        "a broken node without a problem");
    int[] reached = {parent.start()};
    parent.forEachChild(
        child -> {
          if (child.start() < reached[0] || child.end() > parent.end()) {
            throw new AssertionError(child + " is out of place in " + parent);
          }
          reached[0] = child.end();
          checkNesting(child, sound);
        });
  }

  private static void checkProblems(String text, List<SyntaxProblem> problems) {
    for (SyntaxProblem problem : problems) {
      Range range = problem.range();
      require(
          0 <= range.start() && range.start() <= range.end() && range.end() <= text.length(),
          "a problem outside the text");
      require(
          !problem.message().isBlank() && !problem.message().contains("\n"),
          "a message that is not one line");
    }
  }

  private static void checkOrder(List<Range> ranges) {
    for (int i = 1; i < ranges.size(); i++) {
      require(ranges.get(i - 1).end() <= ranges.get(i).start(), "ranges out of order");
    }
  }

  static void require(boolean condition, String violation) {
    if (!condition) {
      throw new AssertionError(violation);
    }
  }
}
