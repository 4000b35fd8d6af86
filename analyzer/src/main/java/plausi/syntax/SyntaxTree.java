package plausi.syntax;

import java.util.List;
import plausi.text.Range;

/** A parsed file. Parsing always gives one, however broken the text. */
public record SyntaxTree(String text, List<Stmt> body, List<Range> comments, List<SyntaxProblem> problems) implements Node {
  @Override
  public int start() {
    return 0;
  }

  @Override
  public int end() {
    return text.length();
  }

  public String textOf(Node node) {
    return text.substring(node.start(), node.end());
  }
}
