package plausi.syntax;

/** A name that is not an expression: that of a definition, parameter, keyword or import. */
public record Identifier(int start, int end, String text) implements Node {}
