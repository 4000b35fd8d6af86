package plausi.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Starts a {@link Suspect} wherever the code itself shows that a value can be bad. */
final class Suspicions {
  private static final int LONGEST_QUOTE = 40;

  /** Standard callables that fail for reasons outside the program. */
  private static final Set<String> FALLIBLE =
      Set.of(
          "builtins.open",
          "io.open",
          "os.open",
          "codecs.open",
          "gzip.open",
          "tarfile.open",
          "zipfile.ZipFile",
          "subprocess.Popen",
          "subprocess.run",
          "subprocess.check_output",
          "socket.create_connection",
          "sqlite3.connect",
          "urllib.request.urlopen",
          "json.load",
          "json.loads");

  private final Context context;
  private final Scope scope;

  Suspicions(Context context) {
    this.context = context;
    scope = context.scope();
  }

  /** Code for a message, if it is short enough. */
  String quote(Node node, String otherwise) {
    String text = node.end() - node.start() > LONGEST_QUOTE ? "" : scope.tree().textOf(node);
    return text.isEmpty() || text.chars().anyMatch(Character::isISOControl)
        ? otherwise
        : "'" + text + "'";
  }

  static String name(Expr.Call call) {
    String name = Nodes.lastName(call.callee());
    return name.isEmpty() ? "the call" : name + "()";
  }

  private PathState start(
      PathState all, Spot spot, Lack lack, Grounds grounds, String when, Node where, String note) {
    return all.follow(
        new Suspect(lack, grounds, when), spot, List.of(Waypoint.at(scope, where, note)));
  }

