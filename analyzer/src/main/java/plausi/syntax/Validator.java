package plausi.syntax;

import java.util.List;
import java.util.Map;
import plausi.config.PythonVersion;
import plausi.text.Range;

/** Finds what parses, but Python's compiler refuses. */
public final class Validator {
  private Validator() {}

  /** The problems beyond the tree's own, in order. */
  public static List<SyntaxProblem> problems(SyntaxTree tree, PythonVersion version) {
    return validate(new Validation(tree, version, false));
  }

  /** The same for joined cells, each of which runs as a module and may use {@code await}. */
  public static List<SyntaxProblem> notebookProblems(SyntaxTree tree, PythonVersion version) {
    return validate(new Validation(tree, version, true));
  }

  private static List<SyntaxProblem> validate(Validation validation) {
    for (Map.Entry<Feature, Range> use : validation.tree.features().entrySet()) {
      validation.require(use.getKey(), use.getValue());
    }
    new StatementValidator(validation).module();
    return validation.problems();
  }
}
