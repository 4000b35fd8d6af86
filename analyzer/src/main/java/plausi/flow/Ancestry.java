package plausi.flow;

import java.util.ArrayList;
import java.util.List;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Finds the nodes around a position. */
public final class Ancestry {
  private Ancestry() {}

  /** The nodes that contain an offset, from the root inwards. */
  public static List<Node> of(Node root, int offset) {
    List<Node> path = new ArrayList<>();
    path.add(root);
    for (int depth = 0; depth < path.size(); depth++) {
      int size = path.size();
      Nodes.forEachChild(
          path.get(depth),
          child -> {
            if (path.size() == size && child.start() <= offset && offset < child.end()) {
              path.add(child);
            }
          });
    }
    return path;
  }

  /** Whether an offset lies within a block of statements. */
  public static boolean covers(List<? extends Node> block, int offset) {
    return !block.isEmpty()
        && block.get(0).start() <= offset
        && offset < block.get(block.size() - 1).end();
  }
}
