package plausi.evidence;

import plausi.flow.Ancestry;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Tells tests, which misuse and half-build things on purpose, from the code that they test. */
public final class TestCode {
  private static final java.util.regex.Pattern MODULE =
      java.util.regex.Pattern.compile("(^|[._])(conftest|tests?|testing)($|[._])");

  private static final java.util.regex.Pattern DOUBLE =
      java.util.regex.Pattern.compile("Dummy|Fake|Mock|Stub|Null");
  private static final java.util.regex.Pattern SWALLOWING =
      java.util.regex.Pattern.compile("(?i)raise|suppress|ignore|expect|except|error|fail|throw");

  private TestCode() {}

  public static boolean contains(Inference inference, ScopeId scope) {
    return scope.isModule()
        ? MODULE.matcher(inference.imports.moduleOf(scope.file()).name()).find()
        : scope.name().startsWith("test") || contains(inference, scope.parent());
  }

  /**
   * Whether a test may be making a line fail on purpose, under a manager or handler that is not
   * understood.
   */
  public static boolean mayExpectFailure(Context context, int offset) {
    return contains(context.inference(), context.id())
        && (context.id().kind() == ScopeId.Kind.LAMBDA
            || Ancestry.of(context.scope().node(), offset).stream()
                .anyMatch(
                    node ->
                        (node instanceof Stmt.Try attempt && !attempt.handlers().isEmpty())
                            || (node instanceof Stmt.With with
                                && Each.any(
                                    with.items(),
                                    item ->
                                        SWALLOWING
                                            .matcher(Nodes.calledName(item.manager()))
                                            .find()))));
  }

  /** Whether a class is only as complete as one use of it needs. */
  public static boolean isDouble(Inference inference, ClassRef type) {
    return DOUBLE.matcher(type.name()).find()
        || type.scope().parent().isFunction()
        || contains(inference, type.scope());
  }
}
