package plausi.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow.Variable;
import plausi.flow.FlowState.Snapshot;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** Builds a scope's {@link Flow} in one forward pass over its statements. */
final class FlowBuilder {
  private record Loop(List<Snapshot> breaks, List<Snapshot> continues) {}

  private final Flow flow = new Flow();
  private final FlowState state = new FlowState(flow);
  private final ExpressionFlow expressions;
  private Loop loop = new Loop(new ArrayList<>(), new ArrayList<>());

  /** Whether the statement being entered has another after it in its block. */
  private boolean isFollowed;

  private FlowBuilder(Scope scope) {
    expressions = new ExpressionFlow(state, scope.declarations());
  }

  static Flow build(Scope scope) {
    FlowBuilder builder = new FlowBuilder(scope);
    Flow flow = builder.flow;
    int position = 0;
    for (Parameter parameter : scope.parameters()) {
      builder.expressions.bind(
          parameter.name().text(), parameter.name(), new Source.Passed(parameter, position++));
    }
    if (scope.node() instanceof Expr.Lambda lambda) {
      builder.expressions.accept(lambda.body());
      flow.returns.add(new Flow.Exit(lambda.body(), FlowNode.START));
    } else {
      builder.block(scope.body().stream().map(Stmt.class::cast).toList());
      flow.end = builder.state.now.reach;
    }
    for (Variable variable : flow.variables.values()) {
      variable.atEnd = builder.state.now.get(variable.slot);
      variable.local |=
          scope.id().isModule()
              && scope.declarations().globals().stream()
                  .anyMatch(
                      name -> variable.bindings.stream().anyMatch(b -> b.name().equals(name)));
    }
    return flow;
  }

  private void block(List<Stmt> statements) {
    for (int i = 0; i < statements.size(); i++) {
      isFollowed = i + 1 < statements.size();
      statement(statements.get(i));
    }
  }

  private void statement(Stmt statement) {
    state.mark(statement);
    if (statement instanceof Stmt.Assign assign) {
      expressions.accept(assign.value());
      expressions.share(assign.value());
      Source source = new Source.Assigned(assign.value());
      for (Expr target : assign.targets()) {
        expressions.assign(target, source);
        expressions.share(assign.targets().size() > 1 ? target : null);
      }
    } else if (statement instanceof Stmt.Expression line) {
      expressions.accept(line.value());
      if ((line.value() instanceof Expr.Await await ? await.value() : line.value())
          instanceof Expr.Call) {
        state.step(FlowNode.Kind.RETURNED, line.value());
        assumeAssertion(line.value());
      }
    } else if (statement instanceof Stmt.If choice) {
      choose(choice);
    } else if (statement instanceof Stmt.Return exit) {
      expressions.visit(exit.value());
      flow.returns.add(new Flow.Exit(exit.value(), state.now.reach));
      leave();
    } else if (statement instanceof Stmt.FunctionDef function) {
      function.decorators().forEach(expressions);
      function.parameters().forEach(expressions);
      expressions.visit(function.returns());
      expressions.bind(function.name().text(), function.name(), new Source.Defined(function));
    } else if (statement instanceof Stmt.For each) {
      expressions.accept(each.iterable());
      repeat(each, each.body(), each.orElse());
    } else if (statement instanceof Stmt.While repeated) {
      repeat(repeated, repeated.body(), repeated.orElse());
    } else if (statement instanceof Stmt.Try attempt) {
      attempt(attempt);
    } else if (statement instanceof Stmt.With with) {
      manage(with);
    } else if (statement instanceof Stmt.Match match) {
      match(match);
    } else if (!declaration(statement)) {
      transfer(statement);
    }
  }

  /** Follows the remaining statements that bind names; false for any other. */
  private boolean declaration(Stmt statement) {
    if (statement instanceof Stmt.AugmentedAssign assign) {
      expressions.accept(assign.target());
      expressions.accept(assign.value());
      expressions.store(assign.target(), new Source.Augmented(assign));
    } else if (statement instanceof Stmt.AnnotatedAssign assign) {
      expressions.visit(assign.value());
      expressions.share(assign.value());
      Source source = new Source.Annotated(assign.annotation(), assign.value());
      if (assign.target() instanceof Expr.Name name) {
        expressions.declare(name.id()).annotation = assign.annotation();
        flow.targets.put(name.end(), source);
        if (assign.value() == null) {
          flow.declared.add(new Flow.Declared(name.id(), state.now.reach));
        }
      }
      if (assign.value() != null || !(assign.target() instanceof Expr.Name)) {
        expressions.assign(assign.target(), source);
      }
      expressions.accept(assign.annotation());
    } else if (statement instanceof Stmt.ClassDef type) {
      type.decorators().forEach(expressions);
      type.arguments().forEach(expressions);
      expressions.bind(type.name().text(), type.name(), new Source.Defined(type));
    } else if (statement instanceof Stmt.Import imports) {
      imports.names().forEach(alias -> bindImport(null, alias));
    } else if (statement instanceof Stmt.ImportFrom from) {
      from.names().forEach(alias -> bindImport(from, alias));
    } else if (statement instanceof Stmt.TypeAlias alias) {
      expressions.bind(alias.name().text(), alias.name(), new Source.Defined(alias));
    } else if (statement instanceof Stmt.Delete delete) {
      delete.targets().forEach(this::delete);
    } else if (statement instanceof Stmt.Broken broken) {
      unparsed(broken);
    } else {
      return false;
    }
    return true;
  }

