package plausi.paths;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Builds the {@link StepGraph} of a function. */
final class StatementSteps {
  private record Loop(Step onBreak, Step onContinue, int cleanUps) {}

  private record CleanUp(List<Stmt> body, @Nullable Step onError) {}

  private final StepGraph graph = new StepGraph();
  private final ExpressionSteps expressions = new ExpressionSteps(graph);
  private List<CleanUp> cleanUps = new ArrayList<>();
  private @Nullable Loop loop;

  private StatementSteps() {}

  /** Null if the function is over budget. */
  static @Nullable StepGraph build(Stmt.FunctionDef function) {
    StatementSteps builder = new StatementSteps();
    builder.graph.add(Step.Kind.JOIN, function);
    function.body().forEach(builder::add);
    builder.graph.add(Step.Kind.RETURN, function.name());
    return builder.graph.isOverBudget() ? null : builder.graph;
  }

  private void addBranch(List<Stmt> block) {
    block.forEach(this::add);
    Step end = graph.steps.get(graph.steps.size() - 1);
    end.last = end.alone && !block.isEmpty() && end.node.start() >= block.get(0).start();
  }

  private void add(Stmt statement) {
    if (graph.isOverBudget()) {
      return;
    } else if (statement instanceof Stmt.Expression line) {
      if ((line.value() instanceof Expr.Await await ? await.value() : line.value())
          instanceof Expr.Call call) {
        if (line.value() instanceof Expr.Await) {
          graph.add(Step.Kind.OPAQUE, line);
        }
        expressions.addCall(call).alone = true;
      } else {
        expressions.add(line.value());
        if (line.value() instanceof Expr.Binary || line.value() instanceof Expr.Name) {
          // A value that is thrown away, such as 1 / 0, may be there to raise.
          Step goesOn = StepGraph.label(line);
          graph.branch(Step.Kind.CHOICE, line, goesOn, null);
          graph.place(goesOn);
        }
      }
    } else if (statement instanceof Stmt.Assign assign) {
      expressions.assign(assign.targets().get(0), assign.value());
      Expr shared = assign.value() instanceof Expr.Constant ? assign.value() : null;
      assign.targets().stream().skip(1).forEach(target -> expressions.store(target, shared));
    } else if (statement instanceof Stmt.AnnotatedAssign assign) {
      if (assign.value() != null) {
        expressions.assign(assign.target(), assign.value());
      }
    } else if (statement instanceof Stmt.AugmentedAssign update) {
      expressions.add(update.target());
      expressions.add(update.value());
      expressions.operate(update.target(), update.operator(), update.value());
      expressions.store(update.target(), null);
    } else if (statement instanceof Stmt.If choice) {
      addIf(choice);
    } else if (statement instanceof Stmt.For each) {
      addFor(each);
    } else if (statement instanceof Stmt.While repeat) {
      addWhile(repeat);
    } else if (statement instanceof Stmt.Try attempt) {
      addTry(attempt);
    } else if (statement instanceof Stmt.With with) {
      addWith(with);
    } else if (statement instanceof Stmt.Match match) {
      addMatch(match);
    } else if (statement instanceof Stmt.Assert check) {
      Step holds = StepGraph.label(check);
      Step fails = new Step(Step.Kind.RAISE, check);
      expressions.test(check.test(), holds, fails, null);
      graph.place(fails);
      graph.jump(null);
      graph.place(holds);
    } else if (!addJump(statement) && !(statement instanceof Stmt.Pass)) {
      if (statement instanceof Stmt.Delete delete) {
        delete.targets().forEach(expressions::add);
      }
      graph.add(Step.Kind.OPAQUE, statement);
      forget(statement, AssignedSpots.in(List.of(statement)));
    }
  }

  private boolean addJump(Stmt statement) {
    Loop around = loop;
    Step target = null;
    if (statement instanceof Stmt.Return exit) {
      expressions.add(exit.value());
      graph.add(Step.Kind.RETURN, exit).value = exit.value();
      cleanUpTo(0);
    } else if (statement instanceof Stmt.Raise raise) {
      expressions.add(raise.exception());
      expressions.add(raise.cause());
      graph.add(Step.Kind.RAISE, raise);
    } else if (around != null
        && (statement instanceof Stmt.Break || statement instanceof Stmt.Continue)) {
      cleanUpTo(around.cleanUps);
      target = statement instanceof Stmt.Break ? around.onBreak : around.onContinue;
    } else {
      return false;
    }
    graph.jump(target);
    return true;
  }

  /** Adds a copy of each {@code finally} block that a jump passes. */
  private void cleanUpTo(int depth) {
    List<CleanUp> all = cleanUps;
    Step onError = graph.onError;
    for (int i = all.size() - 1; i >= depth; i--) {
      cleanUps = new ArrayList<>(all.subList(0, i));
      graph.onError = all.get(i).onError;
      all.get(i).body.forEach(this::add);
    }
    cleanUps = all;
    graph.onError = onError;
  }

  private void forget(Node node, List<Spot> spots) {
    graph.add(Step.Kind.FORGET, node).spots = spots;
  }

  private void arm(Node node, Grounds grounds, List<Spot> setByOthers, List<Stmt> body) {
    Step step = graph.add(Step.Kind.ARM, node);
    Set<Spot> own = new HashSet<>(AssignedSpots.in(body));
    step.grounds = grounds;
    step.spots = setByOthers.stream().filter(spot -> !own.contains(spot)).limit(32).toList();
  }

