package plausi.syntax;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import plausi.text.Range;
import plausi.text.SortedLists;

/**
 * A parsed file. Parsing always gives one, however broken the text.
 *
 * @param damaged the lines whose nodes are only a guess at what was meant, in order; nothing but
 *     their syntax problem should be reported on them
 * @param features the first use of each piece of syntax that some Python 3 lacks
 */
public record SyntaxTree(
    String text,
    List<Stmt> body,
    List<Range> comments,
    List<SyntaxProblem> problems,
    List<Range> damaged,
    Map<Feature, Range> features)
    implements Node {
  @Override
  public int start() {
    return 0;
  }

  @Override
  public int end() {
    return text.length();
  }

  @Override
  public void forEachChild(Consumer<Node> visitor) {
    Nodes.visitAll(body, visitor);
  }

  public String textOf(Node node) {
    return text.substring(node.start(), node.end());
  }

  /** Whether an offset lies in a line that did not parse as written. */
  public boolean isDamaged(int offset) {
    int next = SortedLists.countWhile(damaged, range -> range.end() < offset);
    return next < damaged.size() && damaged.get(next).touches(offset);
  }
}
