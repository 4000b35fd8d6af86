package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.project.Query;
import plausi.project.Resolution;
import plausi.scope.Flow;
import plausi.scope.Literals;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** Decides the tests that depend only on the interpreter: its version, its platform, or typing. */
public final class Conditions {
  /** What is known of a test before the program runs. */
  public enum Truth {
    TRUE,
    FALSE,
    /** It asks about the environment, so each branch may use what only its own environment has. */
    ENVIRONMENT,
    TYPE_CHECKING,
    NOT_TYPE_CHECKING,
    UNKNOWN;

    Truth negated() {
      return switch (this) {
        case TRUE -> FALSE;
        case FALSE -> TRUE;
        case TYPE_CHECKING -> NOT_TYPE_CHECKING;
        case NOT_TYPE_CHECKING -> TYPE_CHECKING;
        default -> this;
      };
    }

    static Truth of(boolean value) {
      return value ? TRUE : FALSE;
    }
  }

  private record Constant(Path file, String name) {}

  private static final java.util.regex.Pattern ABOUT_ENVIRONMENT =
      java.util.regex.Pattern.compile(
          "(?i).*(version|platform|implementation|jython|pypy|ironpython|windows|win32|darwin|macos|linux|posix|python_?[23]|(^|_)py_?[23]|(^|_)(win|mac|osx)($|_)).*");

  private final Inference inference;
  private final Query<Constant, Truth> constants;
  private final Query<Boolean, PythonVersion> version;

  Conditions(Inference inference) {
    this.inference = inference;
    constants = inference.query(this::ofConstant, Truth.UNKNOWN);
    version =
        inference.query(
            unused -> inference.program.modules().pythonVersion(), PythonVersion.LATEST);
  }

  public PythonVersion pythonVersion() {
    return version.get(true);
  }

