package plausi.flow;

import java.util.function.Predicate;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Searches within a node. */
public final class NodeSearch {
  private NodeSearch() {}

  /** Whether a node, or any within it, passes a test. */
  public static boolean any(Node root, Predicate<Node> test) {
    boolean[] found = {false};
    Nodes.walk(
        root,
        node -> {
          found[0] = found[0] || test.test(node);
          return !found[0];
        });
    return found[0];
  }
}
