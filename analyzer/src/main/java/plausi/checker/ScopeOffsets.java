package plausi.checker;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.text.Range;

/**
 * Counts positions within a scope so that they hold for as long as its fingerprint does: from its
 * start, and in a module or class with each function's body as one character.
 */
final class ScopeOffsets {
  private final Scope scope;
  private final List<Range> bodies = new ArrayList<>();

  ScopeOffsets(Scope scope) {
    this.scope = scope;
    if (!scope.id().isFunction()) {
      addBodies(scope);
    }
  }

  private void addBodies(Scope block) {
    for (Scope child : block.children()) {
      if (child.id().isClass()) {
        addBodies(child);
      } else if (child.id().kind() == ScopeId.Kind.FUNCTION) {
        bodies.add(new Range(child.bodyStart(), child.node().end()));
      }
    }
  }

  /** Null for a range with an end that the fingerprint does not cover. */
  @Nullable Range fromFile(Range range) {
    int start = fromFile(range.start());
    int end = fromFile(range.end());
    return start < 0 || end < 0 ? null : new Range(start, end);
  }

  Range toFile(Range range) {
    return new Range(toFile(range.start()), toFile(range.end()));
  }

  private int fromFile(int offset) {
    int leftOut = scope.node().start();
    for (Range body : bodies) {
      if (offset <= body.start()) {
        break;
      } else if (offset < body.end()) {
        return -1;
      }
      leftOut += body.end() - body.start() - 1;
    }
    return offset > scope.node().end() ? -1 : offset - leftOut;
  }

  private int toFile(int counted) {
    int offset = counted + scope.node().start();
    for (Range body : bodies) {
      if (offset <= body.start()) {
        break;
      }
      offset += body.end() - body.start() - 1;
    }
    return offset;
  }
}
