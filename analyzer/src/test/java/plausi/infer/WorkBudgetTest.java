package plausi.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.fixtures.TestProject;
import plausi.rules.Finding;

/** Each program here would take 2 to the 60th steps without its bound. */
class WorkBudgetTest {
  private static final int LEVELS = 60;

  @TempDir Path root;

  private List<String> codes(String text) throws IOException {
    return TestProject.findings(TestProject.open(root, Map.of("main.py", text), List.of()))
        .get("main.py")
        .stream()
        .map(Finding::code)
        .filter(code -> !code.startsWith("unused"))
        .toList();
  }

  private static String levels(String form) {
    StringBuilder text = new StringBuilder();
    for (int level = 1; level <= LEVELS; level++) {
      text.append(form.replace("NEXT", "t" + level).replace("LAST", "t" + (level - 1)));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NEXT = Union[None, list[LAST], dict[str, LAST]]\n",
        "NEXT = dict[LAST, LAST]\n",
        "type NEXT = tuple[LAST, LAST]\n"
      })
  void aliasesThatDoubleLeaveTheRestChecked(String alias) throws IOException {
    assertThat(
            codes(
                "from typing import Union\nt0 = int\n"
                    + levels(alias)
                    + "def f(a: t60) -> t60: return a\nf()\n"))
        .containsExactly("call-arg");
  }

  @Test
  void forwardingThatDoublesLeavesTheRestChecked() throws IOException {
    String level = "def NEXT(*a, **k):\n    LAST(*a, **k)\n    return LAST(1, *a, **k)\n";
    assertThat(codes("def t0(*a, **k): pass\n" + levels(level) + "t60(1)\nlen()\n"))
        .containsExactly("call-arg");
  }

  @Test
  void aWrapperThatRetriesIsStillSeenThrough() throws IOException {
    String retry =
        """
        def retry(f):
            def again(*a, **k):
                try: return f(*a, **k)
                except OSError: return f(*a, **k)
            return again
        """;
    assertThat(codes(retry + "@retry\n".repeat(LEVELS) + "def g(x): pass\ng(1)\ng(1, 2)\n"))
        .containsExactly("call-arg");
  }

  @Test
  void aCostlyExpressionLeavesLaterOnesTheirAllowance() {
    WorkBudget budget = new WorkBudget();
    assertThat(spend(budget, LEVELS)).isEqualTo(WorkBudget.ALLOWANCE + WorkBudget.RESERVE);
    assertThat(spend(budget, LEVELS)).isEqualTo(WorkBudget.ALLOWANCE);
    assertThat(spend(budget, 3)).isEqualTo(7);
  }

  private static int spend(WorkBudget budget, int depth) {
    if (depth == 0 || !budget.enter()) {
      return 0;
    }
    int steps = 1 + spend(budget, depth - 1) + spend(budget, depth - 1);
    budget.leave();
    return steps;
  }
}
