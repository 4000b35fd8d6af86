package plausi.ide.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import plausi.docstring.SourceText;
import plausi.flow.Ancestry;
import plausi.ide.calls.Cursor;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Writes the comment that hides one finding. */
public final class IgnoreComment {
  private static final java.util.regex.Pattern OURS =
      java.util.regex.Pattern.compile("#\\s*plausi\\s*:\\s*ignore\\s*\\[[^\\]#]*[\\w-](?=\\s*])");

  private IgnoreComment() {}

  /** Null where a comment would not help, or has no place. */
  public static @Nullable QuickFix of(ParsedFile file, Finding finding) {
    String code = finding.code();
    TextEdit edit =
        code.equals("syntax") || code.equals("unused-ignore")
            ? null
            : edit(file, finding.range().start(), code);
    return edit == null
        ? null
        : new QuickFix("Ignore '" + code + "' on this line", file.path(), edit);
  }

  private static @Nullable TextEdit edit(ParsedFile file, int offset, String code) {
    String text = file.text();
    int end = SourceText.lineEnd(text, offset);
    if (!takesComment(file, end)) {
      // A comment on the last line of a simple statement covers all of it.
      Node statement =
          Ancestry.of(file.tree(), offset).stream()
              .filter(Stmt.class::isInstance)
              .reduce(file.tree(), (outer, inner) -> inner);
      end = SourceText.lineEnd(text, statement.end());
      if (hasBody(statement) || !takesComment(file, end)) {
        return null;
      }
    }
    Range comment = commentEndingAt(file, end);
    Matcher ours = comment == null ? null : OURS.matcher(text).region(comment.start(), end);
    if (ours != null && ours.find()) {
      return TextEdit.insert(ours.end(), ", " + code);
    }
    int start = end;
    while (start > offset && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
      start--;
    }
    return new TextEdit(new Range(start, end), "  # plausi: ignore[" + code + "]");
  }

  private static boolean hasBody(Node statement) {
    List<Node> children = new ArrayList<>();
    statement.forEachChild(children::add);
    return children.stream()
        .anyMatch(
            child ->
                child instanceof Stmt
                    || child instanceof Stmt.Branch
                    || child instanceof Stmt.Case);
  }

  private static boolean takesComment(ParsedFile file, int lineEnd) {
    return commentEndingAt(file, lineEnd) != null
        || !(file.text().startsWith("\\", lineEnd - 1)
            || new Cursor(file, lineEnd).brackets().inString());
  }

  private static @Nullable Range commentEndingAt(ParsedFile file, int lineEnd) {
    return file.tree().comments().stream()
        .filter(comment -> comment.end() == lineEnd)
        .findFirst()
        .orElse(null);
  }
}
