package plausi.rules.operations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.Spelling;

/** Reports subscripts that raise. */
final class Index extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "index",
          Severity.ERROR,
          "Indexing what cannot be indexed, or with an index that it refuses",
          """
          The line raises `TypeError`, `IndexError` or `KeyError`. Reported are a value with no
          `__getitem__`, such as a set or `dict.keys()`; changing an item of a tuple or string; a sequence indexed or sliced by a string or float;
          a subscript on a class that is not generic; and a position or key that is missing from a tuple,
          list or dictionary which the function has built and only indexes.
          """,
          """
          ages = {"Ada": 36}
          print(ages.keys()[0])
          """,
          """
          ages = {"Ada": 36}
          print(list(ages)[0])
          """);

  private static final Set<String> SEQUENCES = Set.of("str", "bytes", "list", "tuple", "range");
  private static final Set<String> MAYBE_POSITIONS = Set.of("", "int", "bool");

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
        Expr.Subscript.class, Stmt.Assign.class, Stmt.AugmentedAssign.class, Stmt.Delete.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Subscript item) {
      checkItem(item, context);
    } else if (node instanceof Stmt.Assign assign) {
      for (Expr target : assign.targets()) {
        checkChange(target, false, context);
      }
    } else if (node instanceof Stmt.AugmentedAssign update) {
      checkChange(update.target(), false, context);
    } else if (node instanceof Stmt.Delete delete) {
      delete.targets().forEach(target -> checkChange(target, true, context));
    }
  }

  private static void checkChange(Expr target, boolean deleted, RuleContext context) {
    List<Expr> parts = Literals.items(target);
    if (parts != null) {
      parts.forEach(part -> checkChange(part, deleted, context));
    } else if (target instanceof Expr.Subscript item) {
      Semantics semantics = context.semantics();
      Value container = OperationRules.operand(context, item.value());
      String method = deleted ? "__delitem__" : "__setitem__";
      if (container != null
          && container.all(each -> Protocols.lacks(semantics, each, method))
          && !hasNoItems(semantics, container)) {
        OperationRules.reportTypeError(
            context,
            item,
            "the items of "
                + Operands.describe(semantics, container)
                + " cannot be "
                + (deleted ? "deleted" : "assigned"),
            List.of());
      }
    }
  }

  private static boolean hasNoItems(Semantics semantics, Value container) {
    return container.all(each -> Protocols.lacks(semantics, each, "__getitem__"));
  }

  private static void checkItem(Expr.Subscript item, RuleContext context) {
    Semantics semantics = context.semantics();
    Value container = OperationRules.operand(context, item.value());
    if (container == null) {
      return;
    }
    boolean refused = container.all(each -> Protocols.refuses(semantics, each, "__getitem__", 1));
    if (refused || hasNoItems(semantics, container)) {
      if (isRead(item, context.code())
          || isUpdated(item, context.code())
          || container.all(
              each -> Protocols.lacks(semantics, each, "__setitem__", "__delitem__"))) {
        OperationRules.reportTypeError(
            context,
            item,
            Operands.describe(semantics, container)
                + " cannot be indexed"
                + (refused
                    ? ": " + Protocols.refusal("__getitem__", 1)
                    : Protocols.advice(container)),
            List.of());
      }
    } else if (container.only() instanceof Entries entries) {
      checkKey(item, entries, context);
    } else if (container.all(each -> SEQUENCES.contains(Operands.builtinName(semantics, each)))) {
      if (item.index() instanceof Expr.Slice slice) {
        checkSlice(item, slice, context);
      } else {
        checkPosition(item, container, context);
      }
    } else if (container.only() instanceof ClassObject type
        && Protocols.isPlainClass(semantics, type)
        && Protocols.takesNoSubscript(context.code(), item, type.type())) {
      OperationRules.reportTypeError(
          context,
          item,
          Operands.describe(semantics, container) + " cannot be indexed: it is not generic",
          List.of());
    }
  }

  private static void checkPosition(Expr.Subscript item, Value sequence, RuleContext context) {
    Semantics semantics = context.semantics();
    Value index = Operands.certain(context.code(), item.index());
    if (index == null) {
      return;
    } else if (index.all(each -> !MAYBE_POSITIONS.contains(Operands.builtinName(semantics, each)))
        && !Assumptions.affects(context.code(), item)) {
      boolean divided =
          item.index() instanceof Expr.Binary quotient && quotient.operator() == Operator.DIVIDE;
      OperationRules.reportTypeError(
          context,
          item.index(),
          Operands.describe(semantics, sequence)
              + " is indexed by integers, not by "
              + Operands.describe(semantics, index)
              + (divided ? "; divide with '//'" : ""),
          List.of());
    } else if (sequence.only() instanceof Items items
        && index.only() instanceof Literal literal
        && literal.value() instanceof Long position
        && (position >= items.items().size() || position < -items.items().size())
        && isSurelyMissed(item, context.code())) {
      context.report(
          Crash.of("IndexError"),
          item.index().range(),
          "index "
              + position
              + " is out of range: the "
              + (items.tuple() ? "tuple" : "list")
              + " has length "
              + items.items().size());
    }
  }

  private static void checkKey(Expr.Subscript item, Entries entries, RuleContext context) {
    if (item.index() instanceof Expr.Str key
        && !entries.keys().contains(key.value())
        && isRead(item, context.code())
        && isSurelyMissed(item, context.code())) {
      context.report(
          Crash.of("KeyError"),
          key.range(),
          "the dictionary has no key '"
              + key.value()
              + "'"
              + Spelling.didYouMean(Spelling.closest(key.value(), entries.keys())));
    }
  }

  /** Any test on the way may be one of length or membership, and an attribute may be replaced. */
  private static boolean isSurelyMissed(Expr.Subscript item, Context code) {
    return keepsItsShape(item.value(), code)
        && !code.flow().reachAt(item.start()).isConditional()
        && !Assumptions.affects(code, item);
  }

  /** A list or dictionary that is ever used whole may be changed under another name. */
  private static boolean keepsItsShape(Expr container, Context code) {
    boolean tuple = code.valueOf(container).only() instanceof Items items && items.tuple();
    if (!(container instanceof Expr.Name name)) {
      return isDisplay(container) || (tuple && container instanceof Expr.Call);
    } else if (code.flow().local(name.id()) == null || tuple) {
      return code.flow().local(name.id()) != null;
    }
    Set<Integer> indexed = new HashSet<>();
    List<Node> whole = new ArrayList<>();
    OwnNodes.forEach(
        code.scope(),
        node -> {
          if (node instanceof Expr.Subscript item) {
            indexed.add(item.value().end());
          } else if (node instanceof Expr.Name use
              && use.id().equals(name.id())
              && !indexed.contains(use.end())
              && !code.flow().isStore(use)) {
            whole.add(use);
          }
        });
    return whole.isEmpty()
        && code.flow().versionAt(name) instanceof Binding binding
        && isDisplay(Source.expressionOf(binding.source()));
  }

  private static boolean isDisplay(@Nullable Expr expression) {
    return expression instanceof Expr.DictDisplay || Literals.items(expression) != null;
  }

  private static boolean isRead(Expr.Subscript item, Context code) {
    return code.scope().declarations().mutations().stream()
        .noneMatch(mutation -> mutation.container().range().equals(item.value().range()));
  }

  private static void checkSlice(Expr.Subscript item, Expr.Slice slice, RuleContext context) {
    Semantics semantics = context.semantics();
    if (slice.step() instanceof Expr.Num step && Objects.equals(step.value(), 0L)) {
      context.report(Crash.of("ValueError"), step.range(), "the step of a slice cannot be zero");
    }
    slice.forEachChild(
        bound -> {
          Value value = OperationRules.operand(context, (Expr) bound);
          if (value != null
              && value.all(
                  each ->
                      !(each instanceof None)
                          && !MAYBE_POSITIONS.contains(Operands.builtinName(semantics, each)))
              && !Assumptions.affects(context.code(), item)) {
            OperationRules.reportTypeError(
                context,
                bound,
                "a slice takes integers, not "
                    + Operands.describe(semantics, value)
                    + (bound instanceof Expr.Binary quotient
                            && quotient.operator() == Operator.DIVIDE
                        ? "; divide with '//'"
                        : ""),
                List.of());
          }
        });
  }

  private static boolean isUpdated(Expr.Subscript item, Context code) {
    return Each.any(
        Ancestry.of(code.scope().node(), item.start()),
        node ->
            node instanceof Stmt.AugmentedAssign update
                && update.target().range().equals(item.range()));
  }
}
