package plausi.docstring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class DocstringFuzzTest {
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\n",
          "\n\n",
          "\n    ",
          "\n    ",
          "\n        ",
          "\r\n",
          "\r",
          "\t",
          " ",
          " ",
          "Args:",
          "Parameters\n    ---",
          "Returns\n    ---",
          "Returns:",
          "Keyword Args:",
          "Raises:",
          ":param ",
          ":type ",
          ":return:",
          ":rtype: ",
          "a",
          "b",
          "c",
          "old",
          "None",
          "tuple",
          ":",
          ": ",
          " : ",
          ", ",
          "(",
          ")",
          "[",
          "]",
          "*",
          "**",
          "- ",
          "`",
          "``",
          "```",
          "_",
          "<https://x>",
          ":py:",
          ":func:",
          ">>> ",
          "::",
          ".. code::",
          "...",
          "%(x)s",
          "{x}",
          "\\",
          "\\n",
          "\\\n",
          "\\x41",
          "\"",
          "'",
          "' '",
          "é",
          "😀",
          ".",
          "=",
          " or ");

  @Test
  void anyTextCanBeReadAndRepaired() {
    Random random = new Random(4);
    int rounds = Integer.getInteger("plausi.rounds", 20_000);
    int valid = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder();
      for (int left = random.nextInt(30); left > 0; left--) {
        text.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        valid += DocstringFuzzer.check(round % 4, text.toString()) ? 1 : 0;
      } catch (RuntimeException crash) {
        throw new AssertionError("crashed on:\n" + text, crash);
      }
    }
    assertThat(valid).isGreaterThan(rounds / 2);
  }
}
