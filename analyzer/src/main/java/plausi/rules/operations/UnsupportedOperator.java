package plausi.rules.operations;

import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.OperatorVerdict;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports operators that neither operand handles. */
final class UnsupportedOperator extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "operator",
          Severity.ERROR,
          "An operator that the operands lack",
          """
          The line raises `TypeError`. Arithmetic, ordering and `in` are checked for numbers, strings,
          None, the builtin containers, functions, and instances of classes that can be read in full.
          An operand that is not known may handle anything, so it is never reported.
          """,
          """
          count = 3
          print("n=" + count)
          """,
          """
          count = 3
          print("n=" + str(count))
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
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(
        Expr.Binary.class, Stmt.AugmentedAssign.class, Expr.Compare.class, Expr.Unary.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Binary binary) {
      checkArithmetic(node, binary.left(), binary.operator(), binary.right(), context);
    } else if (node instanceof Stmt.AugmentedAssign update) {
      checkArithmetic(node, update.target(), update.operator(), update.value(), context);
    } else if (node instanceof Expr.Compare chain) {
      Operator operator = chain.operators().get(0);
      switch (operator) {
        case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> checkOrder(chain, context);
        case IN, NOT_IN -> checkMembership(chain, context);
        default -> {}
      }
    } else if (node instanceof Expr.Unary unary
        && unary.operator() != Operator.NOT
        && !(unary.operand() instanceof Expr.Num number && number.kind() == Expr.Num.Kind.INT)) {
      Semantics semantics = context.semantics();
      Value operand = Operands.certain(context.code(), unary.operand());
      if (operand != null
          && operand.all(each -> OperatorVerdict.refusesUnary(semantics, unary.operator(), each))) {
        OperationRules.reportTypeError(
            context,
            node,
            "unary '"
                + unary.operator().symbol()
                + "' cannot be applied to "
                + Operands.describe(semantics, operand)
                + Protocols.advice(operand),
            List.of());
      }
    }
  }

  private static void checkArithmetic(
      Node node, Expr first, Operator operator, Expr second, RuleContext context) {
    Semantics semantics = context.semantics();
    if (operator == Operator.MODULO && first instanceof Expr.Str) {
      return;
    }
    Value left = Operands.certain(context.code(), first);
    if (left == null || !OperatorVerdict.mayRefuse(semantics, left, operator)) {
      return;
    }
    Value right = Operands.certain(context.code(), second);
    boolean inPlace = node instanceof Stmt;
    if (right == null
        || !left.all(
            one ->
                right.all(
                    other ->
                        OperatorVerdict.refusesArithmetic(
                            semantics, one, operator, other, inPlace)))) {
      return;
    }
    Expr number =
        operator != Operator.ADD
            ? null
            : isText(left) && isNumber(right)
                ? second
                : isNumber(left) && isText(right) && !inPlace ? first : null;
    String method = "__" + operator.methodStem() + "__";
    String advice =
        number != null
            ? "; convert the number with str()"
            : left.all(each -> Protocols.refuses(semantics, each, method, 1))
                ? ": " + Protocols.refusal(method, 1)
                : "";
    OperationRules.reportTypeError(
        context,
        node,
        refusal(operator.symbol() + (inPlace ? "=" : ""), left, right, semantics) + advice,
        number == null
            ? List.of()
            : List.of(
                new Fix(
                    "Convert with str()",
                    List.of(
                        TextEdit.insert(number.start(), "str("),
                        TextEdit.insert(number.end(), ")")),
                    false)));
  }

  private static void checkOrder(Expr.Compare chain, RuleContext context) {
    Semantics semantics = context.semantics();
    Operator operator = chain.operators().get(0);
    Value left = Operands.certain(context.code(), chain.operands().get(0));
    Value right =
        left == null || !OperatorVerdict.mayRefuseOrder(semantics, left, operator, false)
            ? null
            : Operands.certain(context.code(), chain.operands().get(1));
    if (left != null
        && right != null
        && OperatorVerdict.mayRefuseOrder(semantics, right, operator, true)
        && left.all(
            one -> right.all(other -> OperatorVerdict.refusesOrder(semantics, one, other)))) {
      OperationRules.reportTypeError(
          context, chain, refusal(operator.symbol(), left, right, semantics), List.of());
    }
  }

  private static void checkMembership(Expr.Compare chain, RuleContext context) {
    Semantics semantics = context.semantics();
    Expr container = chain.operands().get(1);
    Value right =
        Literals.items(container) != null ? null : Operands.certain(context.code(), container);
    if (right == null) {
      return;
    }
    boolean binary = right.all(each -> Operands.builtinName(semantics, each).equals("bytes"));
    Value left =
        binary || isText(right) ? Operands.certain(context.code(), chain.operands().get(0)) : null;
    if (left != null && binary) {
      if (isText(left)) {
        OperationRules.reportTypeError(
            context, chain, "a string cannot be looked for in 'bytes'", List.of());
      }
    } else if (left != null
        && left.all(each -> !Set.of("", "str").contains(Operands.builtinName(semantics, each)))) {
      OperationRules.reportTypeError(
          context,
          chain,
          "only a string can be looked for in a 'str', not " + Operands.describe(semantics, left),
          List.of());
    } else if (right.all(
        each -> Protocols.lacks(semantics, each, "__contains__", "__iter__", "__getitem__"))) {
      OperationRules.reportTypeError(
          context,
          chain,
          "'in' cannot search " + Operands.describe(semantics, right) + Protocols.advice(right),
          List.of());
    }
  }

  private static String refusal(String symbol, Value left, Value right, Semantics semantics) {
    String advice = Protocols.advice(left);
    return "'"
        + symbol
        + "' cannot be applied to "
        + Operands.describe(semantics, left)
        + " and "
        + Operands.describe(semantics, right)
        + (advice.isEmpty() ? Protocols.advice(right) : advice);
  }

  private static boolean isText(Value value) {
    return value.all(each -> each instanceof Literal literal && literal.type().equals("str"));
  }

  private static boolean isNumber(Value value) {
    return value.all(
        each ->
            each instanceof Literal literal
                && (literal.type().equals("int") || literal.type().equals("float")));
  }
}
