package plausi.rules.classes;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.DataclassFaults;
import plausi.syntax.Expr;

/** Reports dataclasses that cannot be defined. */
final class DataclassField extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "dataclass-field",
          Severity.ERROR,
          "A field that makes `@dataclass` raise",
          """
          A field without a default follows one that has a default, which raises `TypeError`;
          inherited fields come first. Or a default is a list, a dictionary or a set, or from
          Python 3.11 any value without a hash, which raises `ValueError`.
          """,
          """
          from dataclasses import dataclass

          @dataclass
          class Booking:
              nights: int = 1
              guest: str
          """,
          """
          from dataclasses import dataclass

          @dataclass
          class Booking:
              guest: str
              nights: int = 1
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public void checkScope(RuleContext context) {
    Expr decorator =
        ClassRules.checkedClass(context) == null ? null : DataclassFaults.decorator(context.code());
    DataclassFaults.Problem problem = decorator == null ? null : DataclassFaults.of(context.code());
    if (decorator != null && problem != null) {
      context.report(
          Crash.of(problem.exception()),
          decorator.range(),
          problem.message(),
          List.of(new Finding.Related(problem.place(), "the field is declared here")),
          List.of());
    }
  }
}
