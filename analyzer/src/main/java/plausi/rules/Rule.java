package plausi.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.semantic.Crash;
import plausi.syntax.Node;

/** One check. A rule keeps no state, and overrides only the hooks that it needs. */
public abstract class Rule {
  public abstract RuleInfo info();

  /**
   * What the lines that this rule reports would raise; null if it is not about running code. The
   * framework drops the findings that {@link Excuses} covers.
   */
  public @Nullable Crash predicts() {
    return null;
  }

  /** Called once a file, and again whenever its text or an answer from inference changes. */
  public void checkFile(RuleContext context) {}

  /**
   * Called once for each module, class, function and lambda. A scope is not checked again until its
   * fingerprint or an answer from inference changes. So, here and in {@link #checkNode}, reach the
   * body of another scope only through inference or {@link RuleContext#file}.
   */
  public void checkScope(RuleContext context) {}

  /** The kinds of node that {@link #checkNode} is called for. */
  public List<Class<? extends Node>> nodeTypes() {
    return List.of();
  }

  public void checkNode(Node node, RuleContext context) {}
}
