package plausi.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.project.Program;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.text.Location;
import plausi.text.Range;
import plausi.text.TextEdit;

/**
 * A function's findings, with positions that survive edits elsewhere in the program.
 *
 * @param portable false if some position has nothing to hold on to, so that the function must be
 *     checked again
 */
record Remembered(List<Held> findings, boolean portable) {
  static final Remembered NOT_PORTABLE = new Remembered(List.of(), false);
  private static final Remembered CLEAN = new Remembered(List.of(), true);

  /** A finding whose own range and fixes count from the function's start. */
  record Held(Finding finding, List<Anchor> related) {}

  /** A range that counts from the start of a scope; or, with no range, the scope's name. */
  record Anchor(ScopeId scope, @Nullable Range range, String message) {}

  static Remembered of(Program program, Scope function, List<Finding> findings) {
    List<Held> held = new ArrayList<>();
    for (Finding finding : findings) {
      List<Anchor> anchors = new ArrayList<>();
      for (Finding.Related related : finding.related()) {
        Anchor anchor = anchor(program, function, related);
        if (anchor == null) {
          return NOT_PORTABLE;
        }
        anchors.add(anchor);
      }
      if (!isWithin(function, finding.range())
          || !finding.fixes().stream()
              .flatMap(fix -> fix.edits().stream())
              .allMatch(edit -> isWithin(function, edit.range()))) {
        return NOT_PORTABLE;
      }
      held.add(new Held(moved(finding, -function.node().start(), List.of()), anchors));
    }
    return held.isEmpty() ? CLEAN : new Remembered(held, true);
  }

  /** Adds the findings, at the positions that they have now. */
  void restore(Program program, Scope function, List<Finding> into) {
    for (Held each : findings) {
      into.add(
          moved(
              each.finding,
              function.node().start(),
              each.related.stream()
                  .map(
                      anchor -> {
                        Scope scope = program.scope(anchor.scope);
                        return new Finding.Related(
                            new Location(
                                anchor.scope.file(),
                                anchor.range == null
                                    ? scope.nameRange()
                                    : moved(anchor.range, scope.node().start())),
                            anchor.message);
                      })
                  .toList()));
    }
  }

  private static @Nullable Anchor anchor(Program program, Scope function, Finding.Related related) {
    Range range = related.location().range();
    if (function.id().isInFile(related.location().file()) && isWithin(function, range)) {
      return new Anchor(function.id(), moved(range, -function.node().start()), related.message());
    }
    Scope around = program.file(related.location().file()).scopeAt(range.start());
    for (Scope child : around.children()) {
      if (child.nameRange().equals(range)) {
        return new Anchor(program.scope(child.id()).id(), null, related.message());
      }
    }
    // What comes before a module's first definition stays put as long as its outline does.
    boolean fixed =
        around.id().isModule()
            && (around.children().isEmpty()
                || range.end() <= around.children().get(0).node().start());
    return fixed ? new Anchor(program.scope(around.id()).id(), range, related.message()) : null;
  }

  private static boolean isWithin(Scope function, Range range) {
    return function.node().start() <= range.start() && range.end() <= function.node().end();
  }

  private static Finding moved(Finding finding, int by, List<Finding.Related> related) {
    return new Finding(
        finding.code(),
        finding.severity(),
        moved(finding.range(), by),
        finding.message(),
        related,
        finding.fixes().stream()
            .map(
                fix ->
                    new Fix(
                        fix.title(),
                        fix.edits().stream()
                            .map(edit -> new TextEdit(moved(edit.range(), by), edit.replacement()))
                            .toList(),
                        fix.safe()))
            .toList());
  }

  private static Range moved(Range range, int by) {
    return new Range(range.start() + by, range.end() + by);
  }
}
