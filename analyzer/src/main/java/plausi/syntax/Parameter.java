package plausi.syntax;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a function or lambda. The markers {@code /} and {@code *} show only as kinds.
 */
public record Parameter(
    int start,
    int end,
    Kind kind,
    Identifier name,
    @Nullable Expr annotation,
    @Nullable Expr defaultValue)
    implements Node {
  @Override
  public void forEachChild(Consumer<Node> visitor) {
    visitor.accept(name);
    Nodes.visitIfPresent(annotation, visitor);
    Nodes.visitIfPresent(defaultValue, visitor);
  }

  /** How arguments reach a parameter. */
  public enum Kind {
    POSITIONAL_ONLY,
    ORDINARY,
    VAR_POSITIONAL,
    KEYWORD_ONLY,
    VAR_KEYWORD
  }
}
