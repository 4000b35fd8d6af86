package plausi.rules.unused;

import java.util.List;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.syntax.Node;

/**
 * The rules about code that could be deleted. They look at whole files, from syntax alone where
 * they can.
 */
public final class UnusedRules {
  public static final List<Rule> ALL =
      List.of(
          new UnusedImport(),
          new UnusedVariable(),
          new UnusedArgument(),
          new UnusedGlobal(),
          new UnusedMember(),
          new Unreachable(),
          new RepeatedImport());

  private UnusedRules() {}

  /** Whether a name says that it is not meant to be read. */
  static boolean isThrowaway(String name) {
    return name.startsWith("_")
        || name.startsWith("unused")
        || name.startsWith("dummy")
        || name.startsWith("ignore");
  }

  /** Names such as {@code _repr_html_} and {@code __all__} belong to some protocol. */
  static boolean isPrivate(String name) {
    return name.startsWith("_") && !name.endsWith("_");
  }

  /** Reports unless the line is half typed, which whole-file rules must mind for themselves. */
  static void report(RuleContext context, Node node, String message, List<Fix> fixes) {
    if (!context.file().tree().isDamaged(node.start())) {
      context.report(node.range(), message, List.of(), fixes);
    }
  }
}
