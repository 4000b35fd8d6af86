package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import plausi.config.PythonVersion;
import plausi.text.SourceDecoder;

/** Huge and deep input is either checked, or given up with one finding. */
class LimitsTest {
  private static final long ANALYSIS_STACK = 256L << 20;

  private static List<String> messages(String source, long stack) throws Exception {
    FutureTask<List<String>> task =
        new FutureTask<>(
            () -> {
              SyntaxTree tree = Parser.parse(source + "\nafter = 1\n");
              assertThat(Outline.of(tree.body().get(tree.body().size() - 1)))
                  .isEqualTo("Assign([after] 1)");
              List<SyntaxProblem> problems = new ArrayList<>(tree.problems());
              problems.addAll(Validator.problems(tree, PythonVersion.LATEST));
              return problems.stream().map(SyntaxProblem::message).toList();
            });
    new Thread(null, task, "parser", stack).start();
    return task.get();
  }

  private static List<String> messages(String source) throws Exception {
    return messages(source, ANALYSIS_STACK);
  }

  private static String nested(String header, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < depth; i++) {
      text.append(" ".repeat(i)).append(header).append('\n');
    }
    return text + " ".repeat(depth) + "pass";
  }

  @Test
  void acceptsAsMuchNestingAsPythonDoes() throws Exception {
    assertThat(messages("(".repeat(200) + ")".repeat(200))).isEmpty();
    assertThat(messages(nested("if a:", 99))).isEmpty();
    assertThat(messages(nested("while a:", 21))).isEmpty();
    assertThat(messages("a" + "+a".repeat(10_000))).isEmpty();
    assertThat(messages("a if a else ".repeat(6_000) + "a")).isEmpty();
  }

  @Test
  void flatCodeHasNoLimit() throws Exception {
    assertThat(messages("if a: pass\n" + "elif a: pass\n".repeat(50_000))).isEmpty();
    assertThat(messages("a" + " or a".repeat(50_000))).isEmpty();
    assertThat(messages("{" + "1: ('a' 'b', 2),\n".repeat(50_000) + "}")).isEmpty();
  }

  /** Each of these would take minutes if some step were quadratic. */
  @Test
  void longStatementsAreReadInOnePass() throws Exception {
    assertThat(messages("if (a or\n" + "    a or\n".repeat(100_000) + "    b:\n  pass"))
        .containsExactly("'(' is never closed");
    assertThat(messages("[1 " + "for a in b if (w := 1) ".repeat(50_000) + "]")).isEmpty();
  }

  @Test
  void pastALimitThereIsOneFinding() throws Exception {
    assertThat(messages("(".repeat(5_000) + ")".repeat(5_000)))
        .singleElement()
        .asString()
        .contains("200 deep");
    assertThat(messages("(\n".repeat(201) + ")\n".repeat(201)))
        .singleElement()
        .asString()
        .contains("200 deep");
    assertThat(messages("f'{".repeat(500) + "1" + "}'".repeat(500)))
        .singleElement()
        .asString()
        .contains("200 deep");
    assertThat(messages(nested("if a:", 300))).singleElement().asString().contains("99 deep");
    assertThat(messages(nested("while a:", 30))).singleElement().asString().contains("21 deep");
    for (String link :
        List.of("a+", "a**", "-", "not ", "a.", "a().", "lambda: ", "a if a else ")) {
      assertThat(messages(link.repeat(30_000) + "a"))
          .as(link)
          .singleElement()
          .asString()
          .contains("too deeply");
    }
  }

  @Test
  void aSmallStackCostsOnlyTheStatement() throws Exception {
    assertThat(messages("lambda: ".repeat(30_000) + "a", 1 << 18))
        .singleElement()
        .asString()
        .contains("too deeply");
  }

  @Test
  void aFileOfMistakesReportsOnlyTheFirstHundred() throws Exception {
    assertThat(messages("a b\n".repeat(500))).hasSize(Limits.PROBLEMS);
  }

  @Test
  void anOversizedBufferIsNotParsed() {
    SyntaxTree tree = Parser.parse("\n".repeat(SourceDecoder.LARGEST_FILE + 1));
    assertThat(tree.problems())
        .map(SyntaxProblem::message)
        .containsExactly(SourceDecoder.TOO_LARGE);
  }
}
