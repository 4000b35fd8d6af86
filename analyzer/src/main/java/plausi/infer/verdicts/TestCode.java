package plausi.infer.verdicts;

import plausi.infer.Inference;
import plausi.scope.ScopeId;

/** Tells tests, which misuse and half-build things on purpose, from the code that they test. */
public final class TestCode {
  private static final java.util.regex.Pattern MODULE =
      java.util.regex.Pattern.compile("(^|[._])(conftest|tests?|testing)($|[._])");

  private TestCode() {}

  public static boolean contains(Inference inference, ScopeId scope) {
    return scope.isModule()
        ? MODULE.matcher(inference.imports.moduleOf(scope.file()).name()).find()
        : scope.name().startsWith("test") || contains(inference, scope.parent());
  }
}