  private void addIf(Stmt.If choice) {
    List<Spot> assigned = AssignedSpots.in(List.of(choice));
    Step end = StepGraph.label(choice);
    Expr last = choice.branches().get(choice.branches().size() - 1).test();
    for (Stmt.Branch branch : choice.branches()) {
      if (graph.isOverBudget()) {
        return;
      }
      Step yes = StepGraph.label(branch);
      Step no = StepGraph.label(branch);
      expressions.test(branch.test(), yes, no, true);
      graph.place(yes);
      arm(branch.test(), Grounds.BRANCH, assigned, branch.body());
      addBranch(branch.body());
      graph.jump(end);
      graph.place(no);
    }
    if (!choice.orElse().isEmpty()) {
      arm(last, Grounds.BRANCH, assigned, choice.orElse());
      graph.steps.get(graph.steps.size() - 1).written = false;
      addBranch(choice.orElse());
    } else if (choice.branches().size() == 1) {
      // A longer chain without an else is taken to list every case.
      arm(last, Grounds.NO_ELSE, assigned, List.of());
    }
    graph.place(end);
  }

  private void addFor(Stmt.For each) {
    expressions.addUsed(each.iterable(), "iterated over");
    List<Expr> items = Literals.items(each.iterable());
    boolean runs =
        items != null && items.stream().anyMatch(item -> !(item instanceof Expr.Starred));
    addLoop(
        each,
        (body, done) -> {
          if (!runs) {
            graph.branch(Step.Kind.CHOICE, each, body, done);
          }
          graph.place(body);
          expressions.store(each.target(), null);
        },
        each.body(),
        each.orElse());
  }

  private void addWhile(Stmt.While repeat) {
    addLoop(
        repeat,
        (body, done) -> {
          expressions.test(repeat.test(), body, done, null);
          graph.place(body);
        },
        repeat.body(),
        repeat.orElse());
  }

  private void addLoop(
      Stmt statement, BiConsumer<Step, Step> header, List<Stmt> body, List<Stmt> orElse) {
    List<Spot> assigned = AssignedSpots.in(List.of(statement));
    Step done = StepGraph.label(statement);
    Loop outer = loop;
    Loop inner = new Loop(StepGraph.label(statement), StepGraph.label(statement), cleanUps.size());
    graph.add(Step.Kind.LOOP, statement).spots = assigned;
    header.accept(StepGraph.label(statement), done);
    loop = inner;
    body.forEach(this::add);
    loop = outer;
    graph.place(inner.onContinue);
    graph.add(Step.Kind.OPAQUE, statement);
    if (statement instanceof Stmt.While repeat) {
      // The loop ends only once its test fails, so what was found in the body may be gone.
      graph.add(Step.Kind.LOOP, statement).spots = assigned;
      if (Boolean.TRUE.equals(Literals.truth(repeat.test()))) {
        graph.jump(null);
      }
    }
    graph.place(done);
    forget(statement, assigned);
    addBranch(orElse);
    graph.place(inner.onBreak);
    forget(statement, assigned);
  }

  private void addWith(Stmt.With with) {
    for (Stmt.WithItem item : with.items()) {
      expressions.addUsed(item.manager(), "used in 'with'");
      graph.add(Step.Kind.OPAQUE, item);
      if (item.target() != null) {
        expressions.store(item.target(), null);
      }
    }
    with.body().forEach(this::add);
    graph.add(Step.Kind.OPAQUE, with.items().isEmpty() ? with : with.items().get(0));
  }

  private void addMatch(Stmt.Match match) {
    expressions.add(match.subject());
    Step end = StepGraph.label(match);
    for (Stmt.Case each : match.cases()) {
      Step yes = StepGraph.label(each);
      Step no = StepGraph.label(each);
      forget(each, AssignedSpots.in(List.of(each.pattern())));
      graph.branch(Step.Kind.CHOICE, each, yes, no);
      graph.place(yes);
      if (each.guard() != null) {
        Step passed = StepGraph.label(each);
        expressions.test(each.guard(), passed, no, null);
        graph.place(passed);
      }
      addBranch(each.body());
      graph.jump(end);
      graph.place(no);
    }
    // The cases are taken to be all that there are.
    graph.jump(null);
    graph.place(end);
  }

  private void addTry(Stmt.Try attempt) {
    Step outer = graph.onError;
    boolean cleans = !attempt.finalBody().isEmpty();
    Step unhandled = cleans ? StepGraph.label(attempt) : outer;
    Step raised = StepGraph.label(attempt);
    Step end = StepGraph.label(attempt);
    List<Spot> assigned =
        AssignedSpots.in(
            Stream.concat(attempt.body().stream(), attempt.orElse().stream()).toList());
    if (cleans) {
      cleanUps.add(new CleanUp(attempt.finalBody(), outer));
    }
    graph.onError = raised;
    attempt.body().forEach(this::add);
    graph.onError = unhandled;
    addBranch(attempt.orElse());
    graph.jump(end);
    graph.place(raised);
    for (Stmt.Handler handler : attempt.handlers()) {
      Step caught = StepGraph.label(handler);
      Step passed = StepGraph.label(handler);
      graph.branch(Step.Kind.DISPATCH, handler, caught, passed);
      graph.place(caught);
      arm(handler, Grounds.HANDLER, assigned, handler.body());
      if (handler.name() != null) {
        forget(handler, List.of(Spot.variable(handler.name().text())));
      }
      addBranch(handler.body());
      graph.jump(end);
      graph.place(passed);
    }
    graph.jump(unhandled);
    graph.onError = outer;
    if (cleans) {
      cleanUps.remove(cleanUps.size() - 1);
      graph.place(Objects.requireNonNull(unhandled));
      attempt.finalBody().forEach(this::add);
      graph.add(Step.Kind.RAISE, attempt);
      graph.jump(null);
    }
    graph.place(end);
    attempt.finalBody().forEach(this::add);
  }
}
