package plausi.syntax;

import org.jspecify.annotations.Nullable;

/** {@code T: bound = default}, with no, one or two stars before it. */
public record TypeParameter(int start, int end, int stars, Identifier name, @Nullable Expr bound, @Nullable Expr defaultValue) implements Node {}
