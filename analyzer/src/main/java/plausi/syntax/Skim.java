package plausi.syntax;

import static plausi.syntax.PythonGrammar.DEF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;
import plausi.text.SortedLists;

/**
 * Lets the parser pass over the function bodies that an edit left alone. Recovery from a mistake
 * reads the lines around it, so the functions beside the edit or any mistake are parsed too.
 */
final class Skim implements BodySkipper {
  private final Revision old;

  /** Where each old body starts. */
  private final int[] starts;

  private final int editStart;
  private final int oldEditEnd;
  private final int shift;
  private final BitSet disturbed = new BitSet();
  private final BitSet skipped = new BitSet();

  Skim(Revision old, String text) {
    this.old = old;
    starts = new int[old.bodies.size()];
    Arrays.setAll(starts, i -> old.bodies.get(i).from);
    String before = old.tree().text();
    int shorter = Math.min(before.length(), text.length());
    int prefix = 0;
    while (prefix < shorter && before.charAt(prefix) == text.charAt(prefix)) {
      prefix++;
    }
    shift = text.length() - before.length();
    int end = before.length();
    while (end > before.length() - shorter + prefix
        && before.charAt(end - 1) == text.charAt(end - 1 + shift)) {
      end--;
    }
    editStart = prefix;
    oldEditEnd = end;
    markAround(editStart, oldEditEnd, disturbed);
    for (Range mistake : mistakes(old.tree())) {
      markAround(mistake.start(), mistake.end(), disturbed);
    }
  }

  @Override
  public @Nullable LazyBody bodyUnder(Line header, Lexer lexer) {
    int index = header.keyword() == DEF ? Arrays.binarySearch(starts, oldOffset(header.end())) : -1;
    if (index < 0 || disturbed.get(index) || !header.wantsBlock() || header.damaged()) {
      return null;
    }
    LazyBody body = old.bodies.get(index);
    int by = header.end() - body.from;
    copy(old.tree().comments(), lexer.position - by, body.to, by, lexer.comments);
    copy(old.tripleQuoted, body.from, body.to, by, lexer.strings.tripleQuoted);
    lexer.position = body.to + by;
    skipped.set(index);
    return new LazyBody(body, lexer.text, by);
  }

  /** Whether the edit has caused a mistake near a body that was passed over. */
  boolean isUpsetBy(SyntaxTree tree) {
    BitSet near = new BitSet();
    for (Range mistake : mistakes(tree)) {
      markAround(oldOffset(mistake.start()), oldOffset(mistake.end()), near);
    }
    return near.intersects(skipped);
  }

  /** Adds the first uses that lie in the bodies passed over; false if one cannot be told. */
  boolean complete(Map<Feature, Range> features) {
    for (Map.Entry<Feature, Range> first : old.tree().features().entrySet()) {
      Range was = first.getValue();
      Range met = features.get(first.getKey());
      int next = bodiesUpTo(was.start());
      int nextSkipped = skipped.nextSetBit(next);
      if (next > 0 && skipped.get(next - 1) && was.start() < old.bodies.get(next - 1).to) {
        Range moved = moved(was, was.start() < editStart ? 0 : shift);
        if (met == null || moved.start() < met.start()) {
          features.put(first.getKey(), moved);
        }
      } else if (nextSkipped >= 0
          && (met == null || oldOffset(met.start()) > starts[nextSkipped])) {
        return false;
      }
    }
    return true;
  }

  private static List<Range> mistakes(SyntaxTree tree) {
    List<Range> mistakes = new ArrayList<>(tree.damaged());
    tree.problems().forEach(problem -> mistakes.add(problem.range()));
    if (tree.problems().size() >= Limits.PROBLEMS) {
      mistakes.add(tree.range());
    }
    return mistakes;
  }

  private int oldOffset(int offset) {
    return offset <= editStart ? offset : Math.max(editStart, Math.max(oldEditEnd, offset - shift));
  }

  private int bodiesUpTo(int oldOffset) {
    int found = Arrays.binarySearch(starts, oldOffset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private void markAround(int oldStart, int oldEnd, BitSet bodies) {
    bodies.set(Math.max(0, bodiesUpTo(oldStart) - 2), bodiesUpTo(oldEnd) + 1);
  }

  private static void copy(List<Range> sorted, int from, int to, int by, List<Range> into) {
    int first = SortedLists.countWhile(sorted, range -> range.start() < from);
    for (int i = first; i < sorted.size() && sorted.get(i).start() < to; i++) {
      into.add(moved(sorted.get(i), by));
    }
  }

  private static Range moved(Range range, int by) {
    return by == 0 ? range : new Range(range.start() + by, range.end() + by);
  }
}
