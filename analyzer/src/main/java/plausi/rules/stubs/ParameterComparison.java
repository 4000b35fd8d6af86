package plausi.rules.stubs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Operator;
import plausi.syntax.Parameter;

/** Compares the parameters that a stub gives a function with those that it has. */
final class ParameterComparison {
  /** A difference, before it is given its place. */
  record Fault(Difference.Kind kind, String message) {}

  private final Scope stub;
  private final Scope code;
  private final List<Fault> faults = new ArrayList<>();

  private ParameterComparison(Scope stub, Scope code) {
    this.stub = stub;
    this.code = code;
  }

  static List<Fault> of(List<Scope> forms, Scope code) {
    if (forms.size() > 1) {
      return ofOverloads(forms, code);
    }
    ParameterComparison comparison = new ParameterComparison(forms.get(0), code);
    comparison.comparePositional();
    comparison.compareKeywords();
    return comparison.faults;
  }

  /** A form may leave out, require or restrict a parameter, so only the names can be compared. */
  private static List<Fault> ofOverloads(List<Scope> forms, Scope code) {
    Set<Fault> faults = new LinkedHashSet<>();
    for (Scope form : forms) {
      for (Parameter each : named(form)) {
        if (!isPositionalOnly(each)
            && find(code, name(each)) == null
            && !has(code, Parameter.Kind.VAR_KEYWORD)
            && !has(code, Parameter.Kind.VAR_POSITIONAL)
            && !Declared.isSpecial(code.id().name())) {
          faults.add(
              new Fault(
                  Difference.Kind.OTHER, "has no parameter '" + name(each) + "' in the code"));
        }
      }
    }
    for (Parameter each : named(code)) {
      int position = positional(code).indexOf(each);
      if (!name(each).startsWith("_")
          && forms.stream()
              .noneMatch(
                  form ->
                      find(form, name(each)) != null
                          || has(form, Parameter.Kind.VAR_KEYWORD)
                          || (position >= 0
                              && (position < positional(form).size()
                                  || has(form, Parameter.Kind.VAR_POSITIONAL))))) {
        faults.add(
            new Fault(
                Difference.Kind.OTHER,
                "lacks parameter '" + name(each) + "' in every overload of the stub"));
      }
    }
    return List.copyOf(faults);
  }

  private void comparePositional() {
    List<Parameter> declared = positional(stub);
    List<Parameter> actual = positional(code);
    for (int i = 0; i < Math.max(declared.size(), actual.size()); i++) {
      if (i < declared.size() && i < actual.size()) {
        if (!comparePair(declared.get(i), actual.get(i), i)) {
          // The rest are out of step, and would only repeat it.
          return;
        }
      } else if (i >= declared.size()) {
        Parameter twin = find(stub, name(actual.get(i)));
        if (twin == null) {
          lacks(actual.get(i), Parameter.Kind.VAR_POSITIONAL);
        } else if (twin.kind() == Parameter.Kind.KEYWORD_ONLY) {
          add("has '" + name(twin) + "' keyword-only in the stub, but not in the code");
        }
      } else if (!has(code, Parameter.Kind.VAR_POSITIONAL)) {
        Parameter twin = find(code, name(declared.get(i)));
        if (twin == null && has(code, Parameter.Kind.VAR_KEYWORD)) {
          add(
              "takes '"
                  + name(declared.get(i))
                  + "' by position in the stub, but only through **kwargs in the code");
          return;
        } else if (twin == null) {
          add("has no parameter '" + name(declared.get(i)) + "' in the code");
        } else if (twin.kind() == Parameter.Kind.KEYWORD_ONLY) {
          add("has '" + name(twin) + "' keyword-only in the code, but not in the stub");
        }
      }
    }
    compareRest(Parameter.Kind.VAR_POSITIONAL, "*args", declared.size() > actual.size());
  }

  /** False if they are not the same parameter. */
  private boolean comparePair(Parameter declared, Parameter actual, int position) {
    // Python passes the arguments of special methods by position, but for those that construct or
    // call.
    boolean byPosition =
        Declared.isSpecial(code.id().name())
            && !Set.of("__init__", "__new__", "__call__").contains(code.id().name());
    if (!byPosition
        && !name(declared).equals(name(actual))
        && !(isPositionalOnly(declared)
            && (isPositionalOnly(actual) || name(declared).equals("__" + name(actual))))) {
      add(
          "has '"
              + name(declared)
              + "' as parameter "
              + (position + 1)
              + " in the stub, but '"
              + name(actual)
              + "' in the code");
      return false;
    }
    if (!byPosition && isPositionalOnly(declared) != isPositionalOnly(actual)) {
      faults.add(
          new Fault(
              Difference.Kind.POSITIONAL_ONLY,
              "has '"
                  + name(actual)
                  + "' positional-only in the "
                  + sides(isPositionalOnly(declared))));
    }
    compareDefaults(declared, actual);
    return true;
  }

