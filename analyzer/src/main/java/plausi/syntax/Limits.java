package plausi.syntax;

/** How much the parser takes on. The manual's page on limits states the same figures. */
final class Limits {
  /** Open brackets; CPython's own limit. */
  static final int BRACKETS = 200;

  /** Levels of indentation; CPython's own limit. */
  static final int INDENTATION = 99;

  /** Grammar rules in progress, which chains of lambdas and conditionals use up, one a link. */
  static final int RULE_DEPTH = 6_500;

  /** Levels of nodes in one statement, which bounds the recursion of everything that walks it. */
  static final int TREE_DEPTH = 20_000;

  /** Syntax problems reported for one file. */
  static final int PROBLEMS = 100;

  private Limits() {}
}
