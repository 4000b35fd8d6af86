package plausi.rules.values;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.infer.values.Value;
import plausi.rules.RuleContext;
import plausi.semantic.Assumptions;
import plausi.semantic.Operands;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;

/** Which builtin values a format field refuses. */
final class FormatTypes {
  private static final Set<String> INTEGERS = Set.of("bool", "int");
  private static final Set<String> REALS = Set.of("bool", "int", "float");
  private static final Set<String> NUMBERS = Set.of("bool", "int", "float", "complex");

  private FormatTypes() {}

  /** Why a {@code %} field of this type refuses a value; null if it may not. */
  static @Nullable String ofPercent(char type, Expr given, Context code) {
    Set<String> accepted =
        switch (type) {
          case 'd', 'i', 'u', 'e', 'E', 'f', 'F', 'g', 'G' -> REALS;
          case 'o', 'x', 'X', '*' -> INTEGERS;
          case 'c' -> Set.of("bool", "int", "str");
          default -> null;
        };
    return accepted == null ? null : refusal("%" + type, accepted, given, code);
  }

  /** The same for the specification after the colon of a {@code {}} field. */
  static @Nullable String ofSpecification(String specification, Expr given, Context code) {
    if (specification.isEmpty() || specification.contains("{")) {
      return null;
    }
    Set<String> accepted =
        switch (specification.charAt(specification.length() - 1)) {
          case 'b', 'c', 'd', 'o', 'x', 'X' -> INTEGERS;
          case 'e', 'E', 'f', 'F', 'g', 'G', 'n' -> NUMBERS;
          case '%' -> REALS;
          case 's' -> Set.of("str");
          default -> Set.of("bool", "int", "float", "complex", "str");
        };
    return refusal(":" + specification, accepted, given, code);
  }

  private static @Nullable String refusal(
      String field, Set<String> accepted, Expr given, Context code) {
    Semantics semantics = Semantics.of(code);
    Value value = Operands.certain(code, given);
    return value != null
            && value.all(
                each -> {
                  String name = Operands.builtinName(semantics, each);
                  return !name.isEmpty() && !accepted.contains(name);
                })
        ? "the format '" + field + "' cannot show " + Operands.describe(semantics, value)
        : null;
  }

  /** Reports the values that the fields of a well-formed {@code %} format refuse. */
  static void checkPercent(PercentFormat format, Expr right, RuleContext context) {
    List<PercentFormat.Field> fields = format.fields();
    for (int i = 0; i < fields.size(); i++) {
      PercentFormat.Field field = fields.get(i);
      Expr given =
          field.key() != null ? entry(right, field.key()) : item(right, i, fields.size(), context);
      if (given != null) {
        report(ofPercent(field.type(), given, context.code()), given, context);
      }
    }
  }

  private static @Nullable Expr entry(Expr mapping, String key) {
    Expr found = null;
    if (mapping instanceof Expr.DictDisplay dictionary) {
      for (Expr.Entry entry : dictionary.entries()) {
        found =
            !(entry.key() instanceof Expr.Str name)
                ? null
                : name.value().equals(key) ? entry.value() : found;
      }
    }
    return found;
  }

  private static @Nullable Expr item(Expr right, int position, int count, RuleContext context) {
    if (right instanceof Expr.Tuple tuple) {
      return tuple.items().size() == count
              && tuple.items().stream().noneMatch(Expr.Starred.class::isInstance)
          ? tuple.items().get(position)
          : null;
    }
    Value whole = count == 1 ? Operands.certain(context.code(), right) : null;
    return whole == null
            || whole.any(each -> Operands.builtinName(context.semantics(), each).equals("tuple"))
        ? null
        : right;
  }

  /** The same for a call of {@code str.format}. */
  static void checkBraces(BraceFormat format, Expr.Call call, RuleContext context) {
    List<Argument> positional =
        call.arguments().stream()
            .takeWhile(each -> each.kind() == Argument.Kind.POSITIONAL)
            .toList();
    for (BraceFormat.Field field : format.fields()) {
      Expr given =
          field.name() != null
              ? Literals.keyword(call.arguments(), field.name())
              : field.position() < positional.size()
                  ? positional.get(field.position()).value()
                  : null;
      if (given != null && field.plain()) {
        report(ofSpecification(field.specification(), given, context.code()), given, context);
      }
    }
  }

  /** The same for an f-string. */
  static void checkFields(Expr.FString text, RuleContext context) {
    for (Expr part : text.template() ? List.<Expr>of() : text.parts()) {
      if (part instanceof Expr.Field field
          && field.conversion() == 0
          && field.format() != null
          && field.format().parts().size() == 1
          && field.format().parts().get(0) instanceof Expr.Str specification) {
        report(
            ofSpecification(specification.value(), field.value(), context.code()),
            field.value(),
            context);
      }
    }
  }

  private static void report(@Nullable String refusal, Expr given, RuleContext context) {
    if (refusal != null && !Assumptions.affects(context.code(), given)) {
      context.report(given.range(), refusal);
    }
  }
}
