package plausi.syntax;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A pattern of a {@code match} statement. */
public sealed interface Pattern extends Node {
  /** A literal or dotted name. */
  record Equal(int start, int end, Expr value) implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
    }
  }

  /** {@code pattern as name}; a bare capture has no pattern, and {@code _} has neither. */
  record Capture(int start, int end, @Nullable Pattern pattern, @Nullable Identifier name)
      implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(pattern, visitor);
      Nodes.visitIfPresent(name, visitor);
    }
  }

  record Star(int start, int end, @Nullable Identifier name) implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(name, visitor);
    }
  }

  record Sequence(int start, int end, List<Pattern> items) implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(items, visitor);
    }
  }

  record Mapping(
      int start, int end, List<Expr> keys, List<Pattern> values, @Nullable Identifier rest)
      implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      for (int i = 0; i < keys.size(); i++) {
        visitor.accept(keys.get(i));
        visitor.accept(values.get(i));
      }
      Nodes.visitIfPresent(rest, visitor);
    }
  }

  record OfClass(
      int start,
      int end,
      Expr type,
      List<Pattern> positional,
      List<Identifier> keywords,
      List<Pattern> keywordValues)
      implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(type);
      Nodes.visitAll(positional, visitor);
      for (int i = 0; i < keywords.size(); i++) {
        visitor.accept(keywords.get(i));
        visitor.accept(keywordValues.get(i));
      }
    }
  }

  record Alternatives(int start, int end, List<Pattern> options) implements Pattern {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(options, visitor);
    }
  }
}
