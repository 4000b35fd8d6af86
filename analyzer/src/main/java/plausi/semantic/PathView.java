package plausi.semantic;

import java.util.List;
import java.util.stream.Stream;
import plausi.evidence.TestCode;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility.Entries;
import plausi.paths.Grounds;
import plausi.paths.Lack;
import plausi.paths.PathFault;
import plausi.paths.PathRun;
import plausi.paths.Summaries;
import plausi.paths.UnsetAttributes;
import plausi.syntax.Expr;

/** What following the paths through a function shows. */
public final class PathView {
  private final Inference inference;

  PathView(Inference inference) {
    this.inference = inference;
  }

  /** The faults for which a function's own code is the evidence. */
  public List<PathVerdict> evidentFaults(Context context) {
    return verdicts(
        context, PathRun.find(context, PathRun.Aim.EVIDENT).stream().filter(PathView::isEvident));
  }

  /** The uses of None that rest on less. */
  public List<PathVerdict> possibleNones(Context context) {
    return verdicts(
        context,
        PathRun.find(context, PathRun.Aim.POSSIBLE).stream()
            .filter(fault -> fault.lack() == Lack.NONE && fault.inevitable() && !isEvident(fault)));
  }

  public List<PathVerdict> unsetAttributes(Context context) {
    return verdicts(context, UnsetAttributes.find(context).stream());
  }

  /** Whether a function returns None on some paths, and a value on others. */
  public boolean mayReturnNone(ScopeId function) {
    return function.kind() == ScopeId.Kind.FUNCTION
        && Summaries.of(inference).noneResult(function) != null;
  }

  /**
   * A lone {@code if} is often always true where it sets a variable, so it counts only for keys.
   */
  private static boolean isEvident(PathFault fault) {
    Grounds weakest =
        switch (fault.lack()) {
          case NONE -> Grounds.TESTED_OPTIONAL;
          case UNBOUND -> Grounds.BRANCH;
          case KEY, ATTRIBUTE -> Grounds.NO_ELSE;
        };
    return fault.inevitable() && fault.grounds().compareTo(weakest) <= 0;
  }

  private List<PathVerdict> verdicts(Context context, Stream<PathFault> faults) {
    // A test's inputs are fixed, so it takes one path, and a failure there has been seen.
    return faults
        .filter(fault -> !isProven(context, fault) && !TestCode.contains(inference, context.id()))
        .map(this::verdict)
        .toList();
  }

  /** Whether the fault needs no path, and so is another rule's to report. */
  private static boolean isProven(Context context, PathFault fault) {
    Expr node = fault.node();
    return switch (fault.lack()) {
      case NONE -> !fault.inCallee() && Nones.of(context, node) != null;
      case UNBOUND -> !fault.inCallee() && context.flow().versionAt(node).bindings().isEmpty();
      case KEY ->
          node instanceof Expr.Subscript item
              && context.valueOf(item.value()).only() instanceof Entries;
      case ATTRIBUTE -> false;
    };
  }

  private PathVerdict verdict(PathFault fault) {
    String when = fault.when().isEmpty() ? "" : " " + fault.when();
    String message =
        switch (fault.lack()) {
          case NONE ->
              when.isEmpty()
                  ? fault.effect()
                  : fault.subject() + " is None" + when + ", and " + fault.effect();
          case UNBOUND -> fault.subject() + " is unbound" + when;
          case KEY ->
              fault.subject()
                  + (when.isEmpty()
                      ? " is read, but nothing has stored that key"
                      : " is missing" + when);
          case ATTRIBUTE -> "attribute " + fault.subject() + " is not set" + when;
        };
    PathVerdict.Kind kind =
        switch (fault.lack()) {
          case NONE -> isEvident(fault) ? PathVerdict.Kind.NONE : PathVerdict.Kind.POSSIBLE_NONE;
          case UNBOUND ->
              fault.grounds() == Grounds.BRANCH
                  ? PathVerdict.Kind.UNBOUND_ON_BRANCH
                  : PathVerdict.Kind.UNBOUND;
          case KEY -> PathVerdict.Kind.MISSING_KEY;
          case ATTRIBUTE -> PathVerdict.Kind.UNSET_ATTRIBUTE;
        };
    Crash crash = Crash.of(fault.exception()).on(Crash.Basis.PROJECT);
    return new PathVerdict(
        kind,
        fault.node().range(),
        message,
        fault.node() instanceof Expr.Name name && fault.lack() == Lack.UNBOUND
            ? crash.lacking(name.id())
            : crash,
        fault.trace().stream()
            .map(each -> new PathVerdict.Stop(each.locate(inference), each.message()))
            .toList());
  }
}
