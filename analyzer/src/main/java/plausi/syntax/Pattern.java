package plausi.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern of a {@code match} statement. */
public sealed interface Pattern extends Node {
  /** A literal or dotted name. */
  record Equal(int start, int end, Expr value) implements Pattern {}

  /** {@code pattern as name}; a bare capture has no pattern, and {@code _} has neither. */
  record Capture(int start, int end, @Nullable Pattern pattern, @Nullable Identifier name) implements Pattern {}

  record Star(int start, int end, @Nullable Identifier name) implements Pattern {}

  record Sequence(int start, int end, List<Pattern> items) implements Pattern {}

  record Mapping(int start, int end, List<Expr> keys, List<Pattern> values, @Nullable Identifier rest) implements Pattern {}

  record OfClass(int start, int end, Expr type, List<Pattern> positional, List<Identifier> keywords, List<Pattern> keywordValues) implements Pattern {}

  record Alternatives(int start, int end, List<Pattern> options) implements Pattern {}
}
