package plausi.syntax;

import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.EXCEPT;
import static plausi.syntax.PythonGrammar.FINALLY;

import java.util.HashSet;
import java.util.Set;

/**
 * Spots one line that has lost its indentation. Taken at its word, it would end the blocks around
 * it and strand everything after it. Valid code is never affected.
 */
final class LostIndent {
  static final int NONE = -1;
  private static final int USUAL_STEP = 4;

  private LostIndent() {}

  /** The indentation that a line was meant to have, judged by its neighbours, or {@link #NONE}. */
  static int intended(Lexer lexer, Line before, Line line, Line after) {
    if (line.indent() < 0
        || line.indent() > before.indent()
        || before.damaged()
        || line.damaged()) {
      return NONE;
    }
    boolean strandsNext = !line.wantsBlock() && after.indent() > line.indent();
    if (!before.wantsBlock()) {
      return strandsNext && line.indent() < before.indent() && after.indent() == before.indent()
          ? before.indent()
          : NONE;
    }
    if (line.wantsBlock()) {
      int beforeItsBody = after.indent() - USUAL_STEP;
      return beforeItsBody > before.indent() ? beforeItsBody : NONE;
    }
    if (after.indent() > before.indent()) {
      return after.indent();
    }
    return strandsNext || needsHeader(lexer, before, line) ? before.indent() + USUAL_STEP : NONE;
  }

  /** Whether a simple statement stands between a block and the clause that continues it. */
  static boolean separatesClauses(Line before, Line line, Line after) {
    int clause = after.keyword();
    return line.keyword() == Line.SIMPLE
        && after.indent() == line.indent()
        && before.indent() > line.indent()
        && !line.fragment()
        && (clause == ELIF || clause == ELSE || clause == EXCEPT || clause == FINALLY);
  }

  /** Whether a line makes no sense outside the block that the header before it opens. */
  private static boolean needsHeader(Lexer lexer, Line header, Line line) {
    if (line.keyword() != Line.SIMPLE) {
      return false;
    }
    Stmt first = line.statements().get(0);
    if (first instanceof Stmt.Return
        || first instanceof Stmt.Break
        || first instanceof Stmt.Continue) {
      return line.indent() == 0 || header.keyword() == DEF;
    }
    if (!(header.head() instanceof Stmt.FunctionDef function)) {
      return false;
    }
    Set<String> parameters = new HashSet<>();
    function.parameters().forEach(parameter -> parameters.add(parameter.name().text()));
    return Mentions.between(lexer, line.start(), line.end()).stream()
        .anyMatch(name -> parameters.contains(name.text()));
  }
}
