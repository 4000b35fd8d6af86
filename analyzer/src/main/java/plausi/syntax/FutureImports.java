package plausi.syntax;

import java.util.List;
import plausi.text.Spelling;

/** Checks a module's {@code from __future__} imports, and knows what they turn on. */
final class FutureImports {
  private static final String ANNOTATIONS = "annotations";
  private static final List<String> FEATURES =
      List.of(
          "absolute_import",
          ANNOTATIONS,
          "barry_as_FLUFL",
          "division",
          "generator_stop",
          "generators",
          "nested_scopes",
          "print_function",
          "unicode_literals",
          "with_statement");

  private final Validation validation;

  /** Where the first statement starts that no future import may follow. */
  private final int preambleEnd;

  private boolean defersAnnotations;

  FutureImports(Validation validation) {
    this.validation = validation;
    List<Stmt> body = validation.tree.body();
    int next = !body.isEmpty() && isDocstring(body.get(0)) ? 1 : 0;
    while (next < body.size()
        && (isFuture(body.get(next)) || validation.tree.isDamaged(body.get(next).start()))) {
      next++;
    }
    preambleEnd = next < body.size() ? body.get(next).start() : Integer.MAX_VALUE;
    defersAnnotations = validation.atLeast(14);
  }

  private static boolean isDocstring(Stmt statement) {
    return statement instanceof Stmt.Expression expression
        && expression.value() instanceof Expr.Str text
        && !text.bytes();
  }

  private static boolean isFuture(Stmt statement) {
    return statement instanceof Stmt.ImportFrom imports
        && imports.level() == 0
        && imports.module() != null
        && imports.module().text().equals("__future__");
  }

  boolean defersAnnotations() {
    return defersAnnotations;
  }

  void check(Stmt.ImportFrom imports) {
    if (!isFuture(imports)) {
      return;
    }
    if (imports.lazy()) {
      validation.refuseKeyword(imports, "a 'from __future__' import cannot be lazy");
      return;
    }
    if (imports.start() > preambleEnd && !validation.notebook) {
      validation.refuse(
          imports,
          "a 'from __future__' import must come first in the file, after only the docstring and comments");
      return;
    }
    for (Stmt.Alias alias : imports.names()) {
      String name = alias.name().text();
      if (name.equals(ANNOTATIONS)) {
        defersAnnotations = true;
        validation.require(Feature.FUTURE_ANNOTATIONS, alias.range());
      } else if (!FEATURES.contains(name)) {
        validation.refuse(
            alias.name(),
            "'__future__' has no feature '"
                + name
                + "'"
                + Spelling.didYouMean(Spelling.closest(name, FEATURES)));
      }
    }
  }
}
