package plausi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.project.Program;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.text.Location;
import plausi.text.Range;
import plausi.text.TextEdit;

/**
 * A scope's findings, with positions that survive edits elsewhere in the program.
 *
 * @param portable false if some position has nothing to hold on to, so that the scope must be
 *     checked again
 */
record Remembered(List<Held> findings, boolean portable) {
  static final Remembered NOT_PORTABLE = new Remembered(List.of(), false);
  private static final Remembered CLEAN = new Remembered(List.of(), true);

  /** A finding whose own range and fixes are {@link ScopeOffsets}. */
  record Held(Finding finding, List<Anchor> related) {}

  /** A range in some scope's {@link ScopeOffsets}; or, with no range, the scope's name. */
  record Anchor(ScopeId scope, @Nullable Range range, String message) {}

  static Remembered of(Program program, Scope scope, List<Finding> findings) {
    if (findings.isEmpty()) {
      return CLEAN;
    }
    ScopeOffsets offsets = new ScopeOffsets(scope);
    List<Held> held = new ArrayList<>();
    for (Finding finding : findings) {
      List<Anchor> anchors = new ArrayList<>();
      for (Finding.Related related : finding.related()) {
        Anchor anchor = anchor(program, related);
        if (anchor == null) {
          return NOT_PORTABLE;
        }
        anchors.add(anchor);
      }
      Finding moved = moved(finding, offsets::fromFile, List.of());
      if (moved == null) {
        return NOT_PORTABLE;
      }
      held.add(new Held(moved, anchors));
    }
    return new Remembered(held, true);
  }

  /** Adds the findings, at the positions that they have now. */
  void restore(Program program, Scope scope, List<Finding> into) {
    if (findings.isEmpty()) {
      return;
    }
    ScopeOffsets offsets = new ScopeOffsets(scope);
    for (Held each : findings) {
      List<Finding.Related> related =
          each.related.stream().map(anchor -> restore(program, anchor)).toList();
      into.add(Objects.requireNonNull(moved(each.finding, offsets::toFile, related)));
    }
  }

  private static Finding.Related restore(Program program, Anchor anchor) {
    Scope scope = program.scope(anchor.scope);
    Range range =
        anchor.range == null ? scope.nameRange() : new ScopeOffsets(scope).toFile(anchor.range);
    return new Finding.Related(new Location(anchor.scope.file(), range), anchor.message);
  }

  private static @Nullable Anchor anchor(Program program, Finding.Related related) {
    Range range = related.location().range();
    Scope holder = program.file(related.location().file()).scopeAt(range.start());
    for (Scope child : holder.children()) {
      if (child.nameRange().equals(range)) {
        return new Anchor(program.scope(child.id()).id(), null, related.message());
      } else if (child.node().start() <= range.start() && range.end() <= child.node().end()) {
        holder = child;
      }
    }
    Range counted = new ScopeOffsets(program.scope(holder.id())).fromFile(range);
    return counted == null ? null : new Anchor(holder.id(), counted, related.message());
  }

  private static @Nullable Finding moved(
      Finding finding, Function<Range, @Nullable Range> move, List<Finding.Related> related) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      List<TextEdit> edits = new ArrayList<>();
      for (TextEdit edit : fix.edits()) {
        Range range = move.apply(edit.range());
        if (range == null) {
          return null;
        }
        edits.add(new TextEdit(range, edit.replacement()));
      }
      fixes.add(new Fix(fix.title(), edits, fix.safe()));
    }
    Range range = move.apply(finding.range());
    return range == null
        ? null
        : new Finding(finding.code(), finding.severity(), range, finding.message(), related, fixes);
  }
}
