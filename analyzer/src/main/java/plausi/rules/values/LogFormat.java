package plausi.rules.values;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports logging calls whose message does not match its arguments. */
final class LogFormat extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "log-format",
          Severity.WARNING,
          "A logging call whose arguments do not fit its message",
          """
          `logging` formats the message with `%`. When that fails, it prints a traceback and the
          message is lost. The usual causes are arguments passed as to `print`, and `{}` fields. A
          message without arguments is never formatted.
          """,
          """
          import logging

          logging.warning("temperature:", 900)
          """,
          """
          import logging

          logging.warning("temperature: %s", 900)
          """);

  private static final Set<String> LEVELS =
      Set.of("debug", "info", "warning", "warn", "error", "exception", "critical", "fatal", "log");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR.on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Call call = (Expr.Call) node;
    ScopeId function =
        call.arguments().size() < 2
            ? null
            : CallArguments.standard(context.code(), call, "logging");
    if (function == null || !LEVELS.contains(function.name()) || !CallArguments.isPlain(call)) {
      return;
    }
    List<Expr> given =
        call.arguments().stream()
            .filter(each -> each.keyword() == null)
            .skip(function.name().equals("log") ? 1 : 0)
            .map(Argument::value)
            .toList();
    String text = given.size() < 2 ? null : textOf(given.get(0), context);
    if (text == null || (text.contains("{") && mayUseBraces(context))) {
      return;
    }
    String problem = problem(PercentFormat.parse(text), given.subList(1, given.size()), context);
    if (problem != null) {
      context.report(given.get(0).range(), problem);
    }
  }

  /** The fields of an f-string are taken to bring no percent sign. */
  private static @Nullable String textOf(Expr message, RuleContext context) {
    if (message instanceof Expr.FString formatted) {
      return formatted.template()
              || Each.any(
                  formatted.parts(),
                  part -> part instanceof Expr.Str text && text.value().contains("%"))
          ? null
          : "";
    }
    return message instanceof Expr.Str text && text.bytes()
        ? null
        : context.code().valueOf(message).onlyString();
  }

  /** Whether the project has a logger or record of its own, which may format in another style. */
  private static boolean mayUseBraces(RuleContext context) {
    Semantics semantics = context.semantics();
    return semantics.index().has(Fact.CALLS, "setLoggerClass")
        || semantics.index().has(Fact.CALLS, "setLogRecordFactory")
        || Stream.of("_log", "makeRecord", "getMessage")
            .flatMap(hook -> semantics.index().scopes(Fact.MEMBERS, hook).stream())
            .filter(ScopeId::isClass)
            .map(ClassRef::new)
            .anyMatch(
                type ->
                    semantics.classes().derivesFrom(type, "logging.Logger")
                        || semantics.classes().derivesFrom(type, "logging.LogRecord"));
  }

  private static @Nullable String problem(
      PercentFormat format, List<Expr> values, RuleContext context) {
    List<PercentFormat.Field> fields = format.fields();
    if (format.problem() != null) {
      return "the message is malformed: " + format.problem();
    } else if (Each.any(fields, field -> field.key() != null)) {
      return values.size() == 1 ? null : "the message has named fields, so it needs one mapping";
    } else if (fields.size() != values.size()) {
      // A lone mapping is used as one, and then no field need take it.
      return fields.isEmpty()
              && values.size() == 1
              && context.code().valueOf(values.get(0)).any(each -> isMapping(each, context))
          ? null
          : "the message takes "
              + fields.size()
              + (fields.size() == 1 ? " value" : " values")
              + ", but is given "
              + values.size()
              + (fields.isEmpty() ? "; add a '%s' for each" : "");
    }
    for (int i = 0; i < fields.size(); i++) {
      String refusal = FormatTypes.ofPercent(fields.get(i).type(), values.get(i), context.code());
      if (refusal != null && !Assumptions.affects(context.code(), values.get(i))) {
        return refusal;
      }
    }
    return null;
  }

  private static boolean isMapping(Possibility value, RuleContext context) {
    ClassRef type = context.semantics().values().classOf(value);
    return type != null && context.semantics().classes().derivesFrom(type, "typing.Mapping");
  }
}
