package plausi.syntax;

import static plausi.syntax.PythonGrammar.NAME;

import java.text.Normalizer;
import java.util.Locale;

/** Reads names that go beyond ASCII. */
final class UnicodeNames {
  private UnicodeNames() {}

  static void scan(Lexer lexer) {
    int start = lexer.position;
    int end = start;
    while (end < lexer.length) {
      int codePoint = Character.codePointAt(lexer.chars, end);
      if (!(end == start ? isStart(codePoint) : isPart(codePoint))) {
        break;
      }
      end += Character.charCount(codePoint);
    }
    if (end == start) {
      int codePoint = Character.codePointAt(lexer.chars, start);
      lexer.error(start + Character.charCount(codePoint), refusal(codePoint));
      return;
    }
    String name =
        Normalizer.normalize(new String(lexer.chars, start, end - start), Normalizer.Form.NFKC);
    lexer.tokens.add(NAME, start, end, name.intern());
    lexer.position = end;
  }

  // Python may know a newer Unicode than this JVM, so unassigned characters get the benefit.
  static boolean isStart(int codePoint) {
    return codePoint == '_'
        || Character.isUnicodeIdentifierStart(codePoint)
        || Character.getType(codePoint) == Character.UNASSIGNED;
  }

  static boolean isPart(int codePoint) {
    return switch (codePoint) {
      // The joiners and the katakana middle dots, allowed since Unicode 15.1.
      case 0x200C, 0x200D, 0x30FB, 0xFF65 -> true;
      default ->
          isStart(codePoint)
              || (Character.isUnicodeIdentifierPart(codePoint)
                  && !Character.isIdentifierIgnorable(codePoint));
    };
  }

  /** Says that a character has no place in code. */
  static String refusal(int codePoint) {
    String number = String.format(Locale.ROOT, "U+%04X", codePoint);
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          "the invisible character " + number + " is not allowed outside strings and comments";
      default ->
          "the character '"
              + Character.toString(codePoint)
              + "' ("
              + number
              + ") is not allowed outside strings and comments";
    };
  }
}