  /** Uses syntax and imports alone, since values themselves depend on which branches run. */
  public Truth truth(Context context, Expr test) {
    if (test instanceof Expr.Name name) {
      return ofName(context, name);
    } else if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      return truth(context, not.operand()).negated();
    } else if (test instanceof Expr.Logical logical) {
      Truth decisive = Truth.of(logical.operator() == Operator.OR);
      List<Truth> truths =
          logical.operands().stream().map(operand -> truth(context, operand)).distinct().toList();
      return truths.contains(decisive)
          ? decisive
          : truths.size() == 1 ? truths.get(0) : Truth.UNKNOWN;
    } else if (test instanceof Expr.Attribute attribute) {
      return ofAttribute(attribute.name());
    } else if (test instanceof Expr.Compare compare && compare.operators().size() == 1) {
      return compare(
          compare.operands().get(0), compare.operators().get(0), compare.operands().get(1));
    }
    String platform = inference.program.settings().platform();
    if (platform != null
        && test instanceof Expr.Call call
        && "sys.platform.startswith".equals(Nodes.dottedName(call.callee()))
        && call.arguments().size() == 1
        && call.arguments().get(0).value() instanceof Expr.Str prefix) {
      return Truth.of(platform.startsWith(prefix.value()));
    }
    return Truth.UNKNOWN;
  }

  /** Like {@link #truth}, but slower, since it also recognises tests that it cannot decide. */
  public Truth classify(Context context, Expr test) {
    Truth truth = truth(context, test);
    return truth == Truth.UNKNOWN && mentionsEnvironment(context, test) ? Truth.ENVIRONMENT : truth;
  }

  private static boolean mentionsEnvironment(Context context, Expr test) {
    List<Node> found = new ArrayList<>();
    Nodes.walk(
        test,
        node -> {
          String name =
              node instanceof Expr.Name || node instanceof Expr.Attribute
                  ? Nodes.dottedName((Expr) node)
                  : null;
          // A function's own data, such as the version of a protocol, says nothing of the
          // interpreter.
          Flow.Variable root =
              name == null || !context.id().isFunction()
                  ? null
                  : context.flow().local(name.replaceFirst("\\..*", ""));
          boolean data =
              root != null
                  && root.bindings().stream()
                      .anyMatch(binding -> binding.source() instanceof Source.Passed);
          if (name != null
              && !data
              && (name.equals("os.name") || ABOUT_ENVIRONMENT.matcher(name).matches())) {
            found.add(node);
          }
          return name == null;
        });
    return !found.isEmpty();
  }

  private static Truth ofAttribute(String name) {
    return switch (name) {
      case "TYPE_CHECKING", "MYPY" -> Truth.TYPE_CHECKING;
      case "PY2" -> Truth.FALSE;
      case "PY3" -> Truth.TRUE;
      default -> Truth.UNKNOWN;
    };
  }

  private Truth ofName(Context context, Expr.Name name) {
    Truth known = ofAttribute(name.id());
    if (known != Truth.UNKNOWN
        || (!context.id().isModule() && context.flow().local(name.id()) != null)) {
      return known;
    }
    return constants.get(new Constant(context.id().file(), name.id()));
  }

  private Truth ofConstant(Constant key) {
    Context module = inference.context(ScopeId.module(key.file));
    Flow.Variable variable = module.flow().local(key.name);
    if (variable == null || variable.bindings().size() != 1) {
      return Truth.UNKNOWN;
    }
    Source source = variable.bindings().get(0).source();
    Expr value = Sources.expressionOf(source);
    if (value != null) {
      return classify(module, value);
    }
    if (source instanceof Source.Imported imported
        && imported.from() != null
        && inference.imports.resolve(key.file, imported.from()) instanceof Resolution.Found found) {
      Path file = Imports.fileOf(found);
      return file == null
          ? Truth.UNKNOWN
          : constants.get(new Constant(file, imported.alias().name().text()));
    }
    return Truth.UNKNOWN;
  }

  private Truth compare(Expr left, Operator operator, Expr right) {
    String platform = inference.program.settings().platform();
    if (platform != null
        && right instanceof Expr.Str name
        && "sys.platform".equals(Nodes.dottedName(left))) {
      return decide(operator, platform.equals(name.value()) ? 0 : 1);
    }
    List<Expr> expected =
        right instanceof Expr.Num
            ? List.of(right)
            : right instanceof Expr.Tuple tuple ? tuple.items() : null;
    List<Integer> actual = expected == null ? null : versionParts(left);
    if (expected == null || actual == null) {
      return Truth.UNKNOWN;
    }
    for (int i = 0; i < expected.size(); i++) {
      if (!(expected.get(i) instanceof Expr.Num number)
          || number.value() == null
          || i >= actual.size()) {
        return Truth.ENVIRONMENT;
      } else if (actual.get(i) < 0) {
        // Whatever its micro version, the whole of version_info comes after (major, minor, 0).
        return number.value() == 0 && i == 2 && expected.size() == 3
            ? decide(operator, 1)
            : Truth.ENVIRONMENT;
      } else if (actual.get(i) != number.value().longValue()) {
        return decide(operator, Long.compare(actual.get(i), number.value()));
      }
    }
    return decide(operator, actual.size() - expected.size());
  }

  /**
   * The numbers that a part of {@code sys.version_info} holds; -1 for the unknown micro version.
   */
  private @Nullable List<Integer> versionParts(Expr expression) {
    Expr whole =
        expression instanceof Expr.Subscript part
            ? part.value()
            : expression instanceof Expr.Attribute part && !part.name().equals("version_info")
                ? part.value()
                : expression;
    if (!(whole instanceof Expr.Attribute info)
        || !info.name().equals("version_info")
        || !Nodes.lastName(info.value()).endsWith("sys")) {
      return null;
    }
    List<Integer> parts = List.of(pythonVersion().major(), pythonVersion().minor(), -1);
    if (expression instanceof Expr.Subscript part) {
      Expr index =
          part.index() instanceof Expr.Slice slice
                  && (slice.lower() == null || Boolean.FALSE.equals(Literals.truth(slice.lower())))
              ? slice.upper()
              : part.index();
      if (!(index instanceof Expr.Num number) || number.value() == null || number.value() > 2) {
        return null;
      }
      int position = number.value().intValue();
      return part.index() instanceof Expr.Slice
          ? parts.subList(0, position)
          : List.of(parts.get(position));
    }
    return switch (Nodes.lastName(expression)) {
      case "version_info" -> parts;
      case "major" -> parts.subList(0, 1);
      case "minor" -> parts.subList(1, 2);
      default -> null;
    };
  }

  private static Truth decide(Operator operator, int comparison) {
    return switch (operator) {
      case EQUAL -> Truth.of(comparison == 0);
      case NOT_EQUAL -> Truth.of(comparison != 0);
      case LESS -> Truth.of(comparison < 0);
      case LESS_OR_EQUAL -> Truth.of(comparison <= 0);
      case GREATER -> Truth.of(comparison > 0);
      case GREATER_OR_EQUAL -> Truth.of(comparison >= 0);
      default -> Truth.ENVIRONMENT;
    };
  }
}
