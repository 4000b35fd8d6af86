package plausi.ide.names;

import com.google.common.base.Splitter;
import java.util.List;
import plausi.syntax.Expr;
import plausi.syntax.Parser;

/** What Python takes as a name. */
public final class Identifiers {
  public static final List<String> KEYWORDS =
      Splitter.on(' ')
          .splitToList(
              "False None True and as assert async await break class continue def del elif else"
                  + " except finally for from global if import in is lambda nonlocal not or pass"
                  + " raise return try while with yield");

  private Identifiers() {}

  public static boolean isKeyword(String word) {
    return KEYWORDS.contains(word);
  }

  /** Whether a word is a name, spelt as Python normalises it. */
  public static boolean isName(String word) {
    return Parser.parseExpression(word) instanceof Expr.Name name && name.id().equals(word);
  }
}
