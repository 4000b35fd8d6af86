package plausi.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.Literals;
import plausi.infer.values.CallShape;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Forward;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/**
 * Finds where a function sends its {@code *args} and {@code **kwargs}, and what it does to them
 * first.
 */
public final class Forwarding {
  private static final int MOST_TARGETS = 256;

  private static final Set<String> READING = Set.of("get", "items", "keys", "values", "copy");
  private static final Set<String> READERS =
      Set.of("len", "repr", "str", "sorted", "print", "bool", "format", "debug", "info");

  private final Inference inference;

  Forwarding(Inference inference) {
    this.inference = inference;
  }

  /** The signature with its forwarding; unchanged unless all of that is understood. */
  Signature expand(Context context, Signature plain) {
    Uses uses =
        new Uses(
            context,
            nameOf(context, Parameter.Kind.VAR_POSITIONAL),
            nameOf(context, Parameter.Kind.VAR_KEYWORD));
    List<Expr.Call> calls =
        context.flow().calls().stream()
            .filter(call -> uses.starred(call) >= 0 || uses.doubleStarred(call) >= 0)
            .toList();
    if (calls.isEmpty()
        || context.scope().declarations().isBroken()
        || context.scope().declarations().isGenerator()) {
      return plain;
    }
    context.scope().body().forEach(statement -> Nodes.walk(statement, uses::visit));
    boolean positional =
        !uses.positionalChanged && calls.stream().allMatch(uses::passesPositionalLast);
    boolean keywords =
        !uses.keywordsChanged && calls.stream().allMatch(call -> uses.doubleStarred(call) >= 0);
    boolean complete = !uses.addsUnknown && calls.size() == 1;
    List<Signature> targets = new ArrayList<>();
    for (Expr.Call call : calls) {
      FlowNode reach = context.flow().reachAt(call.start());
      List<Signature> forms = inference.signatures.of(context.valueOf(call.callee()));
      if (forms == null
          || inference.handlers.expects(context, call.start(), "TypeError")
          || (reach.isConditional() && dependsOnArguments(context, call, uses))) {
        return plain;
      }
      complete &= !reach.isConditional() || uses.consumed.isEmpty();
      CallShape supplied = uses.suppliedBy(call, positional, keywords);
      for (Signature form : forms) {
        Signature target = form.supplying(supplied);
        if (!targets.contains(target)) {
          targets.add(target);
        }
      }
    }
    if ((!positional && !keywords) || count(targets) > MOST_TARGETS) {
      return plain;
    }
    return new Signature(
        plain.name(),
        plain.origin(),
        plain.slots(),
        plain.supplied(),
        new Forward(
            List.copyOf(targets),
            positional,
            keywords,
            List.copyOf(uses.consumed),
            List.copyOf(uses.provided),
            complete));
  }

  /** How many signatures a call would be checked against, down every chain of forwarding. */
  private static int count(List<Signature> targets) {
    int count = targets.size();
    for (Signature target : targets) {
      Forward onward = target.forward();
      count += onward == null ? 0 : count(onward.targets());
    }
    return count;
  }

  /** Whether some arguments lead around the call, so that what it refuses may be fine. */
  private static boolean dependsOnArguments(Context context, Expr.Call call, Uses uses) {
    Set<String> parameters = new HashSet<>();
    context.scope().parameters().forEach(parameter -> parameters.add(parameter.name().text()));
    parameters.remove(context.scope().selfName());
    parameters.remove("self");
    return context
        .flow()
        .reachAt(call.start())
        .anyStep(
            step -> {
              List<Node> mentions = new ArrayList<>();
              if (step.kind() == FlowNode.Kind.CHOSEN) {
                return true;
              } else if (step.isTest()) {
                Nodes.walk(
                    Objects.requireNonNull(step.expression()),
                    node -> {
                      if (node instanceof Expr.Name name && parameters.contains(name.id())) {
                        mentions.add(node);
                      }
                      return !(node instanceof Expr.Call inner
                          && uses.methodOf(inner).equals("pop"));
                    });
              }
              return !mentions.isEmpty();
            });
  }

  private static String nameOf(Context function, Parameter.Kind kind) {
    return function.scope().parameters().stream()
        .filter(parameter -> parameter.kind() == kind)
        .map(parameter -> parameter.name().text())
        .findFirst()
        .orElse("");
  }

  /** What a body does with the two collecting parameters. */
  private static final class Uses {
    final Set<String> consumed = new LinkedHashSet<>();
    final Set<String> provided = new LinkedHashSet<>();
    boolean positionalChanged;
    boolean keywordsChanged;
    boolean addsUnknown;
    private final Context context;
    private final String args;
    private final String kwargs;

    Uses(Context context, String args, String kwargs) {
      this.context = context;
      this.args = args;
      this.kwargs = kwargs;
      positionalChanged = !isBoundOnce(args);
      keywordsChanged = !isBoundOnce(kwargs);
    }

