package plausi.rules.syntax;

import java.util.List;
import java.util.Locale;
import plausi.config.PythonVersion;
import plausi.config.Severity;
import plausi.index.ParsedFile;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.SyntaxProblem;
import plausi.syntax.Validator;
import plausi.text.Range;

/** Reports the problems met while decoding, parsing and validating a file. */
final class InvalidSyntax extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "syntax",
          Severity.ERROR,
          "Code that Python refuses to compile",
          """
          Python compiles a whole file before it runs any of it, so one such mistake stops every line.

          This covers bytes that cannot be decoded, text that does not parse, and what only the
          compiler refuses, such as `return` outside a function or a duplicate parameter. Syntax newer
          than the project's Python version is reported at its first use in each file; if the version
          is wrong, set `python-version`. Stub files may use any syntax, and notebooks may use `await`
          at the top level.

          A half-written statement gives one finding, and the rest of the file is still checked.
          """,
          """
          def area(width, height)
              return width * height
          """,
          """
          def area(width, height):
              return width * height
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    ParsedFile file = context.file();
    String undecodable = file.source().problem();
    if (undecodable != null) {
      context.report(new Range(0, 0), undecodable);
    }
    report(file.tree().problems(), context);
    String name = file.path().toString();
    // A stub is never run, so the project's interpreter does not limit it.
    PythonVersion version = name.endsWith(".pyi") ? PythonVersion.LATEST : context.pythonVersion();
    report(
        name.toLowerCase(Locale.ROOT).endsWith(".ipynb")
            ? Validator.notebookProblems(file.tree(), version)
            : Validator.problems(file.tree(), version),
        context);
  }

  private static void report(List<SyntaxProblem> problems, RuleContext context) {
    for (SyntaxProblem problem : problems) {
      context.report(problem.range(), problem.message());
    }
  }
}
