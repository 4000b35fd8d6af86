package plausi.syntax;

import static plausi.syntax.PythonGrammar.FLOAT;
import static plausi.syntax.PythonGrammar.IMAGINARY;
import static plausi.syntax.PythonGrammar.INTEGER;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads numeric literals. */
final class NumberLexer {
  private static final int MOST_DECIMAL_DIGITS = 4300;

  /** Python lets these follow a number with no space, as in {@code 1if x else 2}. */
  private static final List<String> ADJACENT_KEYWORDS =
      List.of("and", "else", "for", "if", "in", "is", "not", "or");

  private NumberLexer() {}

  static void scan(Lexer lexer) {
    char[] chars = lexer.chars;
    int start = lexer.position;
    int radix = radix(chars, start);
    if (radix != 10) {
      int first = chars[start + 2] == '_' ? start + 3 : start + 2;
      int end = digits(lexer, first, radix);
      finish(lexer, INTEGER, end == first ? start + 1 : end);
      return;
    }
    int type = INTEGER;
    int end = digits(lexer, start, 10);
    if (chars[end] == '.') {
      type = FLOAT;
      end = digits(lexer, end + 1, 10);
    }
    if (chars[end] == 'e' || chars[end] == 'E') {
      int first = chars[end + 1] == '+' || chars[end + 1] == '-' ? end + 2 : end + 1;
      if (Lexer.isDigit(chars[first])) {
        type = FLOAT;
        end = digits(lexer, first, 10);
      }
    }
    if (chars[end] == 'j' || chars[end] == 'J') {
      finish(lexer, IMAGINARY, end + 1);
    } else if (type == INTEGER && chars[start] == '0' && count(chars, start, end, '1') > 0) {
      lexer.error(end, "an integer cannot start with 0; write 0o before an octal number");
    } else if (type == INTEGER
        && end - start > MOST_DECIMAL_DIGITS
        && chars[start] != '0'
        && count(chars, start, end, '0') > MOST_DECIMAL_DIGITS) {
      lexer.error(
          end,
          "Python refuses a decimal integer of more than "
              + MOST_DECIMAL_DIGITS
              + " digits; write it in hexadecimal");
    } else {
      finish(lexer, type, end);
    }
  }

  /** The value of an integer literal, if it fits a long. */
  static @Nullable Long value(char[] chars, int start, int end) {
    int radix = radix(chars, start);
    long value = 0;
    for (int i = radix == 10 ? start : start + 2; i < end; i++) {
      if (chars[i] != '_') {
        int digit = Lexer.isDigit(chars[i]) ? chars[i] - '0' : Character.digit(chars[i], radix);
        // The first test spares nearly every number a division.
        if (value > Integer.MAX_VALUE && value > (Long.MAX_VALUE - digit) / radix) {
          return null;
        }
        value = value * radix + digit;
      }
    }
    return value;
  }

  private static int radix(char[] chars, int start) {
    if (chars[start] != '0') {
      return 10;
    }
    return switch (chars[start + 1]) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  private static int count(char[] chars, int start, int end, char lowest) {
    int count = 0;
    for (int i = start; i < end; i++) {
      if (chars[i] >= lowest && chars[i] <= '9') {
        count++;
      }
    }
    return count;
  }

  private static int digits(Lexer lexer, int start, int radix) {
    int end = start;
    while (isDigit(lexer.chars[end], radix)) {
      end++;
      if (lexer.chars[end] == '_' && isDigit(lexer.chars[end + 1], radix)) {
        lexer.uses(Feature.NUMBER_UNDERSCORE, end, end + 1);
        end++;
      }
    }
    return end;
  }

  private static boolean isDigit(char c, int radix) {
    return radix == 10 ? Lexer.isDigit(c) : c < 0x80 && Character.digit(c, radix) >= 0;
  }

  private static void finish(Lexer lexer, int type, int end) {
    char[] chars = lexer.chars;
    int wordEnd = end;
    while (Lexer.isAsciiLetter(chars[wordEnd]) || Lexer.isDigit(chars[wordEnd])) {
      wordEnd++;
    }
    if (wordEnd > end) {
      String suffix = new String(chars, end, wordEnd - end);
      boolean lacksDigits = end == lexer.position + 1 && radix(chars, lexer.position) != 10;
      if (lacksDigits || !ADJACENT_KEYWORDS.contains(suffix)) {
        lexer.error(
            wordEnd,
            suffix.equalsIgnoreCase("L")
                ? "the 'L' after an integer is Python 2; remove it"
                : "this is not a valid number, and a name cannot start with a digit");
        return;
      }
    }
    lexer.emit(type, end - lexer.position);
  }
}