  private void transfer(Stmt statement) {
    if (statement instanceof Stmt.Raise raise) {
      expressions.visit(raise.exception());
      expressions.visit(raise.cause());
      leave();
    } else if (statement instanceof Stmt.Assert assertion) {
      boolean conditional = state.now.reach.isConditional();
      Snapshot whenFalse = expressions.test(assertion.test());
      Snapshot whenTrue = state.now;
      if (assertion.message() != null) {
        state.now = whenFalse;
        state.mark(assertion.message());
        expressions.accept(assertion.message());
      }
      state.merge(List.of(whenTrue), conditional);
    } else if (statement instanceof Stmt.Break || statement instanceof Stmt.Continue) {
      (statement instanceof Stmt.Break ? loop.breaks : loop.continues).add(state.now.copy());
      leave();
    }
  }

  private void leave() {
    state.now.reach = FlowNode.DEAD;
    state.exits++;
  }

  /** The assertion methods of unittest narrow as the tests that they stand for do. */
  private void assumeAssertion(Expr statement) {
    if (statement instanceof Expr.Call call && !call.arguments().isEmpty()) {
      String callee = Nodes.lastName(call.callee());
      if (callee.equals("assertIsInstance") || callee.equals("assertIsNotNone")) {
        expressions.narrow(call.arguments().get(0).value(), call, true);
      }
    }
  }

  private void bindImport(Stmt.@Nullable ImportFrom from, Stmt.Alias alias) {
    if (from != null && alias.name().text().equals("*")) {
      flow.starImports.add(new Flow.StarImport(from, state.now.reach));
    } else {
      expressions.bind(
          BoundNames.ofImport(alias),
          alias.asName() == null ? alias.name() : alias.asName(),
          new Source.Imported(from, alias));
    }
  }

  private void delete(Expr target) {
    List<Expr> items = Literals.items(target);
    if (items != null) {
      items.forEach(this::delete);
      return;
    }
    expressions.accept(target);
    if (target instanceof Expr.Name name) {
      state.assign(expressions.declare(name.id()), Version.State.DELETED);
    }
  }

  private void unparsed(Stmt.Broken broken) {
    Set<String> seen = new HashSet<>();
    for (Identifier name : broken.names()) {
      if (seen.add(name.text())) {
        expressions.bind(name.text(), name, new Source.Unparsed());
      }
    }
    Snapshot skipped = state.now.copy();
    block(broken.body());
    state.merge(List.of(skipped, state.now), true);
  }

  private void choose(Stmt.If choice) {
    boolean conditional = state.now.reach.isConditional();
    int exits = state.exits;
    List<Snapshot> ends = new ArrayList<>();
    for (Stmt.Branch branch : choice.branches()) {
      state.mark(branch);
      Snapshot whenFalse = expressions.test(branch.test());
      block(branch.body());
      ends.add(state.now);
      state.now = whenFalse;
    }
    block(choice.orElse());
    ends.add(state.now);
    state.merge(ends, conditional || state.exits != exits);
  }

  private void repeat(Stmt statement, List<Stmt> body, List<Stmt> orElse) {
    boolean conditional = state.now.reach.isConditional();
    int returns = flow.returns.size();
    Map<Variable, Version.Merged> headers = new LinkedHashMap<>();
    BoundNames.forEach(
        statement, true, name -> headers.computeIfAbsent(state.variable(name), this::header));
    // The body may also set an attribute that was tested before the loop, or replace its owner.
    for (Variable path : state.testedPaths) {
      if (!(state.now.get(path.slot) instanceof Version.State)) {
        headers.put(path, header(path));
      }
    }
    Loop outer = loop;
    Loop inner = new Loop(new ArrayList<>(), new ArrayList<>());
    loop = inner;
    Snapshot exhausted;
    if (statement instanceof Stmt.For each) {
      exhausted = state.now.copy();
      state.step(FlowNode.Kind.CHOSEN, null);
      expressions.assign(each.target(), new Source.Iterated(each.iterable(), each.async()));
    } else {
      exhausted = expressions.test(((Stmt.While) statement).test());
    }
    block(body);
    loop = outer;
    inner.continues.add(state.now);
    for (Snapshot back : inner.continues) {
      if (!back.reach.isDead()) {
        headers.forEach((variable, header) -> header.inputs.add(back.get(variable.slot)));
      }
    }
    state.now = exhausted;
    block(orElse);
    inner.breaks.add(0, state.now);
    state.merge(inner.breaks, conditional || flow.returns.size() != returns);
  }

