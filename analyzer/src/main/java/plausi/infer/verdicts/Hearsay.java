package plausi.infer.verdicts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Sources;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.scope.Binding;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * Tells the values that inference takes on trust. Nothing holds a function to its annotation, and a
 * test of an item is not followed. This searches, so ask only about a likely finding.
 */
public final class Hearsay {
  private static final int MOST_STEPS = 64;

  private Hearsay() {}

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
    return !doubted.isEmpty() || !pending.isEmpty();
  }

  private static @Nullable Expr originOf(Source source) {
    if (source instanceof Source.Unpacked part) {
      return originOf(part.whole());
    } else if (source instanceof Source.Augmented update) {
      return update.statement().target();
    }
    return source instanceof Source.Iterated loop ? loop.iterable() : Sources.expressionOf(source);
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

  private static boolean isTested(Context context, Expr.Subscript item) {
    String argument = "(" + context.scope().tree().textOf(item);
    return context
        .inference()
        .reachability
        .isGuarded(
            context,
            item.start(),
            (scope, test) -> scope.scope().tree().textOf(test).contains(argument));
  }
}