  private void compareKeywords() {
    for (Parameter declared : named(stub)) {
      Parameter actual = find(code, name(declared));
      if (declared.kind() != Parameter.Kind.KEYWORD_ONLY) {
        continue;
      }
      if (actual == null && !has(code, Parameter.Kind.VAR_KEYWORD)) {
        add("has no parameter '" + name(declared) + "' in the code");
      } else if (actual != null) {
        compareDefaults(declared, actual);
      }
    }
    named(code).stream()
        .filter(
            each -> each.kind() == Parameter.Kind.KEYWORD_ONLY && find(stub, name(each)) == null)
        .forEach(each -> lacks(each, Parameter.Kind.VAR_KEYWORD));
    compareRest(
        Parameter.Kind.VAR_KEYWORD,
        "**kwargs",
        named(stub).stream().anyMatch(each -> find(code, name(each)) == null));
  }

  /** A stub may spell out what the code collects. */
  private void compareRest(Parameter.Kind kind, String text, boolean speltOut) {
    if (has(stub, kind) != has(code, kind) && (has(stub, kind) || !speltOut)) {
      add("takes " + text + " in the " + sides(has(stub, kind)));
    }
  }

  private void lacks(Parameter actual, Parameter.Kind collector) {
    if (actual.defaultValue() == null || !(name(actual).startsWith("_") || has(stub, collector))) {
      add("lacks parameter '" + name(actual) + "' in the stub");
    }
  }

  private void compareDefaults(Parameter declared, Parameter actual) {
    Expr promised = declared.defaultValue();
    Expr given = actual.defaultValue();
    if (promised == null || given == null) {
      if (promised != null || given != null) {
        add("has a default for '" + name(actual) + "' in the " + sides(promised != null));
      }
      return;
    }
    Object one = constant(stub, promised);
    Object other = constant(code, given);
    if (one != null && other != null && !one.equals(other)) {
      faults.add(
          new Fault(
              Difference.Kind.DEFAULT_VALUE,
              "has the default "
                  + oneLine(stub, promised)
                  + " for '"
                  + name(actual)
                  + "' in the stub, but "
                  + oneLine(code, given)
                  + " in the code"));
    }
  }

  private static String oneLine(Scope function, Expr expression) {
    return function.tree().textOf(expression).replaceAll("\\s*\\R\\s*", " ");
  }

  /** Equal for literals of equal value, however they are spelt; null for anything else. */
  private static @Nullable Object constant(Scope function, Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.kind() == Expr.Constant.Kind.ELLIPSIS ? null : constant.kind();
    } else if (expression instanceof Expr.Str text) {
      return List.of(text.bytes(), text.value());
    } else if (expression instanceof Expr.Unary sign && sign.operator() == Operator.NEGATE) {
      return constant(function, sign.operand()) instanceof Double number
          ? Double.valueOf(-number)
          : null;
    } else if (expression instanceof Expr.Num number && number.kind() == Expr.Num.Kind.FLOAT) {
      return com.google.common.primitives.Doubles.tryParse(
          function.tree().textOf(number).replace("_", ""));
    }
    Long whole = expression instanceof Expr.Num number ? number.value() : null;
    return whole == null ? null : Double.valueOf(whole.doubleValue());
  }

  static String sides(boolean inStub) {
    return inStub ? "stub, but not in the code" : "code, but not in the stub";
  }

  private void add(String message) {
    faults.add(new Fault(Difference.Kind.OTHER, message));
  }

  /** The parameters that a caller fills, without the collectors. */
  static List<Parameter> named(Scope function) {
    return function.parameters().stream()
        .skip(function.selfName() == null ? 0 : 1)
        .filter(
            each ->
                each.kind() != Parameter.Kind.VAR_POSITIONAL
                    && each.kind() != Parameter.Kind.VAR_KEYWORD)
        .toList();
  }

  private static List<Parameter> positional(Scope function) {
    return named(function).stream()
        .filter(each -> each.kind() != Parameter.Kind.KEYWORD_ONLY)
        .toList();
  }

  private static @Nullable Parameter find(Scope function, String name) {
    return named(function).stream()
        .filter(each -> name(each).equals(name))
        .findFirst()
        .orElse(null);
  }

  static boolean has(Scope function, Parameter.Kind kind) {
    return function.parameters().stream().anyMatch(each -> each.kind() == kind);
  }

  /** Two leading underscores are the older way to say so. */
  private static boolean isPositionalOnly(Parameter parameter) {
    return parameter.kind() == Parameter.Kind.POSITIONAL_ONLY
        || (name(parameter).startsWith("__") && !name(parameter).endsWith("__"));
  }

  private static String name(Parameter parameter) {
    return parameter.name().text();
  }
}
