package plausi.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow.Variable;
import plausi.flow.FlowState.Snapshot;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** Follows expressions and assignment targets in the order that Python evaluates them. */
final class ExpressionFlow implements Consumer<Node> {
  private final FlowState state;
  private final Flow flow;
  private final Declarations declarations;

  /** Gives each variable of the comprehensions being followed a key of its own. */
  private Map<String, String> renamed = Map.of();

  ExpressionFlow(FlowState state, Declarations declarations) {
    this.state = state;
    this.flow = state.flow;
    this.declarations = declarations;
  }

  void visit(@Nullable Node node) {
    if (node != null) {
      accept(node);
    }
  }

  @Override
  public void accept(Node node) {
    if (node instanceof Expr.Name name) {
      recordUse(name, key(name.id()));
    } else if (node instanceof Expr.Attribute attribute) {
      accept(attribute.value());
      if (hasPaths(attribute)) {
        recordUse(attribute, pathOf(attribute));
      }
    } else if (node instanceof Argument argument) {
      if (argument.kind() == Argument.Kind.POSITIONAL || argument.kind() == Argument.Kind.KEYWORD) {
        share(argument.value());
      }
      accept(argument.value());
    } else if (node instanceof Expr.Logical logical) {
      boolean conditional = state.now.reach.isConditional();
      Snapshot whenFalse = test(logical);
      state.merge(List.of(state.now, whenFalse), conditional);
    } else if (node instanceof Expr.Conditional choice) {
      choose(choice);
    } else if (node instanceof Expr.Walrus walrus) {
      accept(walrus.value());
      bind(walrus.target().id(), walrus.target(), new Source.Assigned(walrus.value()));
    } else if (node instanceof Expr.Comprehension comprehension) {
      comprehend(comprehension);
    } else if (node instanceof Expr.Lambda lambda) {
      lambda.parameters().forEach(this);
    } else {
      if (node instanceof Expr.Call call) {
        flow.calls.add(call);
      } else if (node instanceof Expr.Yield yield) {
        flow.yields.add(yield);
      }
      Nodes.forEachChild(node, this);
    }
  }

