package plausi.syntax;

import static plausi.syntax.PythonGrammar.LAZY;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.TYPE;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Finds the names in text that could not be parsed. */
final class Mentions {
  private Mentions() {}

  /** Looks inside strings too, since a misplaced quote turns code into a string. */
  static List<Identifier> between(Lexer lexer, int start, int end) {
    List<Identifier> names = new ArrayList<>();
    int at = start;
    while (at < end) {
      int first = at;
      while (at < end && UnicodeNames.isPart(Character.codePointAt(lexer.chars, at))) {
        at += Character.charCount(Character.codePointAt(lexer.chars, at));
      }
      if (at == first) {
        at++;
      } else if (UnicodeNames.isStart(Character.codePointAt(lexer.chars, first))) {
        String word = new String(lexer.chars, first, at - first);
        int type = NameTable.typeOf(word);
        if (type == NAME || type == TYPE || type == LAZY) {
          names.add(
              new Identifier(first, at, Normalizer.normalize(word, Normalizer.Form.NFKC).intern()));
        }
      }
    }
    return List.copyOf(names);
  }
}
