package plausi.docstring;

import java.util.Locale;
import java.util.regex.Pattern;
import plausi.config.DocstringStyle;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Recognises a docstring that leaves some of its parameters to another text. */
final class Referrals {
  private static final Pattern POINTER =
      Pattern.compile("\\b(same as|identical to|as (defined|described|documented) (in|for|by))\\b");
  private static final Pattern THE_REST =
      Pattern.compile(
          "\\b(other|remaining|rest of the) (keyword )?(parameters|params|arguments|args)\\b");
  private static final Pattern LOOK = Pattern.compile("\\b(see|refer to|as (for|in))\\b");

  private Referrals() {}

  /** Whether a remark such as "the other arguments are the same as for f" stands for entries. */
  static boolean appearIn(Docstring docstring) {
    Lines lines = docstring.lines();
    for (int line = 0; line < lines.count; line++) {
      if (lines.blank(line) || lines.verbatim(line)) {
        continue;
      }
      Section section = docstring.sectionAt(line);
      if (section != null && !isRemark(section, line)) {
        continue;
      }
      String text = lines.trimmed(line).toLowerCase(Locale.ROOT);
      if (THE_REST.matcher(text).find()
          ? POINTER.matcher(text).find() || LOOK.matcher(text).find()
          : section != null && POINTER.matcher(text).find()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a line stands among the parameter entries and belongs to none. */
  private static boolean isRemark(Section section, int line) {
    if (!section.kind().listsParameters() || section.style() == DocstringStyle.REST) {
      return false;
    }
    for (DocEntry entry : section.entries()) {
      if (entry.firstLine() <= line && line <= entry.lastLine()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a decorator says by its name that it writes part of the docstring. */
  static boolean isCompletedByDecorator(Definition definition) {
    for (Expr decorator : definition.decorators()) {
      String name = Nodes.calledName(decorator);
      if (name.equals("doc") || name.toLowerCase(Locale.ROOT).contains("docstring")) {
        return true;
      }
    }
    return false;
  }
}
