package plausi.syntax;

import plausi.config.PythonVersion;

/** Syntax that arrived after Python 3.5. */
public enum Feature {
  F_STRING(6, "an f-string"),
  NUMBER_UNDERSCORE(6, "an underscore in a number"),
  VARIABLE_ANNOTATION(6, "a variable annotation"),
  ASYNC_COMPREHENSION(6, "'async for' in a comprehension"),
  ASYNC_GENERATOR(6, "'yield' in an async function"),
  FUTURE_ANNOTATIONS(7, "'from __future__ import annotations'"),
  WALRUS(8, "the ':=' operator"),
  POSITIONAL_ONLY(8, "'/' among parameters"),
  SELF_DOCUMENTING_FIELD(8, "'=' in an f-string field"),
  BARE_STAR_RETURN(8, "'*' after 'return' or 'yield' without parentheses"),
  CONTINUE_IN_FINALLY(8, "'continue' inside 'finally'"),
  ANY_DECORATOR(9, "a decorator that is not a dotted name or a call of one"),
  // Official in 3.10, but the parser of 3.9 already accepts it.
  BRACKETED_WITH(9, "'as' inside the parentheses of a 'with'"),
  MATCH(10, "the 'match' statement"),
  EXCEPT_STAR(11, "'except*'"),
  STAR_INDEX(11, "'*' in a subscript"),
  STAR_ANNOTATION(11, "'*' in an annotation"),
  TYPE_PARAMETERS(12, "a type parameter list"),
  TYPE_ALIAS(12, "the 'type' statement"),
  FIELD_QUOTE(12, "reusing an f-string's quote inside its field"),
  FIELD_BACKSLASH(12, "a backslash inside an f-string field"),
  FIELD_LINE_BREAK(12, "a comment or line break inside an f-string field"),
  TYPE_PARAMETER_DEFAULT(13, "a default for a type parameter"),
  T_STRING(14, "a t-string"),
  BARE_EXCEPT_TUPLE(14, "listing exception types without parentheses"),
  LAZY_IMPORT(15, "a lazy import"),
  UNPACKING_COMPREHENSION(15, "unpacking in a comprehension"),
  PLUS_IN_PATTERN(15, "'+' before a number in a pattern");

  private final int minorVersion;
  private final String description;

  Feature(int minorVersion, String description) {
    this.minorVersion = minorVersion;
    this.description = description;
  }

  PythonVersion since() {
    return new PythonVersion(3, minorVersion);
  }

  String description() {
    return description;
  }
}
