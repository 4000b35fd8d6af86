package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.PythonVersion;

/** The trees of valid code. In the tables, {@code ⏎} is a line break. */
class ParserTest {
  static String tour() throws IOException {
    try (InputStream stream = ParserTest.class.getResourceAsStream("tour.txt")) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
      a - b - c * d ==> Binary(Binary(a - b) - Binary(c * d))
      -a ** -b ** c * d ==> Binary(Unary(- Binary(a ** Unary(- Binary(b ** c)))) * d)
      a | b ^ c & d << e ==> Binary(a | Binary(b ^ Binary(c & Binary(d << e))))
      a or b or not c and d ==> Logical(or [a, b, Logical(and [Unary(not c), d])])
      (a or b) or c ==> Logical(or [Logical(or [a, b]), c])
      not a < b is not c not in d ==> Unary(not Compare([a, b, c, d] [<, is not, not in]))
      await a.b ** 2 ==> Binary(Await(Attribute(a 'b')) ** 2)
      a if b else lambda c,: d if e else f ==> Conditional(a b Lambda([Parameter(c)] Conditional(d e f)))
      1if a else 0x_10 ==> Conditional(1 a 16)
      9223372036854775807, 9223372036854775808, 1.e5, 09j ==> Tuple([9223372036854775807, Num(INT), Num(FLOAT), Num(COMPLEX)])
      a[b:, ::c][*d] ==> Subscript(Subscript(a Tuple([Slice(b), Slice(c)])) Tuple([Starred(d)]))
      f(a, *b, c=1, **d) ==> Call(f [Argument(a), Argument(STAR b), Argument(KEYWORD c 1), Argument(DOUBLE_STAR d)])
      {a: b for a in c if d in e} ==> Comprehension(DICT a b [Clause(a c [Compare([d, e] [in])])])
      {}, {a}, (a), (a,) ==> Tuple([DictDisplay, SetDisplay([a]), a, Tuple([a])])
      "a\\x41\\101\\u0041\\N{DIGIT ONE}\\q" r"\\n" ==> Str('aAAA1\\q\\n')
      "a\\⏎b" ==> Str('ab')
      b"\\u0041" ==> Str('\\u0041' bytes)
      "a" f"b{{{c!r:>{d}}" ==> FString([Str('ab{'), Field(c r FString([Str('>'), Field(d)]))])
      t"{a!=b}{f"{c:=1}"}" ==> FString([Field(Compare([a, b] [!=])), Field(FString([Field(c FString([Str('=1')]))]))] template)
      ﬁle = ℌ ==> Assign([file] H)
      a = b = *c, d ==> Assign([a, b] Tuple([Starred(c), d]))
      a //= 1; b: c ==> AugmentedAssign(a // 1), AnnotatedAssign(b c)
      from ....a.b import (c as d,) ==> ImportFrom(4 a.b [Alias(c d)])
      def f(a, /, b, *, c): pass ==> FunctionDef(f [Parameter(POSITIONAL_ONLY a), Parameter(b), Parameter(KEYWORD_ONLY c)] [Pass])
      if a: b⏎elif c: d⏎else: e ==> If([Branch(a [b]), Branch(c [d])] [e])
      with (a, b): c ==> With([WithItem(a), WithItem(b)] [c])
      with (a, b) as c: d ==> With([WithItem(Tuple([a, b]) c)] [d])
      match (a):⏎ case [b] | b: c ==> Match(a [Case(Alternatives([Sequence([Capture(b)]), Capture(b)]) [c])])
      match (a); case[b]: c ==> Call(match [Argument(a)]), AnnotatedAssign(Subscript(case b) c)
      type A[T = b] = type(c) ==> TypeAlias(A [TypeParameter(0 T b)] Call(type [Argument(c)]))
      f(async=await) ==> Call(f [Argument(KEYWORD async await)])
      """)
  void buildsTheTree(String source, String outline) {
    SyntaxTree tree = Parser.parse(source.replace('⏎', '\n'));
    assertThat(tree.problems()).isEmpty();
    assertThat(Outline.of(tree.body())).isEqualTo("[" + outline + "]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\n"})
  void readsEveryKindOfSyntaxWithAnyLineEnding(String ending) throws IOException {
    SyntaxTree tree = Parser.parse(tour().replace("\n", ending));
    assertThat(tree.problems()).isEmpty();
    assertThat(Validator.problems(tree, PythonVersion.LATEST)).isEmpty();
    assertThat(Outline.of(tree.body())).isEqualTo(Outline.of(Parser.parse(tour()).body()));
    assertThat(tree.comments())
        .map(range -> tree.text().substring(range.start(), range.end()))
        .containsExactly("# a comment");
  }

  @Test
  void aWalkReachesEveryKindOfNode() throws IOException {
    Set<Class<?>> seen = new HashSet<>(List.of(Expr.Broken.class, Stmt.Broken.class));
    Nodes.walk(
        Parser.parse(tour()),
        node -> {
          seen.add(node.getClass());
          return true;
        });
    assertThat(seen)
        .containsAll(
            Stream.of(Expr.class, Stmt.class, Pattern.class)
                .flatMap(family -> Stream.of(family.getDeclaredClasses()))
                .toList());
  }

  @Test
  void rawStringsKeepBackslashesButNotCarriageReturns() {
    assertThat(((Expr.Str) Parser.parseExpression("r'a\\'\\n'")).value()).isEqualTo("a\\'\\n");
    assertThat(((Expr.Str) Parser.parseExpression("r'a\\\r\nb'")).value()).isEqualTo("a\\\nb");
  }

  @Test
  void longNamesWithOneKeyStayApart() {
    char[] text = "first_of_two other_of_two".toCharArray();
    assertThat(NameTable.lookUp(text, 0, 12, 7).name).isEqualTo("first_of_two");
    assertThat(NameTable.lookUp(text, 13, 25, 7).name).isEqualTo("other_of_two");
  }

  @Test
  void rangesLeaveOutGroupingParentheses() {
    SyntaxTree tree = Parser.parse("@d\ndef f():\n  ((a) + (b, ).c)  # note\n\n");
    List<String> texts = new ArrayList<>();
    Nodes.walk(tree.body().get(0), node -> texts.add(tree.textOf(node)));
    assertThat(texts)
        .containsExactly(
            "@d\ndef f():\n  ((a) + (b, ).c)",
            "d",
            "f",
            "((a) + (b, ).c)",
            "(a) + (b, ).c",
            "a",
            "(b, ).c",
            "(b, )",
            "b");
  }

  @Test
  void formFeedsAndContinuationsDoNotDisturbIndentation() {
    SyntaxTree tree = Parser.parse("\f\nif a:\n  \f\tb\n # c\n\\\n\td \\\n.e\n   ");
    assertThat(tree.problems()).isEmpty();
    assertThat(Outline.of(tree.body())).isEqualTo("[If([Branch(a [b, Attribute(d 'e')])])]");
  }

  @Test
  void namesAreInterned() {
    assertThat(((Expr.Name) Parser.parseExpression("width")).id()).isSameAs("width");
  }

  @Test
  void aQuotedAnnotationMaySpanLines() {
    assertThat(Outline.of(Parser.parseExpression("\n  a |\n  b[c]\n")))
        .isEqualTo("Binary(a | Subscript(b c))");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b", "a = 1", "a[", "a)", "f(a=1, b)", "pass"})
  void otherTextIsNoAnnotation(String text) {
    assertThat(Parser.parseExpression(text)).isNull();
  }
}
