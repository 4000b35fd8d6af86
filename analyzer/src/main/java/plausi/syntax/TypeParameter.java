package plausi.syntax;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code T: bound = default}, with no, one or two stars before it. */
public record TypeParameter(
    int start,
    int end,
    int stars,
    Identifier name,
    @Nullable Expr bound,
    @Nullable Expr defaultValue)
    implements Node {
  @Override
  public void forEachChild(Consumer<Node> visitor) {
    visitor.accept(name);
    Nodes.visitIfPresent(bound, visitor);
    Nodes.visitIfPresent(defaultValue, visitor);
  }
}
