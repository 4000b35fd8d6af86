package plausi.docstring;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.syntax.Stmt;

/**
 * Recognises the docstrings that a program reads, so that a word more would change what it does.
 */
public final class CodeDocstrings {
  private static final Pattern PRODUCTION = Pattern.compile("[\\w-]+\\s+(?::|::=)(?:\\s.*)?");
  private static final Pattern SENTENCE = Pattern.compile("\\p{L}{2}[,.:]?\\s+\\p{L}{2}");
  private static final Pattern REGEX_SYNTAX = Pattern.compile("[\\\\\\[*+|^$]|\\(\\?");
  private static final Pattern ASSIGNMENT = Pattern.compile("\\s*\\+?=(?!=)");
  private static final Pattern PLY = Pattern.compile("(?:^|\\.)(?:ply|lex|yacc)(?:$|\\.)");

  private CodeDocstrings() {}

  /** Whether a function's whole docstring is a grammar rule or a pattern. */
  public static boolean isCode(Definition definition) {
    Docstring docstring = definition.isClass() ? null : definition.docstring();
    if (docstring == null || docstring.lines().text.isBlank()) {
      return false;
    }
    String text = docstring.lines().text;
    return isGrammar(text)
        || (docstring.sections().isEmpty()
            && !text.contains("`")
            && !text.contains(">>>")
            && !SENTENCE.matcher(text).find()
            && REGEX_SYNTAX.matcher(text).find())
        || isPlyRule(definition);
  }

  private static boolean isGrammar(String text) {
    List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    return PRODUCTION.matcher(lines.get(0)).matches()
        && lines.stream()
            .allMatch(line -> line.startsWith("|") || PRODUCTION.matcher(line).matches());
  }

  /** PLY collects its rules by these prefixes, from a module or class that lists its tokens. */
  private static boolean isPlyRule(Definition function) {
    String name = function.name().text();
    if (!(name.startsWith("t_") || name.startsWith("p_"))
        || DocSignature.of(function).parameters().size() != 1) {
      return false;
    }
    boolean[] found = {false};
    Definition parent = function.parent();
    for (List<Stmt> block :
        List.of(function.tree().body(), parent == null ? List.<Stmt>of() : parent.body())) {
      Statements.forEach(block, statement -> found[0] |= setsUpPly(statement));
    }
    return found[0];
  }

  private static boolean setsUpPly(Stmt statement) {
    if (statement instanceof Stmt.Assign assignment) {
      return assignment.targets().stream().anyMatch(target -> Locals.is(target, "tokens"));
    }
    List<Stmt.Alias> names =
        statement instanceof Stmt.Import plain
            ? plain.names()
            : statement instanceof Stmt.ImportFrom from ? from.names() : List.of();
    return names.stream()
        .map(alias -> alias.name().text())
        .anyMatch(name -> name.equals("tokens") || PLY.matcher(name).find());
  }

  /** Whether the file sets or extends this docstring when it runs. */
  static boolean isAssigned(Definition definition) {
    return isUsed(definition, true);
  }

  /** Whether text added at the end would reach a parser: YAML's, or one in this file. */
  static boolean mustNotGrow(Definition definition, Docstring docstring) {
    return EmbeddedYaml.appearsIn(docstring.lines()) || isUsed(definition, false);
  }

  private static boolean isUsed(Definition definition, boolean assigned) {
    String text = definition.tree().text();
    String use = definition.name().text() + ".__doc__";
    Matcher assignment = ASSIGNMENT.matcher(text);
    for (int at = text.indexOf(use); at >= 0; at = text.indexOf(use, at + 1)) {
      if ((at == 0 || !Character.isUnicodeIdentifierPart(text.charAt(at - 1)))
          && assignment.region(at + use.length(), text.length()).lookingAt() == assigned) {
        return true;
      }
    }
    return false;
  }
}
