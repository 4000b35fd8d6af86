package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
  private static final List<String> BLOCKS =
      List.of(
          "def plain(a, b):  # header\n    '''Text.\n\n    More.\n    '''\n    # note\n    return (a +\n  b)  # tail\n",
          "@marked\nasync def outer():\n    def inner():\n        return f'{1_0}'\n    await inner();\n",
          "class Box:\n    size = 1\n    def fill(self):\n        if self:\n            pass\n\n    def one(self): pass\n    def two(self):\n        \"\"\"Two.\"\"\"\n",
          "try:\n\tdef tabbed():\n\t\tx: int = (y := 1)\nexcept E:\n\tpass\n",
          "match kind:\n    case 1:\n        def chosen():\n            match other:\n                case 2: pass\n",
          "def crlf():\r\n    return 1\r\n",
          "TABLE = [\n    1,\n]\n");
  private static final List<String> TYPED =
      List.of(
          "",
          "",
          "x",
          "\n",
          "    ",
          "\t",
          "(",
          ")",
          "[",
          ":",
          "'",
          "'''",
          "\"\"\"",
          "#",
          "\\",
          "def ",
          "\n    y = 1\n",
          "\nelse:\n",
          "\ndef new():\n",
          "\nclass New:\n",
          "@",
          ",",
          "f''",
          "\nif");

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void anEditedOrRestoredTreeEqualsAFreshOne(long seed) {
    Random random = new Random(seed);
    Revision revision = Revision.NONE;
    String text = "";
    int skimmed = 0;
    for (int step = 0; step < 1500; step++) {
      if (step % 6 == 0) {
        text =
            random
                .ints(12, 0, BLOCKS.size())
                .mapToObj(BLOCKS::get)
                .collect(Collectors.joining("\n"));
      } else {
        int at = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), at + random.nextInt(1 + random.nextInt(3) * 8));
        text =
            text.substring(0, at) + TYPED.get(random.nextInt(TYPED.size())) + text.substring(end);
      }
      revision = revision.next(text);
      skimmed += revision.parsedBodies() < revision.bodies.size() ? 1 : 0;
      assertThat(revision.tree().text()).isEqualTo(text);
      RevisionFuzzer.check(revision);
    }
    assertThat(skimmed).isGreaterThan(300);
  }

  @Test
  void anEditParsesOnlyTheFunctionsBesideIt() {
    String text =
        IntStream.range(0, 100)
            .mapToObj(i -> "def f" + i + "():\n    return " + i + "\n")
            .collect(Collectors.joining());
    Revision edited = Revision.NONE.next(text).next(text.replace("return 0", "return 0 +"));
    assertThat(edited.parsedBodies()).isEqualTo(2);
    assertThat(edited.tree().problems()).hasSize(1);
  }
}
