package plausi.docstring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import plausi.config.DocstringStyle;
import plausi.syntax.Expr;
import plausi.syntax.Parser;
import plausi.syntax.SyntaxTree;
import plausi.text.Range;
import plausi.text.TextEdit;

/**
 * A Jazzer target: any text, as a docstring, can be read and repaired without breaking the file.
 */
public final class DocstringFuzzer {
  private static final List<String> OPENINGS = List.of("\"\"\"", "r\"\"\"", "'''", "'");

  private DocstringFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length > 0) {
      check(data[0] & 3, new String(data, 1, data.length - 1, UTF_8));
    }
  }

  /** Returns whether the text made a valid literal, so that repairs were tried. */
  static boolean check(int quoting, String content) {
    String opening = OPENINGS.get(quoting);
    String literal = opening + content + opening.replace("r", "");
    // While it is being typed, a literal may be anything.
    read(Docstring.parse(literal, new Range(0, literal.length())), literal);
    SyntaxTree tree =
        Parser.parse("def f(a, b='\\\\\"\"\"', *, c):\n    " + literal + "\n    return a, b, c\n");
    List<Definition> definitions = Definition.allIn(tree);
    Audit audit = tree.problems().isEmpty() ? Audit.of(definitions.get(0), Knowledge.NONE) : null;
    if (audit == null || audit.definition().body().size() != 2) {
      return false;
    }
    Expr.Str string = Docstring.literalOf(audit.definition().body());
    require(
        string != null
            && (content.contains("\\N")
                || string
                    .value()
                    .equals(Docstring.parse(tree.text(), string.range()).lines().text)),
        "decodes as the parser does",
        tree.text());
    Glance glance = Glance.at(audit.docstring().lines().text);
    require(
        (glance.parameters() || (audit.missing().isEmpty() && audit.stale().isEmpty()))
            && (glance.returns() || ReturnCount.of(audit.definition()) == null)
            && (glance.markup() || Markup.check(audit.docstring()).isEmpty()),
        "is not passed over at a glance",
        tree.text());
    Author author =
        new Author(
            UTF_8,
            new Author.Manner(
                List.of(DocstringStyle.values()).get(content.length() % 3),
                false,
                Wording.STANDARD),
            Knowledge.NONE);
    DocstringRepair repair =
        new DocstringRepair(audit, author)
            .claims(FalseClaim.allIn(audit, Knowledge.NONE))
            .missing(true)
            .stale(true)
            .parameterSection();
    ReturnCount count = ReturnCount.of(audit.definition());
    TextEdit edit =
        (count == null ? repair : repair.returnCount(count, true, true))
            .markup()
            .returnsSection()
            .edit();
    if (edit != null) {
      SyntaxTree after = Parser.parse(TextEdit.apply(tree.text(), List.of(edit)));
      List<Definition> found = Definition.allIn(after);
      require(
          after.problems().isEmpty()
              && found.get(0).docstring() != null
              && found.get(0).body().size() == 2,
          "stays one literal",
          tree.text());
    }
    return true;
  }

  private static void read(Docstring docstring, String source) {
    docstring.view();
    docstring.style();
    for (Markup.Problem problem : Markup.check(docstring)) {
      Range range = problem.range();
      require(
          0 <= range.start() && range.start() < range.end() && range.end() <= source.length(),
          "reports within the literal",
          source);
    }
  }

  private static void require(boolean holds, String what, String source) {
    if (!holds) {
      throw new AssertionError("not true that it " + what + ":\n" + source);
    }
  }
}
