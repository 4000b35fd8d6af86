package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.PythonVersion;

/** What is refused, where and in which words. In the tables, {@code ⏎} is a line break. */
class ProblemsTest {
  private static List<SyntaxProblem> problems(String source, int minor) {
    SyntaxTree tree = Parser.parse(source.replace('⏎', '\n'));
    List<SyntaxProblem> problems = new ArrayList<>(tree.problems());
    problems.addAll(Validator.problems(tree, new PythonVersion(3, minor)));
    return problems;
  }

  /** The problem's range is written between {@code «} and {@code »}. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
      «print» "a" ==> is Python 2; write print(...)
      raise E«,» "a" ==> is Python 2
      a «<>» b ==> is Python 2; write '!='
      a = «10L» ==> is Python 2
      a = «0777» ==> write 0o
      a = «1_» ==> not a valid number
      a = «0or» 1 ==> not a valid number
      a = «“»b ==> U+201C
      a = «"b» ==> never closed
      a = f«(»1 ==> '(' is never closed
      a = [1«)» ==> expected ']'
      a = 1«)» ==> no opening bracket
      a = "C:«\\U»sers" ==> use a raw string
      a = b"«é»" ==> only ASCII
      a = "b" «b"c"» ==> cannot be joined
      a = t"b" «"c"» ==> only with other t-strings
      f"a«}»" ==> write '}}'
      f"«{»a" ==> never closed
      f"{a!«x»}" ==> 'r', 's' or 'a'
      a«.» ==> expected a name after '.'
      a.«class» ==> is a keyword
      «class» = 1 ==> is a keyword
      f(«async»=1) ==> keyword since Python 3.7
      «retrun» a ==> did you mean 'return'?
      f(a «b») ==> expected a comma
      f(a,«,») ==> repeated
      a = b if «c» ==> expected 'else'
      a + «not» b ==> parentheses
      a «:=» 1 ==> needs parentheses
      if a «=» 1: pass ==> write '=='
      while «a»⏎ pass ==> expected ':'
      «if a:»⏎b ==> expected an indented block
      v⏎ «b» ==> does not open a block
      «cla»⏎ b ==> does not open a block
      if a:⏎    b⏎   «c» ==> matches no enclosing block
      if a:⏎\tb⏎        «c» ==> tabs and spaces
      «else:»⏎ a ==> has no 'if'
      «try:»⏎ a ==> needs an 'except'
      «@a»⏎b ==> expected a function or class
      «f()» = 1 ==> cannot assign to a function call
      «a, b» += 1 ==> several targets
      del «1» ==> cannot delete a literal
      *a, «*b» = c ==> only one
      a = «*b» ==> must be in a list
      [*«a or b» for a in c] ==> needs parentheses
      {**«a or b»} ==> needs parentheses
      f(a, «*b for b in c») ==> its own parentheses
      def f(): «lazy» import a ==> in a function or a class
      class A: «lazy» from a import b ==> in a function or a class
      try: a⏎finally: «lazy» import b ==> in a 'try' statement
      «lazy» from a import * ==> cannot be lazy
      «lazy» from __future__ import annotations ==> cannot be lazy
      match a:⏎ case {+1: b, «1»: c}: d ==> matched twice
      f(a=1, «b») ==> cannot follow a keyword argument
      f(**a, «*b») ==> cannot follow '**'
      f(«a for a in b», 1) ==> own parentheses
      f(a=1, «a»=2) ==> given twice
      def f(a=1, «b»): pass ==> needs a default
      def f(«*»): pass ==> named parameter
      def f(**a, «b»): pass ==> nothing can follow
      def f(a, «a»): pass ==> duplicate parameter 'a'
      def f[T, «T»](): pass ==> duplicate type parameter
      «__debug__» = 1 ==> is a constant
      class A: «return» ==> outside a function
      «yield» 1 ==> outside a function
      def f(): [(«yield») for a in b] ==> inside a comprehension
      def f(): «await» a ==> declare the function with 'async def'
      def f(): [a «async» for a in b] ==> outside an async function
      async def f(): yield; «return» 1 ==> cannot return a value
      async def f(): «yield» from a ==> not allowed in an async function
      while a: pass⏎else: «break» ==> outside a loop
      while a:⏎ def f(): «continue» ==> outside a loop
      try: a⏎«except»: b⏎except E: c ==> must be the last
      try: a⏎except* E: b⏎«except» F: c ==> cannot have both
      while a:⏎ try: b⏎ except* E: «break» ==> cannot leave
      def f(): from a import «*» ==> only at the top level
      a⏎«from __future__ import division» ==> must come first
      from __future__ import «annotation» ==> did you mean 'annotations'?
      def f(a): global «a» ==> is a parameter
      def f(): print(a); global «a» ==> used before
      def f(): global a; «a»: int ==> cannot be annotated
      a = 1⏎def f(): nonlocal «a» ==> no enclosing function
      nonlocal «a» ==> outside a function
      [(«a» := 1) for a in b] ==> own variable
      [a for a in («b» := c)] ==> in the iterable
      class A: [(«a» := 1) for b in c] ==> class body
      type A = («yield») ==> type alias
      match a:⏎ case «b»: c⏎ case 1: d ==> use a dotted name
      match a:⏎ case [b, «b»]: c ==> bound twice
      match a:⏎ case [b] | «[c]»: d ==> the same names
      match a:⏎ case {1: b, «0x1»: c}: d ==> matched twice
      match a:⏎ case «1 + 2»: b ==> complex number
      match a:⏎ «b» ==> only 'case'
      """)
  void namesTheMistake(String marked, String words) {
    String source = marked.replace("«", "").replace("»", "");
    List<SyntaxProblem> problems = problems(source, 15);
    assertThat(problems).hasSize(1);
    SyntaxProblem problem = problems.get(0);
    assertThat(
            new StringBuilder(source)
                .insert(problem.range().end(), '»')
                .insert(problem.range().start(), '«'))
        .hasToString(marked);
    assertThat(problem.message()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(): (await a for a in b)",
        "async def f(): [[await a for a in b] for c in d]",
        "lambda: (yield)",
        "def f():\n def g(): nonlocal a\n [a := 1 for b in c]",
        "def f():\n import a\n global a",
        "def f():\n [a for a in b]\n global a",
        "class A:\n def f(): nonlocal __class__",
        "try: a\nexcept* E:\n while b: break",
        "match a:\n case b if c: d\n case _: e",
        "'doc'\nfrom __future__ import annotations, division\nfrom .__future__ import a",
        "lazy = lazy.lazy(lazy); raise lazy from lazy",
        "from lazy import lazy; from . lazy import a",
        "f(a=1, *b)"
      })
  void acceptsWhatOnlyLooksWrong(String source) {
    assertThat(problems(source, 14)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
      f"{a}" ==> 6
      1_000 ==> 6
      a: int ==> 6
      async def f(): yield ==> 6
      from __future__ import annotations ==> 7
      (a := 1) ==> 8
      lambda a, /: 1 ==> 8
      f"{a=}" ==> 8
      def f(): return a, *b ==> 8
      while a:⏎ try: b⏎ finally: continue ==> 8
      @a[0]⏎def f(): pass ==> 9
      with (a as b, c): pass ==> 9
      match a:⏎ case 1: pass ==> 10
      try: a⏎except* E: b ==> 11
      a[b, *c] ==> 11
      def f(*a: *b): pass ==> 11
      class A[T]: pass ==> 12
      type A = b ==> 12
      f"{a["b"]}" ==> 12
      f"{'\\n'}" ==> 12
      f"{a⏎}" ==> 12
      class A[T = b]: pass ==> 13
      t"{a}" ==> 14
      try: a⏎except E, F: b ==> 14
      lazy import a.b as c ==> 15
      with a: lazy from . import b ==> 15
      [*a for a in b] ==> 15
      (*a or b for a in c) ==> 15
      f(*a for a in b) ==> 15
      {**a if a else b for a in c} ==> 15
      match a:⏎ case +1 - 2j: b ==> 15
      """)
  void newerSyntaxNamesItsVersion(String source, int minor) {
    assertThat(problems(source, minor)).isEmpty();
    assertThat(problems(source, minor - 1))
        .singleElement()
        .extracting(SyntaxProblem::message)
        .asString()
        .contains("needs Python 3." + minor + " or later", "checked as 3." + (minor - 1));
  }

  @Test
  void asyncAndAwaitWereNamesOnce() {
    assertThat(problems("def async(await): return await.async(async=1)", 6)).isEmpty();
  }

  @Test
  void aNotebookMayAwaitAtItsTopLevel() {
    SyntaxTree tree = Parser.parse("await a\nfrom __future__ import annotations\ndef f(): await b");
    assertThat(Validator.notebookProblems(tree, PythonVersion.LATEST))
        .map(problem -> problem.range().start())
        .containsExactly(tree.text().lastIndexOf("await"));
  }
}
