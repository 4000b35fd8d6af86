package plausi.rules;

import java.util.List;
import plausi.config.PythonVersion;
import plausi.config.Settings;
import plausi.scope.ParsedFile;
import plausi.syntax.Node;
import plausi.text.Range;

/** What a rule sees of the code it checks, and how it reports. */
public interface RuleContext {
  ParsedFile file();

  Settings settings();

  /** The version that the code is taken to run on. */
  PythonVersion pythonVersion();

  Tally tally();

  /** The tree, class, function or lambda whose body is being checked. */
  Node scopeNode();

  /** The nodes of the scopes around this one, innermost first. */
  List<Node> enclosingNodes();

  default void report(Range range, String message) {
    report(range, message, List.of(), List.of());
  }

  void report(Range range, String message, List<Finding.Related> related, List<Fix> fixes);
}