  /** The variables that may be read before they are bound are known to be unbound at first. */
  PathState entry() {
    PathState entry = new PathState();
    scope
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Name name && mayBeUnbound(context, name)) {
                entry.learn(Spot.variable(name.id()), Known.UNBOUND);
              }
            });
    return entry;
  }

  static boolean mayBeUnbound(Context context, Expr.Name name) {
    Version version = context.flow().versionAt(name);
    return !(version instanceof Binding)
        && context.flow().local(name.id()) != null
        && !context.flow().isStore(name)
        && version.mayBeUnbound()
        && !version.bindings().isEmpty()
        && context.scope().parameters().stream()
            .noneMatch(each -> each.name().text().equals(name.id()));
  }

  List<PathState> ofDefaults(PathState entry) {
    List<PathState> found = new ArrayList<>();
    for (Parameter parameter : scope.parameters()) {
      String name = parameter.name().text();
      if (Literals.isNone(parameter.defaultValue())
          && EnteredCalls.isUndecorated(context.inference(), scope)) {
        found.add(
            start(
                entry,
                Spot.variable(name),
                Lack.NONE,
                Grounds.DEFAULT,
                "when it is left to its default",
                parameter,
                "'" + name + "' is None by default"));
      }
    }
    return found;
  }

  PathState ofAssignment(PathState all, Spot spot, Node target) {
    return start(
        all,
        spot,
        Lack.NONE,
        Grounds.ASSIGNED,
        "on the path that assigns None to it",
        target,
        "None is assigned here");
  }

  /** Null unless this outcome of a test means that its subject is None. */
  @Nullable PathState ofTest(
      PathState all, Step step, Outcomes.Question question, boolean outcome) {
    boolean yes = outcome == question.positive();
    if (question.aboutNone()
        ? !yes
        : yes || question.spot().path().contains("=") || !isOptional(question.subject())) {
      return null;
    }
    String test = quote(step.node, "the test before it");
    return start(
        all,
        question.spot(),
        Lack.NONE,
        Boolean.valueOf(outcome).equals(step.written)
            ? Grounds.TESTED
            : isWholeGuard(step.node) && isOptional(question.subject())
                ? Grounds.TESTED_OPTIONAL
                : Grounds.TESTED_ELSEWHERE,
        "when " + test + " is " + outcome,
        step.node,
        "this is " + outcome + " when '" + question.spot().text() + "' is None");
  }

  /** Within a chain or a compound condition, a test may repeat what is already settled. */
  private boolean isWholeGuard(Node test) {
    for (Node node : Ancestry.of(scope.node(), test.start())) {
      if (node instanceof Stmt.If choice && choice.branches().size() == 1) {
        Expr whole = choice.branches().get(0).test();
        if ((whole instanceof Expr.Unary not ? not.operand() : whole)
            .range()
            .equals(test.range())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a variable that is false may well be None, and not just empty. */
  private boolean isOptional(Expr subject) {
    if (subject instanceof Expr.Walrus walrus) {
      return walrus.value() instanceof Expr.Call call && noneResult(call) != null;
    }
    List<Binding> bindings = context.flow().versionAt(subject).bindings();
    if (subject instanceof Expr.Attribute) {
      return isAssignedOptional(subject);
    } else if (bindings.size() != 1) {
      return false;
    }
    Source source = bindings.get(0).source();
    return source instanceof Source.Passed passed
        ? Literals.isNone(passed.parameter().defaultValue())
        : Source.expressionOf(source) instanceof Expr.Call call && noneResult(call) != null;
  }

  /** The trace of how a call gives None; null if it does not. */
  @Nullable List<Waypoint> noneResult(Expr.Call call) {
    if (EnteredCalls.isStandardSearch(context, call)) {
      return List.of(Waypoint.at(scope, call, name(call) + " returns None when it finds nothing"));
    }
    EnteredCalls.Entered callee = EnteredCalls.enter(context, call);
    Waypoint exit =
        callee == null
            ? null
            : Summaries.of(context.inference()).noneResult(callee.function().id());
    return exit == null
        ? null
        : List.of(exit, Waypoint.at(scope, call, "the result is not tested"));
  }

  @Nullable PathState ofResult(PathState all, Spot spot, Expr.Call call) {
    List<Waypoint> origin = noneResult(call);
    return origin == null
        ? null
        : all.follow(
            new Suspect(Lack.NONE, Grounds.RESULT, "when " + name(call) + " returns None"),
            spot,
            origin);
  }

  private static @Nullable Lack lackOf(PathState all, Spot spot) {
    Known known = all.get(spot);
    if (known == Known.UNBOUND || known == Known.UNBOUND_AT_FIRST) {
      return Lack.UNBOUND;
    }
    return known == Known.NONE && spot.isVariable()
        ? Lack.NONE
        : all.lacksKey(spot) ? Lack.KEY : null;
  }

  /** Null unless a branch or handler leaves a spot as bad as it found it. */
  @Nullable PathState ofArm(PathState all, Step arm, Spot spot) {
    Lack lack = lackOf(all, spot);
    if (lack == null) {
      return null;
    } else if (arm.node instanceof Stmt.Handler handler) {
      Expr type = handler.type();
      String caught = type == null ? "an exception" : quote(type, "an exception");
      Node where =
          type != null
              ? type
              : new Identifier(handler.start(), handler.start() + "except".length(), "except");
      // A handler that reports the failure has been needed. One that only passes may never run.
      boolean acts =
          handler.body().stream()
              .anyMatch(line -> NodeSearch.any(line, Expr.Call.class::isInstance));
      return start(
          all,
          spot,
          lack,
          acts ? Grounds.HANDLER : Grounds.BRANCH,
          "after " + caught + " is caught",
          where,
          "this is caught before " + named(spot) + " is set");
    }
    boolean outcome = arm.grounds == Grounds.BRANCH && arm.written == null;
    Grounds grounds = arm.grounds;
    // An isinstance() test is often there only to satisfy a type checker.
    boolean narrows =
        arm.node instanceof Expr.Call call
            && context
                .inference()
                .qualifiedNames
                .of(context, call.callee())
                .equals("builtins.isinstance");
    if (!narrows && isInHandlerFor(arm.node, spot)) {
      grounds = Grounds.HANDLER;
    } else if (all.get(spot) == Known.UNBOUND_AT_FIRST) {
      // Loops often rely on what their first item is.
      return null;
    }
    return start(
        all,
        spot,
        lack,
        grounds,
        "when " + quote(arm.node, "the test before it") + " is " + outcome,
        arm.node,
        "when this is " + outcome + ", " + named(spot) + " is not set");
  }

  /** Null unless a spot stays bad when the call that should set it raises. */
  @Nullable PathState ofFailure(PathState all, Spot spot, Expr.Call call) {
    Lack lack = lackOf(all, spot);
    return lack == null || !mayFail(call)
        ? null
        : start(
            all,
            spot,
            lack,
            Grounds.FAILED_CALL,
            "when " + name(call) + " raises",
            call,
            "if this raises, " + named(spot) + " is not set");
  }

  /** Many calls in a try block cannot fail, so one counts only if it is known to raise. */
  private boolean mayFail(Expr.Call call) {
    EnteredCalls.Entered callee = EnteredCalls.enter(context, call);
    return callee != null
        ? NodeSearch.any(callee.function().node(), Stmt.Raise.class::isInstance)
        : FALLIBLE.contains(context.inference().qualifiedNames.of(context, call.callee()));
  }

  static String named(Spot spot) {
    return spot.isKey() ? spot.text() : "'" + spot.text() + "'";
  }

  private boolean isAssignedOptional(Expr attribute) {
    Spot spot = Spot.of(attribute);
    return scope.declarations().writes().stream()
        .filter(
            write ->
                write.site().start() < attribute.start()
                    && Objects.equals(Spot.of(write.site()), spot))
        .max(Comparator.comparingInt(write -> write.site().start()))
        .map(write -> context.flow().sourceOf(write.site()))
        .filter(
            source ->
                Source.expressionOf(source) instanceof Expr.Call call && noneResult(call) != null)
        .isPresent();
  }

  /** Whether a test stands directly in a handler of a try block that sets a spot. */
  private boolean isInHandlerFor(Node test, Spot spot) {
    List<Node> around =
        Ancestry.of(scope.node(), test.start()).stream().filter(Stmt.class::isInstance).toList();
    return around.size() > 2
        && around.get(around.size() - 2) instanceof Stmt.Try attempt
        && Ancestry.covers(attempt.handlers(), test.start())
        && AssignedSpots.in(attempt.body()).contains(spot);
  }
}
