package plausi.semantic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * Tells the values that inference takes on trust. Nothing holds a function to its annotation, and a
 * test of an item is not followed. This searches, so ask only about a likely finding.
 */
public final class Assumptions {
  private static final int MOST_STEPS = 64;

  private Assumptions() {}

  /**
   * Why an expression that seems certain may be something else; null if nothing says so. Unlike
   * {@link #affects}, this asks for a contradiction, and not for proof.
   */
  static @Nullable Reason broken(Context context, Expr expression) {
    if (isReplaced(context, expression)) {
      return Reason.REPLACED;
    }
    return isContradicted(context, expression) ? Reason.CONTRADICTED : null;
  }

  /**
   * Whether a test patches, or other code assigns over, an attribute that an expression goes
   * through.
   */
  private static boolean isReplaced(Context context, Expr expression) {
    Inference inference = context.inference();
    if (expression instanceof Expr.Attribute attribute) {
      Value owner = context.valueOf(attribute.value());
      Value value = context.valueOf(attribute);
      return isPatched(context, owner, attribute.name(), false)
          || (value.isCertain()
              && value.any(each -> each instanceof Bound || each instanceof Def)
              && inference.externalWrites.maySet(owner, attribute.name())
              && inference.writes.mayReplace(Fact.OUTSIDE_WRITES, attribute.name()))
          || isReplaced(context, attribute.value());
    } else if (expression instanceof Expr.Name name && context.flow().local(name.id()) == null) {
      return isPatched(
          context,
          Value.ofModule(inference.imports.moduleOf(context.id().file())),
          name.id(),
          false);
    }
    return expression instanceof Expr.Call call && isReplaced(context, call.callee());
  }

  /** Whether this file has a library put a mock under a name on what may be one of some objects. */
  static boolean isPatched(Context context, Value owners, String name, boolean mustCreate) {
    Inference inference = context.inference();
    return Each.any(
        inference.models.patches(context.id().file(), name),
        patch ->
            (patch.creates() || !mustCreate)
                && (patch.owner().isOpen()
                    || owners.possibilities().isEmpty()
                    || patch
                        .owner()
                        .any(
                            patched ->
                                owners.any(
                                    each -> inference.externalWrites.mayBeSame(patched, each)))));
  }

  /**
   * Whether, with annotations set aside, an expression is seen to hold something that they do not
   * allow.
   */
  private static boolean isContradicted(Context context, Expr expression) {
    Inference inference = context.inference();
    Value declared = context.valueOf(expression);
    if (declared.all(Origins::isDefinition)
        || (expression instanceof Expr.Name name && name.id().equals(context.scope().selfName()))) {
      return false;
    }

    return inference
        .secondLook()
        .context(context.id())
        .valueOf(expression)
        .withoutNone()
        .any(seen -> !declared.any(each -> covers(inference, each, seen)));
  }

  private static boolean covers(Inference inference, Possibility declared, Possibility seen) {
    ClassRef type = inference.builtins.classOf(declared);
    ClassRef actual = inference.builtins.classOf(seen);
    return type == null
        || actual == null
        || inference.classes.isSubclass(actual, type)
        || inference.classes.isSubclass(type, actual);
  }

  /** Whether anything within a node may not be what inference takes it for. */
  public static boolean affects(Context context, Node root) {

    List<Node> doubted = new ArrayList<>();
    Set<Node> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    for (int step = 0; step < MOST_STEPS && doubted.isEmpty() && !pending.isEmpty(); step++) {
      Nodes.walk(
          pending.poll(),
          node -> {
            if (node instanceof Expr.Call call) {
              if (mayBelieAnnotation(context, call)) {
                doubted.add(node);
              }
              pending.add(call.callee());
              return false;
            } else if (node instanceof Expr.Subscript item && isTested(context, item)) {
              doubted.add(node);
            } else if (node instanceof Expr.Attribute member && mayBeEnumMember(context, member)) {
              doubted.add(node);
            } else if (node instanceof Expr.Name name) {
              for (Binding binding : context.flow().versionAt(name).bindings()) {
                Expr origin = originOf(binding.source());
                if (origin != null && visited.add(origin)) {
                  pending.add(origin);
                }
              }
            }
            return !(node instanceof Expr.Lambda);
          });
    }
    return !doubted.isEmpty()
        || !pending.isEmpty()
        || operandsOf(root).stream().anyMatch(operand -> broken(context, operand) != null);
  }

  private static List<Expr> operandsOf(Node operation) {
    if (operation instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (operation instanceof Stmt.AugmentedAssign update) {
      return List.of(update.target(), update.value());
    } else if (operation instanceof Expr.Subscript item) {
      return List.of(item.value(), item.index());
    } else if (operation instanceof Expr.Unary unary) {
      return List.of(unary.operand());
    }
    return operation instanceof Expr.Compare compare
        ? compare.operands()
        : operation instanceof Expr value ? List.of(value) : List.of();
  }

  private static @Nullable Expr originOf(Source source) {
    if (source instanceof Source.Unpacked part) {
      return originOf(part.whole());
    } else if (source instanceof Source.Augmented update) {
      return update.statement().target();
    }
    return source instanceof Source.Iterated loop ? loop.iterable() : Source.expressionOf(source);
  }

  private static boolean mayBelieAnnotation(Context context, Expr.Call call) {
    Inference inference = context.inference();
    return context
        .valueOf(call.callee())
        .any(
            callee ->
                Callees.functions(callee).stream()
                    .anyMatch(form -> !keepsItsWord(inference, form)));
  }

  private static boolean keepsItsWord(Inference inference, ScopeId function) {
    if (function.inStub()) {
      return inference.imports.moduleOf(function.file()).origin() == Origin.STANDARD_LIBRARY;
    } else if (!(inference.scope(function).node() instanceof Stmt.FunctionDef definition)
        || definition.returns() == null
        || definition.async()) {
      return true;
    }
    Value declared = inference.annotations.ofResult(function);
    Value returned = inference.returns.general(function);
    return declared.possibilities().isEmpty()
        || (returned.isCertain()
            && returned.all(
                each ->
                    declared.any(
                        type ->
                            Objects.equals(
                                inference.builtins.classOf(type),
                                inference.builtins.classOf(each)))));
  }

  /** Only some of an enumeration's underscored names are members. */
  private static boolean mayBeEnumMember(Context context, Expr.Attribute member) {
    return member.name().startsWith("_")
        && context.valueOf(member.value()).only() instanceof ClassObject type
        && context.inference().models.isEnum(type.type());
  }

  /** Whether a test on the way hands this very item to a function, which may tell its type. */
  private static boolean isTested(Context context, Expr.Subscript item) {
    String text = context.scope().tree().textOf(item);
    return context
        .inference()
        .reachability
        .isGuarded(
            context,
            item.start(),
            (scope, test) ->
                NodeSearch.any(
                    test,
                    node ->
                        node instanceof Argument argument
                            && scope.scope().tree().textOf(argument).equals(text)));
  }

  /** Whether this file has a library put a mock in the place of a function that a value holds. */
  static boolean mayBeMock(Context context, Value value) {
    return value.any(
        each -> {
          ScopeId origin =
              each instanceof Possibility.Def || each instanceof Possibility.Bound
                  ? Origins.of(each)
                  : null;
          return origin != null
              && !context.inference().models.patches(context.id().file(), origin.name()).isEmpty();
        });
  }
}
