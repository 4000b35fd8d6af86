package plausi.paths;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** Adds the steps of expressions to a graph, in the order in which Python takes them. */
final class ExpressionSteps {
  /** Other operators have meanings for None, as in {@code "%s" % None} and {@code int | None}. */
  private static final Set<Operator> REFUSING_NONE =
      Set.of(
          Operator.ADD,
          Operator.SUBTRACT,
          Operator.MULTIPLY,
          Operator.DIVIDE,
          Operator.FLOOR_DIVIDE,
          Operator.POWER,
          Operator.NEGATE,
          Operator.LESS,
          Operator.LESS_OR_EQUAL,
          Operator.GREATER,
          Operator.GREATER_OR_EQUAL);

  private final StepGraph graph;

  ExpressionSteps(StepGraph graph) {
    this.graph = graph;
  }

  void add(@Nullable Node node) {
    if (node == null || graph.isOverBudget()) {
      return;
    } else if (node instanceof Expr.Name) {
      graph.add(Step.Kind.READ, node);
    } else if (node instanceof Expr.Attribute || node instanceof Expr.Subscript) {
      addOwner((Expr) node);
      graph.add(Step.Kind.FETCH, node);
    } else if (node instanceof Expr.Call call) {
      addCall(call);
    } else if (node instanceof Expr.Logical logical) {
      addLogical(logical);
    } else if (node instanceof Expr.Conditional choice) {
      choose(choice, this::add);
    } else if (node instanceof Expr.Walrus walrus) {
      assign(walrus.target(), walrus.value());
    } else if (node instanceof Expr.Comprehension comprehension) {
      addUsed(comprehension.clauses().get(0).iterable(), "iterated over");
      graph.add(Step.Kind.OPAQUE, node);
      graph.add(Step.Kind.FORGET, node).spots = AssignedSpots.in(List.of(node));
    } else if (!(node instanceof Expr.Lambda)) {
      Nodes.forEachChild(node, this::add);
      addOperation(node);
    }
  }

  private void addOperation(Node node) {
    if (node instanceof Expr.Binary binary) {
      operate(binary.left(), binary.operator(), binary.right());
    } else if (node instanceof Expr.Unary unary) {
      operate(unary.operand(), unary.operator(), unary.operand());
    } else if (node instanceof Expr.Compare compare) {
      operate(compare.operands().get(0), compare.operators().get(0), compare.operands().get(1));
    } else if (node instanceof Expr.Starred starred) {
      use(starred.value(), "unpacked");
    } else if (node instanceof Argument argument
        && (argument.kind() == Argument.Kind.STAR
            || argument.kind() == Argument.Kind.DOUBLE_STAR)) {
      use(argument.value(), "unpacked");
    } else if (node instanceof Expr.Await || node instanceof Expr.Yield) {
      graph.add(Step.Kind.OPAQUE, node);
    }
  }

  void operate(Expr left, Operator operator, Expr right) {
    if (operator == Operator.IN || operator == Operator.NOT_IN) {
      use(right, "searched with 'in'");
    } else if (REFUSING_NONE.contains(operator)) {
      use(left, "an operand of '" + operator.symbol() + "'");
      use(right, "an operand of '" + operator.symbol() + "'");
    }
  }

  /** The object that an attribute or item belongs to. */
  private void addOwner(Expr part) {
    if (part instanceof Expr.Attribute attribute) {
      add(attribute.value());
      if (!ScopeId.isDunder(attribute.name())) {
        use(attribute.value(), "." + attribute.name());
      }
    } else if (part instanceof Expr.Subscript item) {
      add(item.value());
      add(item.index());
      use(item.value(), "indexed");
    }
  }

  Step addCall(Expr.Call call) {
    add(call.callee());
    call.arguments().forEach(this::add);
    if (call.callee() instanceof Expr.Name || call.callee() instanceof Expr.Attribute) {
      use(call.callee(), "called");
    }
    return graph.add(Step.Kind.CALL, call);
  }

  void addUsed(Expr subject, String effect) {
    add(subject);
    use(subject, effect);
  }

  private void use(Expr subject, String effect) {
    Step step = graph.add(Step.Kind.USE, subject);
    step.effect = effect;
  }

  private void addLogical(Expr.Logical logical) {
    Step end = StepGraph.label(logical);
    List<Expr> operands = logical.operands();
    for (Expr operand : operands.subList(0, operands.size() - 1)) {
      Step more = StepGraph.label(operand);
      boolean both = logical.operator() == Operator.AND;
      test(operand, both ? more : end, both ? end : more, null);
      graph.place(more);
    }
    add(operands.get(operands.size() - 1));
    graph.place(end);
  }

  private void choose(Expr.Conditional choice, Consumer<Expr> arm) {
    Step yes = StepGraph.label(choice);
    Step no = StepGraph.label(choice);
    Step end = StepGraph.label(choice);
    test(choice.test(), yes, no, null);
    graph.place(yes);
    arm.accept(choice.body());
    graph.jump(end);
    graph.place(no);
    arm.accept(choice.orElse());
    graph.place(end);
  }

  /** See {@link Step#written} for the last argument. */
  void test(Expr test, Step yes, Step no, @Nullable Boolean written) {
    if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      test(not.operand(), no, yes, written == null ? null : Boolean.valueOf(!written));
    } else if (test instanceof Expr.Logical logical) {
      boolean both = logical.operator() == Operator.AND;
      for (Expr operand : logical.operands()) {
        Step more = StepGraph.label(operand);
        test(operand, both ? more : yes, both ? no : more, written);
        graph.place(more);
      }
      graph.jump(both ? yes : no);
    } else {
      add(test);
      graph.branch(Step.Kind.TEST, test, yes, no).written = written;
    }
  }

  void assign(Expr target, Expr value) {
    if (value instanceof Expr.Conditional choice && target instanceof Expr.Name) {
      choose(choice, arm -> assign(target, arm));
      return;
    } else if ((value instanceof Expr.Await await ? await.value() : value)
        instanceof Expr.Call call) {
      addCall(call).result = target instanceof Expr.Name ? Spot.of(target) : null;
      addOperation(value);
    } else {
      add(value);
    }
    store(target, value);
  }

  /** Assigns a value that has been worked out; null stands for an unknown one. */
  void store(Expr target, @Nullable Expr value) {
    List<Expr> targets = Literals.items(target);
    if (targets == null) {
      Expr single = target instanceof Expr.Starred starred ? starred.value() : target;
      addOwner(single);
      graph.add(Step.Kind.ASSIGN, single).value = value;
      return;
    }
    List<Expr> values = Literals.items(value);
    if (values == null) {
      use(value == null ? target : value, "unpacked");
    }
    boolean paired =
        values != null
            && values.size() == targets.size()
            && Stream.concat(values.stream(), targets.stream())
                .noneMatch(Expr.Starred.class::isInstance);
    for (int i = 0; i < targets.size(); i++) {
      // Only constants, since a swap reads its variables before it writes them.
      Expr part = paired ? Objects.requireNonNull(values).get(i) : null;
      store(targets.get(i), part instanceof Expr.Constant ? part : null);
    }
  }
}