    private boolean isBoundOnce(String name) {
      Flow.Variable variable = context.flow().local(name);
      return variable != null && variable.bindings().size() == 1;
    }

    int starred(Expr.Call call) {
      return indexOf(call, Argument.Kind.STAR, args);
    }

    int doubleStarred(Expr.Call call) {
      return indexOf(call, Argument.Kind.DOUBLE_STAR, kwargs);
    }

    private static int indexOf(Expr.Call call, Argument.Kind kind, String name) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.arguments().get(i).kind() == kind
            && call.arguments().get(i).value() instanceof Expr.Name passed
            && passed.id().equals(name)) {
          return i;
        }
      }
      return -1;
    }

    boolean passesPositionalLast(Expr.Call call) {
      int star = starred(call);
      return star >= 0
          && call.arguments().stream()
              .skip(star + 1L)
              .noneMatch(
                  each ->
                      each.kind() == Argument.Kind.POSITIONAL || each.kind() == Argument.Kind.STAR);
    }

    /** The call's own arguments, beside those that are followed. */
    CallShape suppliedBy(Expr.Call call, boolean positional, boolean keywords) {
      List<Argument> own = new ArrayList<>();
      for (int i = 0; i < call.arguments().size(); i++) {
        if (!(positional && i == starred(call)) && !(keywords && i == doubleStarred(call))) {
          own.add(call.arguments().get(i));
        }
      }
      return new CallShape(
          (int) own.stream().filter(each -> each.kind() == Argument.Kind.POSITIONAL).count(),
          own.stream()
              .map(Argument::keyword)
              .filter(Objects::nonNull)
              .map(Identifier::text)
              .toList(),
          own.stream().anyMatch(each -> each.kind() == Argument.Kind.STAR),
          own.stream().anyMatch(each -> each.kind() == Argument.Kind.DOUBLE_STAR));
    }

    /** The method of the keywords' dictionary that a call calls; "" for any other call. */
    String methodOf(Expr.Call call) {
      return call.callee() instanceof Expr.Attribute method && isKeywords(method.value())
          ? method.name()
          : "";
    }

    private boolean isKeywords(Expr expression) {
      return expression instanceof Expr.Name name && name.id().equals(kwargs);
    }

    /** Looks at one node, and says whether its children still need looking at. */
    boolean visit(Node node) {
      if (node instanceof Expr.Call call && !methodOf(call).isEmpty()) {
        visitMethod(call);
        call.arguments().forEach(argument -> Nodes.walk(argument, this::visit));
        return false;
      } else if (node instanceof Expr.Attribute method && isKeywords(method.value())) {
        // A method that is kept for later may be called with any key.
        keywordsChanged |= !READING.contains(method.name());
      } else if (node instanceof Stmt.Delete delete) {
        delete.targets().forEach(target -> noteKey(target, true));
      } else if (node instanceof Stmt.Assign assign) {
        assign.targets().forEach(target -> noteKey(target, false));
        keywordsChanged |= isKeywords(assign.value());
      } else if (node instanceof Stmt.AnnotatedAssign assign && assign.value() != null) {
        noteKey(assign.target(), false);
        keywordsChanged |= isKeywords(assign.value());
      } else if (node instanceof Expr.Call call
          && !READERS.contains(Nodes.lastName(call.callee()))) {
        // Whoever is handed the dictionary itself may take keywords out of it.
        keywordsChanged |=
            call.arguments().stream()
                .anyMatch(
                    argument ->
                        argument.kind() != Argument.Kind.DOUBLE_STAR
                            && isKeywords(argument.value()));
      }
      return true;
    }

    private void noteKey(Expr target, boolean deleted) {
      List<Expr> items = Literals.items(target);
      if (items != null) {
        items.forEach(item -> noteKey(item, deleted));
      } else if (target instanceof Expr.Subscript item && isKeywords(item.value())) {
        if (item.index() instanceof Expr.Str key) {
          (deleted ? consumed : provided).add(key.value());
        } else if (deleted) {
          keywordsChanged = true;
        } else {
          addsUnknown = true;
        }
      }
    }

    private void visitMethod(Expr.Call call) {
      String method = methodOf(call);
      Expr first = call.arguments().isEmpty() ? null : call.arguments().get(0).value();
      if (method.equals("pop") && first instanceof Expr.Str key) {
        consumed.add(key.value());
      } else if (method.equals("setdefault") && first instanceof Expr.Str key) {
        provided.add(key.value());
      } else if (method.equals("update") || method.equals("setdefault")) {
        for (Argument argument : call.arguments()) {
          if (argument.keyword() != null) {
            provided.add(argument.keyword().text());
          } else {
            addsUnknown = true;
          }
        }
      } else {
        keywordsChanged |= !READING.contains(method);
      }
    }
  }
}