  /** Makes room, at the top of a loop, for the versions that later passes bring. */
  private Version.Merged header(Variable variable) {
    Version.Merged header = new Version.Merged();
    header.inputs.add(state.now.get(variable.slot));
    state.now.set(variable.slot, header);
    return header;
  }

  private void attempt(Stmt.Try attempt) {
    Snapshot before = state.now.copy();
    int firstChange = state.changes.size();
    int exits = state.exits;
    int firstBreak = loop.breaks.size();
    int firstContinue = loop.continues.size();
    block(attempt.body());
    Snapshot raised = state.interrupted(before, firstChange);
    block(attempt.orElse());
    List<Snapshot> ends = new ArrayList<>(List.of(state.now));
    for (Stmt.Handler handler : attempt.handlers()) {
      state.now = raised.copy();
      state.step(FlowNode.Kind.CAUGHT, handler.type());
      state.mark(handler);
      expressions.visit(handler.type());
      if (handler.name() != null) {
        expressions.bind(handler.name().text(), handler.name(), new Source.Caught(handler));
      }
      block(handler.body());
      if (handler.name() != null) {
        state.assign(state.variable(handler.name().text()), Version.State.DELETED);
      }
      ends.add(state.now);
    }
    state.merge(ends, before.reach.isConditional() || state.exits != exits);
    if (!attempt.finalBody().isEmpty()) {
      List<Snapshot> leaving = new ArrayList<>(loop.breaks.subList(firstBreak, loop.breaks.size()));
      leaving.addAll(loop.continues.subList(firstContinue, loop.continues.size()));
      finish(attempt.finalBody(), state.interrupted(before, firstChange), leaving);
    }
  }

  /** Follows a finally block once, from every way in, then applies its changes to each way out. */
  private void finish(List<Stmt> body, Snapshot anyWayIn, List<Snapshot> leaving) {
    Snapshot normal = state.now;
    leaving.add(normal);
    state.now = anyWayIn.copy();
    int firstChange = state.changes.size();
    int exits = state.exits;
    block(body);
    Set<Integer> changed = new HashSet<>();
    for (FlowState.Change change : state.changes.subList(firstChange, state.changes.size())) {
      int slot = change.slot();
      if (changed.add(slot)) {
        for (Snapshot way : leaving) {
          way.set(slot, FlowState.rebased(state.now.get(slot), anyWayIn.get(slot), way.get(slot)));
        }
      }
    }
    normal.reach = state.now.reach.isDead() ? FlowNode.DEAD : normal.reach;
    state.merge(List.of(normal), normal.reach.isConditional() || state.exits != exits);
  }

  private void manage(Stmt.With with) {
    boolean followed = isFollowed;
    boolean swallows =
        !with.body().isEmpty() && with.body().get(with.body().size() - 1) instanceof Stmt.Raise;
    for (Stmt.WithItem item : with.items()) {
      expressions.accept(item.manager());
      if (item.target() != null) {
        expressions.assign(item.target(), new Source.Entered(item.manager(), with.async()));
      }
      swallows |= followed && mayNameExceptions(item);
    }
    Snapshot before = state.now.copy();
    int firstChange = state.changes.size();
    int exits = state.exits;
    block(with.body());
    // Code after a body that never ends is written for a manager that stops exceptions.
    if (swallows || (followed && state.now.reach.isDead())) {
      state.merge(
          List.of(state.now, state.interrupted(before, firstChange)),
          before.reach.isConditional() || state.exits != exits);
    }
  }

  /** Whether a manager has the form of {@code suppress(KeyError)}. */
  private static boolean mayNameExceptions(Stmt.WithItem item) {
    return item.target() == null
        && item.manager() instanceof Expr.Call call
        && !call.arguments().isEmpty()
        && call.arguments().stream().allMatch(each -> Nodes.dottedName(each.value()) != null);
  }

  private void match(Stmt.Match match) {
    boolean conditional = state.now.reach.isConditional();
    int exits = state.exits;
    expressions.accept(match.subject());
    List<Snapshot> ends = new ArrayList<>();
    for (Stmt.Case option : match.cases()) {
      Snapshot unmatched = state.now.copy();
      expressions.narrow(match.subject(), option.pattern(), true);
      state.step(FlowNode.Kind.CHOSEN, null);
      state.mark(option);
      Nodes.walk(
          option.pattern(),
          node -> {
            Identifier name = BoundNames.capturedBy(node);
            if (name != null) {
              expressions.bind(name.text(), name, new Source.Captured((Pattern) node));
            } else if (node instanceof Expr) {
              expressions.accept(node);
            }
            return !(node instanceof Expr);
          });
      Snapshot refused = option.guard() == null ? null : expressions.test(option.guard());
      block(option.body());
      ends.add(state.now);
      if (option.pattern() instanceof Pattern.Capture capture && capture.pattern() == null) {
        unmatched.reach = FlowNode.DEAD;
      }
      state.merge(refused == null ? List.of(unmatched) : List.of(unmatched, refused), true);
    }
    ends.add(state.now);
    state.merge(ends, conditional || state.exits != exits);
  }
}
