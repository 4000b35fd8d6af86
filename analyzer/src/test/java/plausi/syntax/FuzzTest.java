package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A quick, repeatable run of the fuzz targets, on damaged pieces of valid code. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 20_000);
  private static final List<String> DEBRIS =
      List.of(
          "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "=", "*", "@", "!", "#", "\\", "'",
          "\"", "\"\"\"", "f'{", "\n", "\r", "\n    ", "\n ", "\t", "\f", "\0", " ", "x", "0",
          "\u20ac", "\ud83d", " if ", " for ", " in ", " as ", "lambda ", "def ", "async ", "else",
          "match ", "case ");

  @Test
  void damagedCodeAlwaysGivesAWellFormedTree() throws IOException {
    List<String> seeds = new ArrayList<>(List.of(ParserTest.tour().split("\n\n(?=\\S)", -1)));
    seeds.add(ParserTest.tour());
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      String text = damage(seeds.get(random.nextInt(seeds.size())), random);
      assertThatCode(
              () -> {
                LexerFuzzer.check(text);
                ParserFuzzer.check(text);
              })
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }

  private static String damage(String seed, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, Math.max(at, text.indexOf("\n", at)));
        case 2, 3 -> text.delete(at, at + 1 + random.nextInt(6));
        default -> text.insert(at, DEBRIS.get(random.nextInt(DEBRIS.size())));
      }
    }
    return text.toString();
  }
}
