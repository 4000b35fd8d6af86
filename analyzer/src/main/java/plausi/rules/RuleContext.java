package plausi.rules;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.config.Settings;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.infer.Context;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.semantic.Verdict;
import plausi.syntax.Node;
import plausi.text.Location;
import plausi.text.Range;

/** What a rule sees of the code it checks, and how it reports. */
public interface RuleContext {
  /** The whole file. Asking for it has the scope checked again after every edit to the file. */
  ParsedFile file();

  default Path path() {
    return code().id().file();
  }

  default String textOf(Node node) {
    return code().scope().tree().textOf(node);
  }

  Settings settings();

  /** The version that the code is taken to run on. */
  PythonVersion pythonVersion();

  Tally tally();

  /**
   * The module, class, function or lambda whose body is being checked, ready for questions to
   * semantics.
   */
  Context code();

  Semantics semantics();

  /** Works something out once for the node being checked, however many rules ask. */
  <T> T shared(Class<T> kind, Supplier<T> compute);

  /** Points at a definition; nothing if there is none. */
  default List<Finding.Related> related(@Nullable ScopeId definition, String message) {
    return definition == null
        ? List.of()
        : List.of(
            new Finding.Related(
                new Location(definition.file(), semantics().scope(definition).nameRange()),
                message));
  }

  default void report(Range range, String message) {
    report(range, message, List.of(), List.of());
  }

  void report(Range range, String message, List<Finding.Related> related, List<Fix> fixes);

  /** Reports a line that raises something other than what the rule {@link Rule#predicts}. */
  void report(
      Crash crash, Range range, String message, List<Finding.Related> related, List<Fix> fixes);

  default void report(Crash crash, Range range, String message) {
    report(crash, range, message, List.of(), List.of());
  }

  /** Notes what was concluded about a use, for {@code --verbose} and {@code --why}. */
  void note(Tally.Use use, Range range, Verdict verdict);

  /** Whether the settings switch a rule off by name. */
  boolean ignores(String code);
}
