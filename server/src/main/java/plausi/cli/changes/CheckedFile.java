package plausi.cli.changes;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.text.Range;
import plausi.workspace.Project;

/**
 * One file in one state of the project.
 *
 * @param findings before the baseline; null if the file was read only as context
 */
public record CheckedFile(Project project, Path path, @Nullable List<Finding> findings) {
  ParsedFile parsed() {
    return project.program().file(path);
  }

  List<Finding> found() {
    return findings == null ? List.of() : findings;
  }

  int lineOf(Range range) {
    return parsed().lines().lineOf(range.start());
  }

  /** Without the blanks and the choice of quotes, which formatters change. */
  List<String> denseLines() {
    return parsed().text().lines().map(CheckedFile::dense).toList();
  }

  static String dense(String code) {
    return CharMatcher.whitespace().removeFrom(code).replace('\'', '"');
  }
}
