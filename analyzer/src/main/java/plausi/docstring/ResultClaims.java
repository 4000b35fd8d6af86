package plausi.docstring;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import plausi.docstring.Section.Kind;
import plausi.syntax.Stmt;

/** Finds a documented result of a function that returns nothing. */
final class ResultClaims {
  /** How a Returns section says that there is no result. */
  private static final Pattern NO_RESULT =
      Pattern.compile(
          "^\\W*(?:\\w+\\W+){0,2}(?:none|nonetype|void|null|no|noreturn|never|n/a)\\b"
              + "|\\b(?:nothing|not return|in.?place)\\b");

  /** How prose starts that names a value, and does not tell what the function does instead. */
  private static final Pattern VALUE =
      Pattern.compile("\\W*(?:the|an?|true|false|whether|number|list|tuple|dict\\w*)\\b");

  private ResultClaims() {}

  static void check(
      Audit audit, Stmt.FunctionDef function, Knowledge knowledge, List<FalseClaim> claims) {
    Docstring docstring = audit.docstring();
    Section returns = docstring.section(Kind.RETURNS);
    Section field = docstring.section(Kind.RETURN_TYPE);
    Section section = returns != null ? returns : field;
    if (section == null
        || audit.definition().constructedClass() != null
        || !Exits.returned(function.body()).isEmpty()
        || Exits.isUnwritten(function)
        || !Exits.yields(function.body()).isEmpty()
        || !promisesResult(docstring)
        || !Exits.mayGiveNone(function, knowledge)
        || knowledge.isOverridden(function)) {
      return;
    }
    int start =
        docstring
            .lines()
            .text
            .indexOf(section.title(), docstring.lines().content(section.firstLine()));
    claims.add(
        new FalseClaim(
            FalseClaim.Topic.RESULT,
            docstring.literal().toSource(start, start + section.title().length()),
            audit.definition().label() + " returns nothing, but its docstring describes a result",
            function.name().range(),
            new FalseClaim.Remedy(
                "Remove the result from the docstring",
                editor -> {
                  for (Kind kind : List.of(Kind.RETURN_TYPE, Kind.RETURNS)) {
                    Section each = editor.current().section(kind);
                    if (each != null) {
                      editor.remove(each);
                    }
                  }
                })));
  }

  private static boolean promisesResult(Docstring docstring) {
    boolean promised = false;
    for (DocstringView.Item item : docstring.view().returns()) {
      String type = (item.name() + " " + item.type()).toLowerCase(Locale.ROOT);
      String text = item.description().toLowerCase(Locale.ROOT);
      if (NO_RESULT.matcher(type).find()
          || NO_RESULT.matcher(text).find()
          || type.contains("%(")
          || type.contains(" {")) {
        return false;
      }
      promised |= type.chars().anyMatch(Character::isLetter) || VALUE.matcher(text).lookingAt();
    }
    return promised;
  }
}
