package plausi.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plausi.config.PythonVersion;

/** What is kept of half-typed code. In the table, {@code ⏎} is a line break. */
class RecoveryTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
      x = obj. ==> Assign([x] Attribute(obj ''))
      f(obj., 2) ==> Call(f [Argument(Attribute(obj '')), Argument(2)])
      f(a, ==> Call(f [Argument(a), Argument(Broken)])
      g(k=1, j=f(a. ==> Call(g [Argument(KEYWORD k 1), Argument(KEYWORD j Call(f [Argument(Attribute(a '')), Argument(Broken)])), Argument(Broken)])
      x = ==> Assign([x] Broken)
      x = (1,⏎     2 ==> Assign([x] Logical(or [Broken, Tuple([1, 2])]))
      x = a b ==> Assign([x] Broken), Broken([a, b])
      f("a, b) ==> Call(f [Argument(Broken)]), Broken([a, b])
      f"{obj. ==> FString([Field(Attribute(obj ''))])
      x =⏎    a,⏎    b,⏎] ==> Assign([x] Broken), Broken([Tuple([a]), Tuple([b])]), Broken
      from a import (b, ==> Broken([a, b])
      if a⏎    b⏎else:⏎    c ==> If([Branch(a [b])] [c])
      if f(a:⏎    b ==> If([Branch(Call(f [Argument(a), Argument(Broken)]) [b])])
      if a: b⏎else if c: d⏎else: e ==> If([Branch(a [b]), Branch(c [d])] [e])
      iff a:⏎    b⏎else:⏎    c ==> Broken([iff, a] [b]), Broken([c])
      for x in⏎    break ==> For(x Broken [Break])
      with open(p as f:⏎    f ==> With([WithItem(Call(open [Argument(p), Argument(Broken)]))] [Broken([f]), f])
      try:⏎    a ==> Try([a] [Handler([Broken])])
      match a⏎    case 1: b ==> Match(a [Case(Equal(1) [b])])
      def f(a,⏎    x = 1⏎    return x ==> FunctionDef(f [Parameter(a)] [Assign([x] 1), Return(x)] brokenHeader)
      def f(a b):⏎    return b ==> FunctionDef(f [Parameter(a)] [Broken([b]), Return(b)] brokenHeader)
      def f ==> FunctionDef(f [Broken] brokenHeader)
      def f(): ==> FunctionDef(f [Broken])
      def⏎    return 1 ==> Broken([Return(1)])
      def f(a):⏎print(a) ==> FunctionDef(f [Parameter(a)] [Call(print [Argument(a)])])
      @d(1,⏎def f(): a ==> FunctionDef([Call(d [Argument(1), Argument(Broken)])] f [a])
      class A(B⏎    def m(): a ==> ClassDef(A [Argument(B), Argument(Broken)] [FunctionDef(m [a])] brokenHeader)
      class A:⏎    def m():⏎        f(⏎    @p⏎    def n(): a ==> ClassDef(A [FunctionDef(m [Call(f [Argument(Broken)])]), FunctionDef([p] n [a])])
      class A:⏎    def m():⏎        a⏎b⏎        c⏎    def n(): d ==> ClassDef(A [FunctionDef(m [a, b, c]), FunctionDef(n [d])])
      class A:⏎    def m():⏎        a⏎     def n(): b⏎    def o(): c ==> ClassDef(A [FunctionDef(m [a]), FunctionDef(n [b]), FunctionDef(o [c])])
      def f():⏎    v⏎      b⏎    c ==> FunctionDef(f [v, Broken([b]), c])
      def f():⏎    '''Half⏎    done⏎    return 1⏎def g():⏎    '''Doc.''' ==> FunctionDef(f [Broken([Half, done]), Return(1)]), FunctionDef(g [Str('Doc.')])
      f(a⏎g(b,⏎  c) ==> Call(f [Argument(a), Argument(Broken)]), Call(g [Argument(b), Argument(c)])
      de⏎    return 1 ==> Broken([de] [Return(1)])
      try:⏎    a⏎exc⏎    b ==> Try([a] [Handler([Broken])]), Broken([exc] [b])
      try:⏎    a⏎b⏎except: c ==> Try([a, b] [Handler([c])])
      def f():⏎    '''⏎    '''⏎    Two words, more.⏎⏎    And more.⏎    ''' ==> FunctionDef(f [Broken, Str('⏎    Two words, more.⏎⏎    And more.⏎    ')])
      x = '''a ==> Assign([x] Broken), Broken([a])
      """)
  void reportsOnceAndParsesOn(String source, String outline) {
    String text = source.replace('⏎', '\n') + "\nafter = 1\n";
    SyntaxTree tree = Parser.parse(text);
    assertThat(Outline.of(tree.body()))
        .isEqualTo("[" + outline.replace('⏎', '\n') + ", Assign([after] 1)]");
    assertThat(tree.problems())
        .singleElement()
        .matches(problem -> problem.range().end() <= source.length());
    assertThat(Validator.problems(tree, PythonVersion.LATEST)).isEmpty();
    assertThat(tree.isDamaged(text.indexOf("after"))).isFalse();
  }

  @Test
  void anUnclosedCallReachesTheCursor() {
    SyntaxTree tree = Parser.parse("x = 1\nf(a,  \ny = 2");
    assertThat(tree.textOf(tree.body().get(1))).isEqualTo("f(a,  ");
    assertThat(tree.damaged()).containsExactly(tree.body().get(1).range());
  }

  @Test
  void separateMistakesAreEachReported() {
    assertThat(Parser.parse("def f():\n  print 1\n  print 2\n  g(\n  a = 1\n  b.\n").problems())
        .hasSize(4);
  }

  @Test
  void textReadTwiceYieldsItsCommentsOnce() {
    assertThat(Parser.parse("f(  # one\nx = 1  # two\n# three\n").comments()).hasSize(3);
  }

  @Test
  void typingAFileFromStartToEndNeverGivesTwoProblems() {
    String text =
        """
        import os
        from a import (b,
                       c)

        @decorate(1)
        class Shape(Base):
            def area(self, scale=1,
                     exact=False):
                \"""Return the area.

                Parameters
                ----------
                scale : int
                \"""
                table = {
                    "a": [1, 2],
                    "b": f"{self.name!r}",
                }
                for key in table:
                    if key and exact:
                        continue
                    elif key:
                        break
                return table
        """;
    for (int typed = 0; typed < text.length(); typed++) {
      assertThat(Parser.parse(text.substring(0, typed)).problems())
          .as(text.substring(0, typed))
          .hasSizeLessThan(2);
    }
  }
}
