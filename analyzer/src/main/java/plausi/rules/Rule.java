package plausi.rules;

import java.util.List;
import plausi.syntax.Node;

/** One check. A rule keeps no state, and overrides only the hooks that it needs. */
public interface Rule {
  RuleInfo info();

  /** Called once a file, and again whenever its text or an answer from inference changes. */
  default void checkFile(RuleContext context) {}

  /**
   * Called once for each module, class, function and lambda. A function is not checked again until
   * its text or an answer from inference changes, or, if the rule asked for the file, the outline
   * of the scopes around it. So look at nothing else from here or from {@link #checkNode}.
   */
  default void checkScope(RuleContext context) {}

  /** The kinds of node that {@link #checkNode} is called for. */
  default List<Class<? extends Node>> nodeTypes() {
    return List.of();
  }

  default void checkNode(Node node, RuleContext context) {}
}
