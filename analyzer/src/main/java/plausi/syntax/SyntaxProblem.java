package plausi.syntax;

import plausi.text.Range;

/** Something CPython refuses to compile, in plain words. */
public record SyntaxProblem(Range range, String message) {}
