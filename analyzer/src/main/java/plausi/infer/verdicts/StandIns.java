package plausi.infer.verdicts;

import java.nio.file.Path;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.project.ProjectIndex;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Tells where tests may have put a mock or a fake in the place of the real object. */
final class StandIns {
  private StandIns() {}

  /** Whether a test replaces, by naming it in a string, what an attribute is read from. */
  static boolean mayBePatched(Context context, Expr.Attribute read) {
    Inference inference = context.inference();
    ClassRef mock =
        inference.index.has(Fact.CALLS, "patch")
                || inference.index.has(Fact.READS, "patch")
                || inference.index.has(Fact.CALLS, "Mock")
                || inference.index.has(Fact.CALLS, "MagicMock")
            ? inference.builtins.type("unittest.mock.NonCallableMock")
            : null;
    String replaced = Nodes.lastName(read.value());
    return mock != null
        && (inference.members.binds(mock, read.name())
            || (read.value() instanceof Expr.Attribute && isPatchedByName(context, replaced)));
  }

  /** Whether a file uses {@code mock.patch}, and has a name in a string. */
  static boolean isPatchedByName(Context context, String name) {
    ProjectIndex index = context.inference().index;
    Path file = context.id().file();
    return !index.scopesInFile(file, Fact.MENTIONS, name).isEmpty()
        && (!index.scopesInFile(file, Fact.CALLS, "patch").isEmpty()
            || (!index.scopesInFile(file, Fact.CALLS, "object").isEmpty()
                && !index.scopesInFile(file, Fact.READS, "object").isEmpty()));
  }

  /**
   * Whether all that callers are seen to pass are the project's real objects, and not stand-ins
   * from its tests.
   */
  static boolean areOwnObjects(Inference inference, Value observed) {
    return observed.all(
        each ->
            each instanceof Instance instance
                && inference.imports.inProject(instance.type().scope())
                && instance.type().scope().parent().isModule()
                && !instance.type().name().matches("(?i).*(fake|mock|stub|dummy|null|test).*")
                && !inference
                    .imports
                    .moduleOf(instance.type().scope().file())
                    .name()
                    .contains("test"));
  }
}
