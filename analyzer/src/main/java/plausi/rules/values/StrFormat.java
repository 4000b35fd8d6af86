package plausi.rules.values;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.infer.Arguments;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.text.Spelling;

/** Reports format strings that do not match their arguments. */
final class StrFormat extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "str-format",
          Severity.ERROR,
          "A `%` or `.format` that raises",
          """
      The format string is malformed, or asks for more, fewer or other values than it is given. A tuple
      on the right of `%` counts as several values, even when it is in a variable.

          Also reported, in f-strings too: a builtin value that its field refuses, such as a string
          for `%d` or a float for `{:x}`.
      """,
          """
      print("%s of %s" % ("page 1",))
      """,
          """
      print("%s of %s" % ("page 1", 9))
      """);

  /** What is wrong, and the exception that it raises. */
  private record Problem(String message, String exception) {}

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("TypeError", "ValueError");
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Binary.class, Expr.Call.class, Expr.FString.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Problem problem = null;
    Node template = node;
    if (node instanceof Expr.Binary operation && operation.operator() == Operator.MODULO) {
      String text =
          operation.left() instanceof Expr.Str
                  || operation.left() instanceof Expr.Name
                  || operation.left() instanceof Expr.Attribute
              ? context.code().valueOf(operation.left()).onlyString()
              : null;
      PercentFormat format = text == null ? null : PercentFormat.parse(text);
      problem = format == null ? null : ofPercent(format, operation.right(), context);
      if (format != null && problem == null) {
        FormatTypes.checkPercent(format, operation.right(), context);
      }
      template = operation.left();
    } else if (node instanceof Expr.Call call && call.callee() instanceof Expr.Attribute method) {
      BraceFormat format = BraceFormat.of(call, context);
      problem =
          format == null ? null : ofBraces(format, Arguments.of(context.code(), call).shape());
      if (format != null && problem == null) {
        FormatTypes.checkBraces(format, call, context);
      }
      template = method.value();
    } else if (node instanceof Expr.FString text) {
      FormatTypes.checkFields(text, context);
    }
    if (problem != null) {
      context.report(
          Crash.of(problem.exception).on(Crash.Basis.PROJECT), template.range(), problem.message);
    }
  }

  private static @Nullable Problem ofPercent(
      PercentFormat format, Expr right, RuleContext context) {
    if (format.problem() != null) {
      return malformed(format.problem());
    }
    Value given = context.code().valueOf(right);
    List<String> keys =
        format.fields().stream().map(PercentFormat.Field::key).filter(Objects::nonNull).toList();
    if (!keys.isEmpty()) {
      List<String> known = given.only() instanceof Entries entries ? entries.keys() : keys;
      Optional<String> missing = keys.stream().filter(key -> !known.contains(key)).findFirst();
      if (given.isCertain()
          && given.all(each -> each instanceof Items || each instanceof Literal)) {
        return new Problem("the format has named fields, so it needs a mapping", "TypeError");
      }
      return missing
          .map(
              key ->
                  new Problem(
                      "the format needs the key '" + key + "', which the mapping lacks",
                      "KeyError"))
          .orElse(null);
    }
    int wanted = format.fields().size();
    List<Expr> written =
        right instanceof Expr.Tuple tuple
                && tuple.items().stream().noneMatch(Expr.Starred.class::isInstance)
            ? tuple.items()
            : null;
    List<Integer> counts =
        written != null
            ? List.of(written.size())
            : given.possibilities().stream().map(each -> count(each, wanted, context)).toList();
    if ((written == null && !given.isCertain()) || counts.contains(wanted)) {
      return null;
    }
    return new Problem(
        "the format takes "
            + wanted
            + (wanted == 1 ? " value" : " values")
            + ", but is given "
            + counts.get(0)
            + (written == null && wanted == 1 ? "; to show a tuple, write '% (value,)'" : ""),
        "TypeError");
  }

  /** How many values an operand stands for; the number wanted if that is not known. */
  private static int count(Possibility operand, int wanted, RuleContext context) {
    ClassRef type = context.semantics().values().classOf(operand);
    if (type == null || context.semantics().classes().derivesFrom(type, "tuple")) {
      List<Value> items = context.semantics().values().items(operand);
      return items == null ? wanted : items.size();
    }
    // Anything with items may stand for a mapping, of which no key need be used.
    return operand instanceof Literal
            || ((operand instanceof Items || operand instanceof Entries) && wanted > 0)
        ? 1
        : wanted;
  }

  private static @Nullable Problem ofBraces(BraceFormat format, CallShape given) {
    if (format.problem() != null) {
      return malformed(format.problem());
    }
    for (BraceFormat.Field field : format.fields()) {
      if (field.name() != null
          && !given.moreKeywords()
          && !given.keywords().contains(field.name())) {
        return new Problem(
            "the format needs the keyword argument '"
                + field.name()
                + "'"
                + Spelling.didYouMean(Spelling.closest(field.name(), given.keywords())),
            "KeyError");
      } else if (field.position() >= given.positional() && !given.morePositional()) {
        int wanted =
            format.fields().stream().mapToInt(BraceFormat.Field::position).max().orElse(0) + 1;
        return new Problem(
            "the format takes "
                + wanted
                + " positional argument"
                + (wanted == 1 ? "" : "s")
                + ", but is given "
                + given.positional(),
            "IndexError");
      }
    }
    return null;
  }

  private static Problem malformed(String reason) {
    return new Problem("the format is malformed: " + reason, "ValueError");
  }
}
