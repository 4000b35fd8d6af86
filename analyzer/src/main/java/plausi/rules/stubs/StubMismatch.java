package plausi.rules.stubs;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Semantics;

/** Reports stubs that disagree with the code beside them. */
public final class StubMismatch extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "stub-mismatch",
          Severity.WARNING,
          "A `.pyi` file that disagrees with the `.py` beside it",
          """
          Type checkers believe the stub, so they pass calls that fail. This is the comparison that
          `plausi stubtest` makes: names on one side only, parameters, defaults, and whether a function is
          static, a class method, async or a property. The findings appear in the stub.
          """,
          """
          # file: shapes.py
          def resize(width, height):
              return width * height
          # file: shapes.pyi
          def resize(width: int) -> int: ...
          """,
          """
          # file: shapes.py
          def resize(width, height):
              return width * height
          # file: shapes.pyi
          def resize(width: int, height: int) -> int: ...
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    ParsedFile stub = context.file();
    Semantics semantics = context.semantics();
    Path code =
        stub.module().id().inStub()
            ? semantics.modules().moduleOf(stub.path()).implementation()
            : null;
    if (code == null
        || !Objects.equals(code.getParent(), stub.path().getParent())
        || !isWhole(stub)
        || !isWhole(semantics.program().file(code))) {
      return;
    }
    for (Difference each : StubComparison.of(semantics, stub.path(), code)) {
      context.report(
          each.inStub(),
          "'" + each.subject() + "' " + each.message(),
          each.inCode() == null
              ? List.of()
              : List.of(new Finding.Related(each.inCode(), "the code")),
          List.of());
    }
  }

  private static boolean isWhole(ParsedFile file) {
    return file.source().readable() && file.tree().damaged().isEmpty();
  }
}
