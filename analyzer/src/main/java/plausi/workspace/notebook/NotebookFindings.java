package plausi.workspace.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.LineIndex;

/** Drops the findings that hold for a script but not for a notebook. */
public final class NotebookFindings {
  private static final Pattern PROVIDED =
      Pattern.compile("display|get_ipython|In|Out|_{1,3}|_i{1,3}|_i?\\d+|_[iod]h|__IPYTHON__");

  /** Running a cell again with a new definition is how notebooks are used. */
  private static final Set<String> REBINDING = Set.of("no-redef", "reassigned", "shadowed-import");

  private NotebookFindings() {}

  /** The file's text is that of a {@link NotebookText}. */
  public static List<Finding> filter(ParsedFile file, List<Finding> findings) {
    return findings.stream().filter(finding -> holds(file, finding)).toList();
  }

  private static boolean holds(ParsedFile file, Finding finding) {
    int start = finding.range().start();
    String subject = file.text().substring(start, finding.range().end());
    LineIndex lines = file.lines();
    int lineStart = lines.lineStart(lines.lineOf(start));
    if (file.text().startsWith(NotebookText.ANY_NAME, lineStart)) {
      return false;
    }
    if (finding.code().equals("syntax")) {
      return true;
    }
    if (subject.equals(Magics.PLACEHOLDER)
        || file.text().startsWith(NotebookText.INDENTED, lineStart)) {
      return false;
    }
    if (finding.code().equals("name-defined")
        || finding.code().equals("used-before-def")
        || finding.code().equals("possibly-undefined")) {
      return !PROVIDED.matcher(subject).matches();
    }
    return !REBINDING.contains(finding.code()) || !isTopLevel(file, start);
  }

  private static boolean isTopLevel(ParsedFile file, int offset) {
    List<Node> bodies = new ArrayList<>();
    Nodes.walk(
        file.tree(),
        node -> {
          boolean around = node.start() <= offset && offset < node.end();
          if (around
              && ((node instanceof Stmt.FunctionDef function && offset >= function.headerEnd())
                  || (node instanceof Stmt.ClassDef type && offset >= type.headerEnd()))) {
            bodies.add(node);
          }
          return around;
        });
    return bodies.isEmpty();
  }
}
