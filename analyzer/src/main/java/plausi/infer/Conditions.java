package plausi.infer;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.QualifiedNames.Global;
import plausi.infer.QualifiedNames.Target;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.project.Origin;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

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

  /** Type checkers take these names for true, even where a module binds them to False itself. */
  private static final Set<String> OWN_TYPING_FLAGS = Set.of("TYPE_CHECKING", "MYPY");

  private final Inference inference;
  private final Query<Global, Truth> constants;
  private final Query<Global, Boolean> environmental;
  private final Query<Boolean, PythonVersion> version;

  Conditions(Inference inference) {
    this.inference = inference;
    constants = inference.query(this::ofConstant, Truth.UNKNOWN);
    environmental = inference.query(this::comesFromEnvironment, false);
    version =
        inference.query(
            unused -> inference.program.modules().pythonVersion(), PythonVersion.LATEST);
  }

  public PythonVersion pythonVersion() {
    return version.get(true);
  }

  /** Uses syntax and imports alone, since values themselves depend on which branches run. */
  public Truth truth(Context context, Expr test) {
    if (test instanceof Expr.Name || test instanceof Expr.Attribute) {
      return ofName(context, test);
    } else if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      return truth(context, not.operand()).negated();
    } else if (test instanceof Expr.Logical logical) {
      Truth decisive = Truth.of(logical.operator() == Operator.OR);
      List<Truth> truths =
          logical.operands().stream().map(operand -> truth(context, operand)).distinct().toList();
      return truths.contains(decisive)
          ? decisive
          : truths.size() == 1 ? truths.get(0) : Truth.UNKNOWN;

    } else if (test instanceof Expr.Compare compare && compare.operators().size() == 1) {
      return compare(
          context,
          compare.operands().get(0),
          compare.operators().get(0),
          compare.operands().get(1));
    }
    String platform = inference.program.settings().platform();
    if (platform != null
        && test instanceof Expr.Call call
        && is(context, call.callee(), "sys.platform.startswith")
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

  private boolean mentionsEnvironment(Context context, Node test) {
    return NodeSearch.any(
        test,
        node -> {
          if (node instanceof Expr.Compare compare && compare.operators().get(0) == Operator.IS) {
            return is(context, compare.operands().get(0), "builtins.str")
                || is(context, compare.operands().get(1), "builtins.str");
          } else if (node instanceof Expr.Call call) {
            // A library that is handed over, or asked what it has, is being told from its other
            // versions.
            return Each.any(
                call.arguments(),
                each -> isLibrary(inference.qualifiedNames.resolve(context, each.value())));
          }
          return (node instanceof Expr.Name || node instanceof Expr.Attribute)
              && describesEnvironment(context, (Expr) node);
        });
  }

  private static boolean isLibrary(Target target) {
    return target.module() != null && target.module().origin() != Origin.PROJECT;
  }

  private boolean describesEnvironment(Context context, Expr name) {
    Target target = inference.qualifiedNames.resolve(context, name);
    if (inference.models.has(Trait.DESCRIBES_ENVIRONMENT, target.name())
        || Nodes.lastName(name).equals("__version__")) {
      return true;
    } else if (target.foreign()) {
      // An installed library's data differs from one installation to the next.
      return target.module() == null
          && context.flow().calls().stream()
              .noneMatch(call -> call.callee().start() == name.start())
          && !context.valueOf(name).any(Origins::isDefinition);
    } else if (target.variable() != null) {
      return environmental.get(target.variable());
    }
    return name instanceof Expr.Name
        && context.flow().versionAt(name).bindings().stream()
            .map(binding -> Source.expressionOf(binding.source()))
            .anyMatch(
                value ->
                    value != null
                        && value.end() <= name.start()
                        && !(value instanceof Expr.Name)
                        && NodeSearch.any(
                            value,
                            node ->
                                node instanceof Expr.Attribute part
                                    && inference.models.has(
                                        Trait.DESCRIBES_ENVIRONMENT,
                                        inference.qualifiedNames.of(context, part))));
  }

  /**
   * Whether a module's variable is computed from the environment, is chosen by it, or is a function
   * that asks it.
   */
  private boolean comesFromEnvironment(Global key) {
    Context module = inference.context(ScopeId.module(key.file()));
    Flow.Variable variable = module.flow().local(key.name());
    for (Binding binding : variable == null ? List.<Binding>of() : variable.bindings()) {
      Source source =
          binding.source() instanceof Source.Unpacked part ? part.whole() : binding.source();
      Expr value = Source.expressionOf(source);
      if (source instanceof Source.Defined defined
          && defined.definition() instanceof Stmt.FunctionDef function) {
        Context body = inference.blindContext(module.scope().declarations().childAt(function));
        if (Each.any(
            body.flow().returns(),
            exit -> exit.value() != null && mentionsEnvironment(body, exit.value()))) {
          return true;
        }
      } else if (value != null
          && (mentionsEnvironment(module, value)
              || binding.reach().isBehind(step -> step.kind() == FlowNode.Kind.CAUGHT)
              || Each.any(
                  module.flow().testsDeciding(binding.reach()),
                  test -> mentionsEnvironment(module, test)))) {
        return true;
      }
    }
    return false;
  }

  private Truth ofName(Context context, Expr name) {
    Expr root = name;
    while (root instanceof Expr.Attribute attribute) {
      root = attribute.value();
    }
    if (!(root instanceof Expr.Name variable)
        || (context.id().isFunction() && context.flow().local(variable.id()) != null)) {
      return Truth.UNKNOWN;
    }
    Target target = inference.qualifiedNames.resolve(context, name);
    if (inference.models.has(Trait.TYPING_FLAG, target.name())) {
      return Truth.TYPE_CHECKING;
    } else if (inference.models.has(Trait.ALWAYS_TRUE, target.name())
        || inference.models.has(Trait.ALWAYS_FALSE, target.name())) {
      return Truth.of(inference.models.has(Trait.ALWAYS_TRUE, target.name()));
    }
    Global global = target.variable();
    return global == null || !target.name().endsWith("." + global.name())
        ? Truth.UNKNOWN
        : constants.get(global);
  }

  private Truth ofConstant(Global key) {
    Context module = inference.context(ScopeId.module(key.file()));
    Flow.Variable variable = module.flow().local(key.name());
    Expr value =
        variable == null || variable.bindings().size() != 1
            ? null
            : Source.expressionOf(variable.bindings().get(0).source());
    if (value == null) {
      return Truth.UNKNOWN;
    }
    return OWN_TYPING_FLAGS.contains(key.name()) && Literals.is(value, Expr.Constant.Kind.FALSE)
        ? Truth.TYPE_CHECKING
        : truth(module, value);
  }

  private boolean is(Context context, Expr expression, String name) {
    return inference.qualifiedNames.of(context, expression).equals(name);
  }

  private Truth compare(Context context, Expr left, Operator operator, Expr right) {
    String platform = inference.program.settings().platform();
    if (platform != null && right instanceof Expr.Str name && is(context, left, "sys.platform")) {
      return decide(operator, platform.equals(name.value()) ? 0 : 1);
    }
    List<Expr> expected =
        right instanceof Expr.Num
            ? List.of(right)
            : right instanceof Expr.Tuple tuple ? tuple.items() : null;
    List<Integer> actual = expected == null ? null : versionParts(context, left);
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
  private @Nullable List<Integer> versionParts(Context context, Expr expression) {
    Expr whole =
        expression instanceof Expr.Subscript part
            ? part.value()
            : expression instanceof Expr.Attribute part && !part.name().equals("version_info")
                ? part.value()
                : expression;
    if (!Nodes.lastName(whole).equals("version_info") || !is(context, whole, "sys.version_info")) {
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
