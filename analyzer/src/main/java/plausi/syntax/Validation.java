package plausi.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.text.Range;

/** One run of the validator: what is checked, against which Python, and what has been found. */
final class Validation {
  final SyntaxTree tree;
  final boolean notebook;
  final PythonVersion version;
  private final List<SyntaxProblem> problems = new ArrayList<>();
  private int refusals;

  Validation(SyntaxTree tree, PythonVersion version, boolean notebook) {
    this.tree = tree;
    this.version = version;
    this.notebook = notebook;
  }

  boolean atLeast(int minor) {
    return version.compareTo(new PythonVersion(3, minor)) >= 0;
  }

  void require(Feature feature, Range use) {
    if (version.compareTo(feature.since()) < 0) {
      String python2 =
          feature == Feature.BARE_EXCEPT_TUPLE
              ? "; if this is Python 2's 'except Error, name', write 'as' for the comma"
              : "";
      refuse(
          use,
          feature.description()
              + " needs Python "
              + feature.since()
              + " or later, but this project is checked as "
              + version
              + python2);
    }
  }

  void refuse(Node node, String message) {
    refuse(node.range(), message);
  }

  /** Marks only the keyword that starts a node, which may be long. */
  void refuseKeyword(Node node, String message) {
    int end = node.start();
    while (end < node.end() && Lexer.isAsciiLetter(tree.text().charAt(end))) {
      end++;
    }
    refuse(new Range(node.start(), end), message);
  }

  /** How many problems have been met so far, whether or not they are reported. */
  int refusals() {
    return refusals;
  }

  private void refuse(Range range, String message) {
    refusals++;
    if (problems.size() < Limits.PROBLEMS && !tree.isDamaged(range.start())) {
      problems.add(new SyntaxProblem(range, message));
    }
  }

  /** Checks a name that is about to be bound or deleted. */
  void checkBindable(Node node, String name) {
    if (is(name, "__debug__")) {
      refuse(node, "'__debug__' is a constant and cannot be changed");
    }
  }

  void checkBindable(@Nullable Identifier name) {
    if (name != null) {
      checkBindable(name, name.text());
      checkNotKeyword(name.start(), name.end(), name.text());
    }
  }

  /** The parser takes {@code async} and {@code await} as names wherever it can. */
  void checkNotKeyword(int start, int end, String name) {
    if ((is(name, "async") || is(name, "await"))
        && tree.text().startsWith(name, start)
        && atLeast(7)) {
      refuse(
          new Range(start, end),
          "'"
              + name
              + "' has been a keyword since Python 3.7; it cannot be a name, or stand alone");
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // Names are interned; reading each one would miss the cache.
  private static boolean is(String name, String word) {
    return name == word;
  }

  List<SyntaxProblem> problems() {
    if (problems.size() > 1) {
      problems.sort(Comparator.comparingInt(problem -> problem.range().start()));
    }
    return List.copyOf(problems);
  }
}
