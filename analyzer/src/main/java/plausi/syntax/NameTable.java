package plausi.syntax;

import static plausi.syntax.PythonGrammar.AND;
import static plausi.syntax.PythonGrammar.AS;
import static plausi.syntax.PythonGrammar.ASSERT;
import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.AWAIT;
import static plausi.syntax.PythonGrammar.BREAK;
import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.CONTINUE;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.DEL;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.EXCEPT;
import static plausi.syntax.PythonGrammar.FALSE;
import static plausi.syntax.PythonGrammar.FINALLY;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FROM;
import static plausi.syntax.PythonGrammar.GLOBAL;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.IMPORT;
import static plausi.syntax.PythonGrammar.IN;
import static plausi.syntax.PythonGrammar.IS;
import static plausi.syntax.PythonGrammar.LAMBDA;
import static plausi.syntax.PythonGrammar.LAZY;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.NONE;
import static plausi.syntax.PythonGrammar.NONLOCAL;
import static plausi.syntax.PythonGrammar.NOT;
import static plausi.syntax.PythonGrammar.OR;
import static plausi.syntax.PythonGrammar.PASS;
import static plausi.syntax.PythonGrammar.RAISE;
import static plausi.syntax.PythonGrammar.RETURN;
import static plausi.syntax.PythonGrammar.TRUE;
import static plausi.syntax.PythonGrammar.TRY;
import static plausi.syntax.PythonGrammar.TYPE;
import static plausi.syntax.PythonGrammar.WHILE;
import static plausi.syntax.PythonGrammar.WITH;
import static plausi.syntax.PythonGrammar.YIELD;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run of characters into an interned name and its token type, mostly without allocating.
 */
final class NameTable {
  /** Immutable, so threads may race on the cache: the loser only repeats a look-up. */
  static final class Entry {
    private final long key;
    private final int length;
    private final char[] spelling;
    final String name;
    final int type;

    private Entry(long key, char[] spelling, String name, int type) {
      this.key = key;
      this.length = spelling.length;
      this.spelling = spelling;
      this.name = name;
      this.type = type;
    }
  }

  // A fixed size, so that a day of typing cannot grow it; the JVM's table behind it is weak.
  private static final int BITS = 16;
  private static final int LONGEST_CACHED = 64;
  private static final @Nullable Entry[] CACHE = new Entry[1 << BITS];

  static final int KEY_BASE = 131;

  /** Up to this length a key does not overflow, so it stands for one word only. */
  private static final int LONGEST_EXACT_KEY = 9;

  private NameTable() {}

  /** The key is the ASCII word read as a number in base {@link #KEY_BASE}, overflow and all. */
  static Entry lookUp(char[] chars, int start, int end, long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
    Entry entry = CACHE[slot];
    if (entry != null
        && entry.key == key
        && entry.length == end - start
        && (entry.length <= LONGEST_EXACT_KEY || matches(entry.spelling, chars, start))) {
      return entry;
    }
    String name = new String(chars, start, end - start).intern();
    entry = new Entry(key, Arrays.copyOfRange(chars, start, end), name, typeOf(name));
    if (name.length() <= LONGEST_CACHED) {
      CACHE[slot] = entry;
    }
    return entry;
  }

  private static boolean matches(char[] spelling, char[] chars, int start) {
    for (int i = 0; i < spelling.length; i++) {
      if (spelling[i] != chars[start + i]) {
        return false;
      }
    }
    return true;
  }

  static int typeOf(String word) {
    return switch (word) {
      case "False" -> FALSE;
      case "None" -> NONE;
      case "True" -> TRUE;
      case "and" -> AND;
      case "as" -> AS;
      case "assert" -> ASSERT;
      case "async" -> ASYNC;
      case "await" -> AWAIT;
      case "break" -> BREAK;
      case "class" -> CLASS;
      case "continue" -> CONTINUE;
      case "def" -> DEF;
      case "del" -> DEL;
      case "elif" -> ELIF;
      case "else" -> ELSE;
      case "except" -> EXCEPT;
      case "finally" -> FINALLY;
      case "for" -> FOR;
      case "from" -> FROM;
      case "global" -> GLOBAL;
      case "if" -> IF;
      case "import" -> IMPORT;
      case "in" -> IN;
      case "is" -> IS;
      case "lambda" -> LAMBDA;
      case "lazy" -> LAZY;
      case "nonlocal" -> NONLOCAL;
      case "not" -> NOT;
      case "or" -> OR;
      case "pass" -> PASS;
      case "raise" -> RAISE;
      case "return" -> RETURN;
      case "try" -> TRY;
      case "type" -> TYPE;
      case "while" -> WHILE;
      case "with" -> WITH;
      case "yield" -> YIELD;
      default -> NAME;
    };
  }
}