  /** Follows a test. The state goes on where it is true; the result is where it is false. */
  Snapshot test(Expr test) {
    if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      Snapshot whenFalse = test(not.operand());
      Snapshot whenTrue = state.now;
      state.now = whenFalse;
      return whenTrue;
    }
    if (test instanceof Expr.Logical logical) {
      return testLogical(logical);
    }
    accept(test);
    Boolean constant = Literals.truth(test);
    Snapshot whenTrue = state.now.copy();
    assume(test, false, constant);
    Snapshot whenFalse = state.now;
    state.now = whenTrue;
    assume(test, true, constant);
    return whenFalse;
  }

  private Snapshot testLogical(Expr.Logical logical) {
    boolean and = logical.operator() == Operator.AND;
    List<Snapshot> shortCuts = new ArrayList<>();
    for (Expr operand : logical.operands()) {
      state.mark(operand);
      Snapshot whenFalse = test(operand);
      shortCuts.add(and ? whenFalse : state.now);
      state.now = and ? state.now : whenFalse;
    }
    Snapshot allTested = state.now;
    state.merge(shortCuts, true);
    Snapshot cutShort = state.now;
    state.now = and ? allTested : cutShort;
    return and ? cutShort : allTested;
  }

  private void assume(Expr test, boolean outcome, @Nullable Boolean constant) {
    if (constant != null) {
      state.now.reach = constant == outcome ? state.now.reach : FlowNode.DEAD;
      return;
    }
    state.step(outcome ? FlowNode.Kind.TRUE : FlowNode.Kind.FALSE, test);
    Expr subject = subjectOf(test);
    if (subject != null) {
      narrow(subject, test, outcome);
    }
  }

  void narrow(Expr subject, Node test, boolean outcome) {
    String path = pathOf(subject instanceof Expr.Walrus walrus ? walrus.target() : subject);
    if (path != null) {
      state.narrow(path, test, subject, outcome);
    }
  }

  /** The value that a test says something about. */
  private static @Nullable Expr subjectOf(Expr test) {
    if (test instanceof Expr.Call call) {
      return call.arguments().isEmpty() || Nodes.lastName(call.callee()).equals("len")
          ? null
          : call.arguments().get(0).value();
    }
    if (test instanceof Expr.Compare compare) {
      Expr left = compare.operands().get(0);
      if (left instanceof Expr.Call call
          && Nodes.lastName(call.callee()).equals("type")
          && call.arguments().size() == 1) {
        return call.arguments().get(0).value();
      } else if (left instanceof Expr.Attribute attribute && attribute.name().equals("__class__")) {
        return attribute.value();
      }
      Operator operator = compare.operators().get(0);
      boolean identity = operator == Operator.IS || operator == Operator.IS_NOT;
      return compare.operators().size() == 1
              && (identity || Literals.isNone(compare.operands().get(1)))
          ? left
          : null;
    }
    return test;
  }

  private void choose(Expr.Conditional choice) {
    boolean conditional = state.now.reach.isConditional();
    Snapshot whenFalse = test(choice.test());
    state.mark(choice.body());
    accept(choice.body());
    Snapshot afterBody = state.now;
    state.now = whenFalse;
    state.mark(choice.orElse());
    accept(choice.orElse());
    state.merge(List.of(afterBody, state.now), conditional);
  }

  private void comprehend(Expr.Comprehension comprehension) {
    accept(comprehension.clauses().get(0).iterable());
    Map<String, String> outer = renamed;
    Map<String, String> inner = new HashMap<>(outer);
    for (Expr.Clause clause : comprehension.clauses()) {
      BoundNames.ofTarget(
          clause.target(), name -> inner.put(name, name + "#" + comprehension.start()));
    }
    renamed = inner;
    flow.comprehended = flow.comprehended.isEmpty() ? new HashSet<>() : flow.comprehended;
    flow.comprehended.addAll(inner.keySet());
    Snapshot before = state.now.copy();
    int firstBinding = flow.bindings.size();
    boolean first = true;
    for (Expr.Clause clause : comprehension.clauses()) {
      if (!first) {
        state.mark(clause.iterable());
        accept(clause.iterable());
      }
      first = false;
      state.step(FlowNode.Kind.CHOSEN, null);
      assign(clause.target(), new Source.Iterated(clause.iterable(), clause.async()));
      for (Expr condition : clause.conditions()) {
        state.mark(condition);
        test(condition);
      }
    }
    for (Expr result :
        comprehension.value() == null
            ? List.of(comprehension.element())
            : List.of(comprehension.element(), comprehension.value())) {
      state.mark(result);
      accept(result);
    }
    renamed = outer;
    state.now = before;
    // Only what := binds outlives the comprehension, and only if it ran at all.
    for (Binding binding : flow.bindings.subList(firstBinding, flow.bindings.size())) {
      if (!binding.inComprehension()) {
        Version.Merged merged = new Version.Merged();
        merged.inputs.addAll(List.of(state.get(binding.name()), binding));
        state.assign(state.variable(binding.name()), merged);
      }
    }
  }

  /** Binds, stores to or unpacks into a target. */
  void assign(Expr target, Source source) {
    List<Expr> items = Literals.items(target);
    if (target instanceof Expr.Name) {
      store(target, source);
    } else if (target instanceof Expr.Attribute attribute) {
      accept(attribute.value());
      store(target, source);
    } else if (items != null) {
      flow.unpackings.add(new Flow.Unpacking(target, source));
      int star = -1;
      for (int i = 0; i < items.size(); i++) {
        star = items.get(i) instanceof Expr.Starred ? i : star;
      }
      for (int i = 0; i < items.size(); i++) {
        Expr item = items.get(i);
        assign(
            item instanceof Expr.Starred starred ? starred.value() : item,
            new Source.Unpacked(source, i, items.size(), star));
      }
    } else {
      accept(target);
    }
  }

  /** Binds or stores to a target whose parts have been followed already. */
  void store(Expr target, Source source) {
    if (target instanceof Expr.Name name) {
      bind(name.id(), name, source);
    } else if (target instanceof Expr.Attribute attribute) {
      flow.targets.put(attribute.end(), source);
      String path = pathOf(attribute);
      if (path != null) {
        state.assign(state.variable(path), Version.State.STORED);
      }
    }
  }

  void bind(String name, Node target, Source source) {
    String key = key(name);
    boolean inComprehension = !key.equals(name);
    Variable variable = inComprehension ? state.variable(key) : declare(name);
    Binding binding =
        new Binding(
            flow.bindings.size(),
            name,
            target,
            source,
            state.now.reach,
            state.now.get(variable.slot),
            inComprehension ? -1 - flow.bindings.size() : variable.bindings.size());
    flow.bindings.add(binding);
    variable.bindings.add(binding);
    if (target instanceof Expr.Name) {
      flow.targets.put(target.end(), source);
    }
    state.assign(variable, binding);
  }

  /** Makes a name this scope's own, unless it is declared to be another's. */
  Variable declare(String name) {
    Variable variable = state.variable(name);
    variable.local =
        variable.local
            || !(declarations.globals().contains(name) || declarations.nonlocals().contains(name));
    return variable;
  }

  /** Notes that other code gets hold of a variable's value. */
  void share(@Nullable Expr value) {
    List<Expr> items = Literals.items(value);
    if (value instanceof Expr.Name name) {
      state.variable(key(name.id())).shared = true;
    } else if (value instanceof Expr.Walrus walrus) {
      share(walrus.target());
    } else if (value instanceof Expr.Attribute method
        && method.value() instanceof Expr.Name owner) {
      state.variable(key(owner.id())).shared |=
          method.name().equals("append") || method.name().equals("add");
    } else if (items != null) {
      items.forEach(this::share);
    } else if (value instanceof Expr.DictDisplay dictionary) {
      dictionary.entries().forEach(entry -> share(entry.key() == null ? null : entry.value()));
    }
  }

  private void recordUse(Expr use, @Nullable String key) {
    Version version = key == null ? Version.State.ENTRY : state.get(key);
    if (version != Version.State.ENTRY) {
      flow.uses.put(use.end(), version);
    }
  }

  private boolean hasPaths(Expr.Attribute attribute) {
    Expr root = attribute.value();
    while (root instanceof Expr.Attribute inner) {
      root = inner.value();
    }
    Variable variable = root instanceof Expr.Name name ? flow.variables.get(key(name.id())) : null;
    return variable != null && !variable.paths.isEmpty();
  }

  @Nullable String pathOf(Expr expression) {
    if (expression instanceof Expr.Attribute attribute) {
      String owner = pathOf(attribute.value());
      return owner == null ? null : owner + "." + attribute.name();
    }
    return expression instanceof Expr.Name name ? key(name.id()) : null;
  }

  private String key(String name) {
    return renamed.isEmpty() ? name : renamed.getOrDefault(name, name);
  }
}
