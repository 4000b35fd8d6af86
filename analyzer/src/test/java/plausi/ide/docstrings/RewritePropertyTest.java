package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plausi.config.DocstringStyle;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.Knowledge;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.text.DecodedSource;
import plausi.text.TextEdit;

/** Rewrites random files, whose every word of prose is numbered so that its loss would show. */
final class RewritePropertyTest {
  private static final Pattern PROSE = Pattern.compile("(prose|comment)\\d+");
  private static final List<String> NAMES =
      List.of(
          "a", "size", "sizes", "returns", "lambda_", "_hidden", "größe", "default", "Note",
          "args");
  private static final List<String> TAILS =
      List.of(
          "",
          "",
          "",
          ": int",
          ": 'List[\"x\"]'",
          ": Literal[':', '(', '\\\\']",
          ": Annotated[int,  # why\n 3]");
  private static final List<String> DEFAULTS =
      List.of(
          "1",
          "None",
          "'\"\"\"'",
          "\"'''\"",
          "'\\\\'",
          "r'\\N'",
          "'%s {x}'",
          "(1,\n 2)",
          "'''a\nb'''",
          "'`x<http://y>`'",
          "lambda: 0",
          "'\"'");

  private final Random random = new Random(20);
  private int words;

  @ParameterizedTest
  @EnumSource
  void rewritingKeepsCodeAndProseAndSettles(DocstringStyle style) {
    int updated = 0;
    for (int round = 0; round < Integer.getInteger("plausi.rounds", 600); round++) {
      String newline = pick(List.of("\n", "\n", "\r\n", "\r"));
      String step = pick(List.of("    ", "    ", "  ", "\t"));
      String source =
          (definition("", step) + "class C:\n" + definition(step, step) + definition(step, step))
              .replace("\n", newline);
      Author.Manner manner = new Author.Manner(style, random.nextBoolean(), Wording.STANDARD);
      ParsedFile before = parse(source);
      assertThat(before.tree().problems()).as(source).isEmpty();

      FileDocstrings changes = FileDocstrings.of(before, manner, Knowledge.NONE);
      ParsedFile after = parse(TextEdit.apply(source, changes.edits()));

      String both = source + "\n-- became --\n" + after.text();
      assertThat(after.tree().problems()).as(both).isEmpty();
      assertThat(code(after.tree())).as(both).isEqualTo(code(before.tree()));
      assertThat(prose(after.text())).as(both).containsAll(prose(source));
      assertThat(after.text().replace(newline, "")).as(both).doesNotContain("\n", "\r");
      for (Definition definition : Definition.allIn(after.tree())) {
        Audit audit = Audit.of(definition, Knowledge.NONE);
        assertThat(audit).as(both).isNotNull();
        assertThat(audit.missing())
            .as(both)
            .allMatch(parameter -> audit.guesses().containsValue(parameter.name().text()));
      }
      assertThat(FileDocstrings.of(after, manner, Knowledge.NONE).edits()).as(both).isEmpty();
      updated += changes.updated();
    }
    assertThat(updated).isGreaterThan(300);
  }

  private static ParsedFile parse(String text) {
    return Program.prepare(Path.of("main.py"), DecodedSource.of(text));
  }

  private static List<String> prose(String text) {
    return PROSE.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Every node but docstrings, with the source of each expression. */
  private static List<String> code(SyntaxTree tree) {
    List<String> nodes = new ArrayList<>();
    Nodes.walk(
        tree,
        node -> {
          if (node instanceof Stmt statement && Docstring.literalOf(List.of(statement)) != null) {
            return false;
          }
          return nodes.add(
              node instanceof Expr ? tree.textOf(node) : node.getClass().getSimpleName());
        });
    Definition.allIn(tree).forEach(each -> nodes.add(each.parent() == null ? "top" : "member"));
    return nodes;
  }

  private String definition(String indent, String step) {
    List<String> parameters = new ArrayList<>(indent.isEmpty() ? List.of() : List.of("self"));
    boolean defaults = false;
    for (String name : some()) {
      defaults |= random.nextInt(3) == 0;
      parameters.add(name + pick(TAILS) + (defaults ? "=" + pick(DEFAULTS) : ""));
    }
    parameters.addAll(
        pick(
            List.of(
                List.of(), List.of(), List.of("*rest"), List.of("*", "flag"), List.of("**more"))));
    String header =
        indent
            + pick(List.of("def f", "async def g", "def __init__"))
            + "("
            + String.join(pick(List.of(", ", ",\n")), parameters)
            + "):";
    String inner = indent + step;
    String docstring = random.nextInt(4) == 0 ? "" : docstring(inner, step);
    String body =
        pick(
            List.of(
                "pass",
                "return 1, size",
                "return 1, 2, 3",
                "yield a",
                "raise KeyError(a)",
                "x = 1; return x"));
    if (random.nextInt(5) == 0) {
      return header
          + " "
          + (docstring.isEmpty() ? "" : docstring + "; ")
          + body
          + "  # comment"
          + words++
          + "\n";
    }
    return header
        + "  # comment"
        + words++
        + "\n"
        + (docstring.isEmpty() ? "" : inner + docstring + "\n")
        + inner
        + body
        + "\n";
  }

  private String docstring(String indent, String step) {
    DocstringStyle style = pick(List.of(DocstringStyle.values()));
    List<String> lines =
        new ArrayList<>(
            pick(List.of(List.of(), List.of(word(), ""), List.of("", word(), "", word(), ""))));
    List<String> names = some();
    if (!names.isEmpty()) {
      lines.addAll(
          style == DocstringStyle.NUMPY
              ? List.of("Parameters", "----------")
              : style == DocstringStyle.GOOGLE ? List.of("Args:") : List.of());
    }
    boolean typed = random.nextBoolean();
    for (String name : names) {
      lines.addAll(
          switch (style) {
            case NUMPY -> List.of(name + (typed ? " : int" : ""), step + word());
            case GOOGLE ->
                List.of(step + name + (typed ? " (int): " : ": ") + word(), step + step + word());
            case REST ->
                typed
                    ? List.of(":param " + name + ": " + word(), ":type " + name + ": int")
                    : List.of(":param " + name + ": " + word());
          });
    }
    lines.addAll(
        pick(
            List.of(
                List.of(),
                List.of(),
                List.of("", ">>> " + word()),
                List.of(
                    "",
                    "Returns",
                    "-------",
                    "size : int",
                    step + word(),
                    "other : int",
                    step + word()))));
    String text = String.join("\n" + indent, lines).stripTrailing();
    boolean oneLine = !text.contains("\n");
    String quotes = oneLine && random.nextBoolean() ? "'" : pick(List.of("\"\"\"", "'''"));
    return pick(List.of("", "", "r", "u"))
        + quotes
        + text
        + (oneLine || random.nextBoolean() ? "" : "\n" + indent)
        + quotes;
  }

  private List<String> some() {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, random.nextInt(5));
  }

  private String word() {
    return "The prose" + words++ + ".";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
