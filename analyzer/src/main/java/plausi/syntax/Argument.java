package plausi.syntax;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One argument of a call or class header. The value excludes any leading stars. */
public record Argument(int start, int end, Kind kind, @Nullable Identifier keyword, Expr value)
    implements Node {
  @Override
  public void forEachChild(Consumer<Node> visitor) {
    Nodes.visitIfPresent(keyword, visitor);
    visitor.accept(value);
  }

  /** How an argument is passed. */
  public enum Kind {
    POSITIONAL,
    STAR,
    KEYWORD,
    DOUBLE_STAR
  }
}
